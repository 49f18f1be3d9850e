// Presents the results of searches and full matches.
#pragma once

#include <string>

#include "bench/report/results.hpp"

namespace nerode::bench {

std::string search_tables(const Results& results);

}  // namespace nerode::bench
