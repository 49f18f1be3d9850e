// Times every engine on every search, and nerode's on n and 10n bytes of texts that are bad for automata.
#include <fmt/format.h>

#include <cstdio>
#include <set>

#include "bench/search/contest.hpp"
#include "bench/suites/add_benchmark.hpp"
#include "bench/suites/suites.hpp"
#include "bench/texts/catalogue.hpp"
#include "bench/texts/random.hpp"

namespace nerode::bench {
namespace {

// One pass can take ten microseconds, which is too near the cost of reading the clock.
constexpr double least_seconds = 0.002;

void time_search(benchmark::State& state, Contest& contest, const SearchEngine& engine) {
  const std::string& name = contest.search().name;
  const Contest::Entry& entry = contest.enter(engine);
  if (!entry.searcher) {
    static std::set<const Contest::Entry*> reported;
    if (reported.insert(&entry).second)
      std::fprintf(stderr, "%s: %s is left out: %s\n", name.c_str(), engine.name.c_str(),
                   entry.reason.c_str());
    return state.SkipWithError("left out");
  }
  const Subjects subjects = contest.subjects();
  touch(contest.text());
  for ([[maybe_unused]] auto pass : state) {
    if (entry.searcher->tally(subjects) != entry.tally)
      throw std::runtime_error(fmt::format("{}: the passes of {} differ", name, engine.name));
  }
  if (contest.search().query.task == Task::Whole) {
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(subjects.size()));
  } else {
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(contest.text().size()));
  }
}

// The peers are quadratic on some of these, so each text is made with a known number of matches.
struct BadInput {
  std::string text;
  std::uint64_t count = 0;
};

void add_scaling(const std::string& name, const Query& query, BadInput (*make)(std::size_t size)) {
  for (const SearchEngine& engine : search_engines()) {
    if (engine.name != "nerode" && engine.name != "table") continue;
    const auto searcher = std::make_shared<std::unique_ptr<Searcher>>();
    for (const std::size_t factor : {1, 10}) {
      add_benchmark(
          fmt::format("search-scaling-{}x", factor), name, engine.name,
          [=](benchmark::State& state) {
            const BadInput input = make(factor * 200'000);
            const std::vector<std::string_view> subjects{input.text};
            if (!*searcher) *searcher = engine.make(query, subjects);
            for ([[maybe_unused]] auto pass : state) {
              if ((*searcher)->tally(subjects).matches != input.count)
                throw std::runtime_error(fmt::format("{}: {} gives a wrong count", name, engine.name));
            }
            state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(input.text.size()));
          })
          ->Repetitions(3);
    }
  }
}

// Words of Cyrillic letters, half of them just too short to match `\w{200}`.
BadInput long_words(std::size_t size) {
  Random random;
  BadInput input;
  while (input.text.size() < size) {
    const std::size_t length = random.between(150, 249);
    for (const char last : random.word(length, "\x90\x95\x9A\xA3\xB0\xB5\xBA\xBF"))
      input.text += {'\xD0', last};
    input.text += ' ';
    input.count += length / 200;
  }
  return input;
}

}  // namespace

void register_searches(const std::string& group, const std::vector<Search>& searches) {
  for (const Search& search : searches) {
    const auto contest = std::make_shared<Contest>(search);
    for (const SearchEngine& engine : search_engines()) {
      auto* const added = add_benchmark(
          group, search.name, engine.name,
          [contest, &engine](benchmark::State& state) { time_search(state, *contest, engine); });
      added->MinTime(least_seconds);
      if (engine.role == SearchEngine::Role::Slow) added->Repetitions(3);
    }
  }
}

void register_search_scaling() {
  add_scaling("far-look-ahead", {".*[^A-Z]|[A-Z]"}, [](std::size_t size) {
    return BadInput{Random().word(size, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"), size};
  });
  add_scaling("far-look-ahead-groups", {"(.*)[^A-Z]|([A-Z])", "", Task::Groups}, [](std::size_t size) {
    return BadInput{Random().word(size, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"), size};
  });
  add_scaling("exponential-dfa", {"[ab]*a[ab]{40}"},
              [](std::size_t size) { return BadInput{Random().word(size, "ab"), 1}; });
  add_scaling("long-unicode-words", {R"(\w{200})", "u"}, long_words);
  add_scaling("nested-repeats", {"(x+x+)+y", "", Task::Groups},
              [](std::size_t size) { return BadInput{repeat("x", size) + " xxy", 1}; });
  add_scaling("suffix-everywhere", {"[A-Z][a-z]*ing"},
              [](std::size_t size) { return BadInput{repeat("ing", size) + " King", 1}; });
  add_scaling("unclosed-comments", {R"(/\*.*?\*/)", "s"},
              [](std::size_t size) { return BadInput{"/**/" + repeat("/* ", size), 1}; });
}

}  // namespace nerode::bench
