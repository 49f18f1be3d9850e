// Presents results as Markdown.
#pragma once

#include <string>

#include "bench/report/results.hpp"

namespace nerode::bench {

// Leaves out the tables, rows and columns that have no results.
std::string markdown_tables(const Results& results);

}  // namespace nerode::bench
