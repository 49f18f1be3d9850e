// nerode-bench: compares nerode's scanners with flex, re2c and Ragel, and prints Markdown tables.
#include <benchmark/benchmark.h>

#include <cstdio>
#include <exception>

#include "bench/engines/agreement.hpp"
#include "bench/report/collector.hpp"
#include "bench/report/tables.hpp"
#include "bench/suites/suites.hpp"
#include "bench/texts/catalogue.hpp"

namespace nerode::bench {
namespace {

void print_help() {
  std::puts(
      "nerode-bench --check   only checks that all engines give the same tokens\n"
      "nerode-bench [FLAGS]   runs the benchmarks, with these flags of Google Benchmark:\n");
  benchmark::PrintDefaultHelp();
}

int check() {
  for (Text& text : all_texts()) {
    std::puts(check_agreement(text).c_str());
    if (text.shape() != Text::Shape::Whole) continue;
    Text copy = damaged(text);
    std::puts(check_agreement(copy).c_str());
  }
  return 0;
}

int measure(int argc, char** argv) {
  // A repetition is one pass, and all repetitions are shuffled. So a branch predictor cannot learn a text,
  // and a slow spell of the machine does not fall on one engine. The user's flags come later and win.
  std::string defaults[] = {"--benchmark_min_time=0", "--benchmark_repetitions=15",
                            "--benchmark_enable_random_interleaving=true"};
  std::vector<char*> arguments{argv[0]};
  for (std::string& flag : defaults) arguments.push_back(flag.data());
  arguments.insert(arguments.end(), argv + 1, argv + argc);
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data(), print_help);
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return 2;

  std::vector<Text> texts = all_texts();
  register_throughput(texts);
  register_scaling();
  register_lex();
  register_compilation();

  Collector collector;
  const std::size_t matched = benchmark::RunSpecifiedBenchmarks(&collector);
  benchmark::Shutdown();
  std::fputs(markdown_tables(collector.results()).c_str(), stdout);
  return matched == 0 ? 2 : 0;
}

}  // namespace
}  // namespace nerode::bench

int main(int argc, char** argv) {
  try {
    if (argc == 2 && argv[1] == std::string("--check")) return nerode::bench::check();
    return nerode::bench::measure(argc, argv);
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "nerode-bench: %s\n", fault.what());
    return 1;
  }
}
