// Times every engine on every text of its token set.
#include <cstdio>
#include <set>

#include "bench/engines/agreement.hpp"
#include "bench/engines/registry.hpp"
#include "bench/suites/add_benchmark.hpp"
#include "bench/suites/suites.hpp"

namespace nerode::bench {
namespace {

void check_once(Text& text) {
  static std::set<std::string> checked;
  if (checked.insert(text.name()).second) std::fprintf(stderr, "%s\n", check_agreement(text).c_str());
}

template <class Consumer>
void add_scan(const std::string& group, Text& text, const std::string& engine, Run<Consumer> run) {
  add_benchmark(group, text.name(), engine, [&text, run](benchmark::State& state) {
    check_once(text);
    for (const Input& input : text.inputs()) touch({input.data, input.size});
    for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(text.consume(run));
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
  });
}

}  // namespace

void register_throughput(std::vector<Text>& texts) {
  for (Text& text : texts) {
    const bool is_short = text.shape() == Text::Shape::ShortLines;
    for (const Engine& engine : engines_for(text.token_set())) {
      const std::string name = engine.name;
      if (is_short && (name == "nerode-lex" || !(name.starts_with("nerode") || name.starts_with("re2c"))))
        continue;
      add_scan(is_short ? "short-sum" : "sum", text, name, engine.sum);
      add_scan(is_short ? "short-switch" : "switch", text, name, engine.branch);
    }
  }
}

}  // namespace nerode::bench
