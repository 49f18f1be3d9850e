// Registers a benchmark whose name is made at run time.
#pragma once

#include <benchmark/benchmark.h>

#include <string>

namespace nerode::bench {

template <class Body>
auto* add_benchmark(const std::string& group, const std::string& row, const std::string& column, Body body) {
  const std::string name = group + "/" + row + "/" + column;
  return benchmark::RegisterBenchmark(name.c_str(), std::move(body))->Unit(benchmark::kMillisecond);
}

}  // namespace nerode::bench
