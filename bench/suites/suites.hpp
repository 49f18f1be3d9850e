// The families of benchmarks. Each is named GROUP/ROW/COLUMN after its place in the tables, and throws
// std::runtime_error when it cannot run or finds a wrong result.
#pragma once

#include <vector>

#include "bench/search/catalogue.hpp"
#include "bench/texts/text.hpp"

namespace nerode::bench {

// sum/TEXT/ENGINE and switch/TEXT/ENGINE; for short inputs, short-sum/… and short-switch/….
// `texts` must outlive the run.
void register_throughput(std::vector<Text>& texts);

// scaling-1x/CASE/PATH and scaling-10x/CASE/PATH.
void register_scaling();
void register_lex();

// compile/RULES/default, with the counters "peak_bytes" and "object_bytes".
void register_compilation();
// GROUP/SEARCH/default, likewise.
void register_pattern_compilation(const std::string& group, const std::vector<Search>& searches);

// GROUP/SEARCH/ENGINE.
void register_searches(const std::string& group, const std::vector<Search>& searches);

// search-scaling-1x/CASE/ENGINE and search-scaling-10x/CASE/ENGINE.
void register_search_scaling();

// cyk-SIZE/GRAMMAR/ENGINE, json-1x/TASK/ENGINE and json-10x/TASK/nerode.
void register_parsing();
// Compares their engines on short texts, and sums that up in a line.
std::string check_parsers();

}  // namespace nerode::bench
