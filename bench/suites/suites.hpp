// The families of benchmarks. Each is named GROUP/ROW/COLUMN after its place in the tables, and throws
// std::runtime_error when it cannot run or finds a wrong result.
#pragma once

#include <vector>

#include "bench/texts/text.hpp"

namespace nerode::bench {

// sum/TEXT/ENGINE and switch/TEXT/ENGINE; for short inputs, short-sum/… and short-switch/….
// `texts` must outlive the run.
void register_throughput(std::vector<Text>& texts);

// scaling-1x/CASE/PATH and scaling-10x/CASE/PATH.
void register_scaling();
void register_lex();

// compile/RULES/default, with the counter "peak_bytes".
void register_compilation();

}  // namespace nerode::bench
