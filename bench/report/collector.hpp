// Gathers Google Benchmark's runs. Its own listing would give a line to each of thousands of repetitions.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <vector>

#include "bench/report/results.hpp"

namespace nerode::bench {

class Collector : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&GetErrorStream(), context);
    return true;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      // An engine that is left out of a search makes no iteration.
      if (run.run_type != Run::RT_Iteration || run.iterations == 0) continue;
      Measurement& best = measurement(run.run_name.function_name);
      const double seconds = run.real_accumulated_time / static_cast<double>(run.iterations);
      best.seconds = best.seconds == 0 ? seconds : std::min(best.seconds, seconds);
      best.per_second =
          std::max({best.per_second, counter(run, "bytes_per_second"), counter(run, "items_per_second")});
      best.peak_bytes = std::max(best.peak_bytes, counter(run, "peak_bytes"));
      best.object_bytes = counter(run, "object_bytes");
    }
  }

  const Results& results() const { return results_; }

 private:
  static double counter(const Run& run, const std::string& name) {
    const auto found = run.counters.find(name);
    return found == run.counters.end() ? 0 : found->second.value;
  }

  Measurement& measurement(const std::string& name) {
    const std::size_t first = name.find('/');
    const std::size_t last = name.rfind('/');
    return results_[name.substr(0, first)][name.substr(first + 1, last - first - 1)][name.substr(last + 1)];
  }

  Results results_;
};

}  // namespace nerode::bench
