// Times nerode on n and 10n bytes, with texts that make a naive longest match quadratic.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <sstream>
#include <stdexcept>

#include "bench/engines/nerode_loops.hpp"
#include "bench/suites/add_benchmark.hpp"
#include "bench/suites/suites.hpp"
#include "bench/texts/catalogue.hpp"
#include "bench/texts/random.hpp"
#include "c_default.hpp"
#include "far_lookahead.hpp"

namespace nerode::bench {
namespace {

NERODE_BENCH_API(CTokens, c_default);
NERODE_BENCH_API(FarLookahead, far_lookahead);

constexpr std::size_t small_size = 300'000;

template <class Api, std::size_t LargestRead>
std::uint64_t sum_stream(Input input, SumConsumer consumer) {
  std::string_view rest(input.data, input.size);
  typename Api::Scanner scanner{[&rest](char* buffer, std::size_t capacity) {
    const std::size_t count = rest.copy(buffer, std::min(capacity, LargestRead));
    rest.remove_prefix(count);
    return count;
  }};
  return pull_all<Api>(scanner, consumer);
}

// Draws lines from the whole of the source, so that both sizes have the same mix of tokens.
std::string ordinary(std::size_t size) {
  std::vector<std::string> lines;
  std::istringstream source(preprocessed_cpp());
  for (std::string line; std::getline(source, line);) lines.push_back(line + '\n');
  Random random;
  std::string text;
  while (text.size() < size) text += lines[random.below(lines.size())];
  return text;
}

template <class Api>
void add_case(const std::string& name, std::string (*make)(std::size_t size)) {
  const Run<SumConsumer> range_for = &RangeLoop<Api>::template run<SumConsumer>;
  const std::pair<const char*, Run<SumConsumer>> paths[] = {
      {"range-for", range_for},
      {"next", &NextLoop<Api>::template run<SumConsumer>},
      {"stream", &sum_stream<Api, SIZE_MAX>},
      {"stream-7", &sum_stream<Api, 7>},
  };
  for (const std::size_t factor : {1, 10}) {
    const auto text = std::make_shared<Text>(name, "", [=] { return make(factor * small_size); });
    const std::string group = "scaling-" + std::to_string(factor) + "x";
    for (const auto& path : paths) {
      add_benchmark(group, name, path.first, [=](benchmark::State& state) {
        const auto size = static_cast<std::int64_t>(text->size());
        std::uint64_t sum = 0;
        for ([[maybe_unused]] auto pass : state) sum = text->consume(path.second);
        state.SetBytesProcessed(state.iterations() * size);
        // Checked afterwards, since an earlier pass would teach the smaller text to the branch predictor.
        if (sum != text->consume(range_for)) {
          throw std::runtime_error(fmt::format("{}: {} and range-for give different sums", name, path.first));
        }
      })->Repetitions(5);
    }
  }
}

}  // namespace

void register_scaling() {
  add_case<CTokens>("ordinary", ordinary);
  add_case<CTokens>("unclosed-comments", [](std::size_t size) { return repeat("/* ", size); });
  add_case<CTokens>("huge-token", [](std::size_t size) { return '"' + repeat("some text ", size) + '"'; });
  add_case<FarLookahead>("abab", [](std::size_t size) { return repeat("ab", size); });
}

}  // namespace nerode::bench
