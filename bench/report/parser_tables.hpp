// The tables of the parsers' benchmarks.
#pragma once

#include <string>

#include "bench/report/results.hpp"

namespace nerode::bench {

std::string parser_tables(const Results& results);

}  // namespace nerode::bench
