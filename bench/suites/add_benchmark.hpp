// Registers a benchmark whose name is made at run time, and readies its text.
#pragma once

#include <benchmark/benchmark.h>

#include <string>
#include <string_view>

namespace nerode::bench {

// Whichever benchmark ran last, a touched text starts as near to the processor as it fits.
inline void touch(std::string_view text) {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < text.size(); i += 64) sum += static_cast<unsigned char>(text[i]);
  benchmark::DoNotOptimize(sum);
}

template <class Body>
auto* add_benchmark(const std::string& group, const std::string& row, const std::string& column, Body body) {
  const std::string name = group + "/" + row + "/" + column;
  return benchmark::RegisterBenchmark(name.c_str(), std::move(body))->Unit(benchmark::kMillisecond);
}

}  // namespace nerode::bench
