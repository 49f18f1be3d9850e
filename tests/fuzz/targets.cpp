#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <stdexcept>

#include "compiler/automata/transducers.hpp"
#include "compiler/llvm/jit.hpp"
#include "compiler/plan/lex_plan.hpp"
#include "grammar/cfg/book_grammar.hpp"
#include "grammar/machine/machine_file.hpp"
#include "grammar/regex/theory.hpp"
#include "grammar/source/text_check.hpp"
#include "nerode/matcher.hpp"
#include "tests/oracle/backtracker.hpp"

namespace nerode::test {
namespace {

constexpr Budget small{300};

void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error{claim};
}

// A reader gives a value or says why not, in valid UTF-8.
void check_outcome(bool has_value, const Diagnostics& diagnostics, const SourceFile& file) {
  require(has_value != has_errors(diagnostics), "a value comes with no error");
  for (const Diagnostic& diagnostic : diagnostics)
    require(find_invalid_utf8(render(diagnostic, file)) == std::string_view::npos, "a message is UTF-8");
}

void plan(const Spec& spec, const SourceFile& file) {
  Diagnostics diagnostics;
  bool planned =
      !spec.has_scanner() || plan_scanner(spec.tokens, {.budget = small, .use_lanes = false}, diagnostics);
  if (spec.grammar) planned = plan_parser(*spec.grammar, {small}, diagnostics) && planned;
  check_outcome(planned, diagnostics, file);
}

void fuzz_regex(std::string_view input) {
  const SourceFile file{"", std::string{input}};
  RegexPool pool;
  Diagnostics diagnostics;
  check_outcome(read_pattern(input, {}, pool, diagnostics).has_value(), diagnostics, file);
  diagnostics.clear();
  const std::optional<std::string> usual = translate_theory(input, diagnostics);
  check_outcome(usual.has_value(), diagnostics, file);
  require(!usual || read_pattern(*usual, {}, pool, diagnostics), "a translation is a regex");
}

void fuzz_nrd(std::string_view input) {
  const SourceFile file{"", std::string{input}};
  Diagnostics diagnostics;
  const std::optional<Spec> spec = read_spec(file, diagnostics);
  check_outcome(spec.has_value(), diagnostics, file);
  if (spec) plan(*spec, file);
}

void fuzz_lex(std::string_view input) {
  const SourceFile file{"", std::string{input}};
  Diagnostics diagnostics;
  const std::optional<LexSpec> spec = read_lex_spec(file, {}, diagnostics);
  check_outcome(spec && plan_lex(*spec, {.budget = small, .use_lanes = false}, diagnostics), diagnostics,
                file);
}

void fuzz_grammar(std::string_view input) {
  const SourceFile file{"", std::string{input}};
  Diagnostics diagnostics;
  const std::optional<BookGrammar> book =
      read_book_grammar(file, static_cast<Notation>(input.size() % 4), diagnostics);
  check_outcome(book.has_value(), diagnostics, file);
  if (book && book->spec) plan(*book->spec, file);
}

void fuzz_automaton(std::string_view input) {
  const SourceFile file{"", std::string{input}};
  Diagnostics diagnostics;
  const std::optional<Machine> machine = read_machine(file, diagnostics);
  check_outcome(machine.has_value(), diagnostics, file);
  if (!machine) return;
  const Machine other = machine->is_transducer() ? minimize_transducer(to_moore(*machine)) : *machine;
  const std::optional<Machine> again = read_machine({"", write_machine(other)}, diagnostics);
  require(again && again->edges.size() == other.edges.size(), "an automaton reads back");
}

// The first line is a pattern, and the rest a text.
void fuzz_matcher(std::string_view input) {
  const std::size_t end = std::min(input.find('\n'), input.size());
  const std::string text{input.substr(std::min(end + 1, input.size()))};
  RegexPool pool;
  Diagnostics ignored;
  const std::optional<Pattern> pattern = read_pattern(input.substr(0, end), {}, pool, ignored);
  if (!pattern) return;
  // The oracle writes out counts, even those of the empty word.
  std::uint64_t copies = 1;
  for (std::size_t id = 0; id < pool.size() && copies <= small.states; ++id) {
    const RegexNode& node = pool[static_cast<RegexId>(id)];
    copies *= std::max({1U, node.min, node.max == RegexNode::unbounded ? 0 : node.max});
  }
  if (copies > small.states) return;
  const Budgeted<PatternsPlan> planned = plan_patterns(pool, {&*pattern, 1}, {.budget = {20'000}});
  if (!planned) return;
  const Cpu cpu = all_cpus[input.size() % (static_cast<std::size_t>(host_cpu()) + 1)];
  const JitPatterns code = *JitPatterns::compile(*planned, cpu);
  const DynamicMatcher matcher{code.matcher(0)};
  oracle::Matches found;
  for (const auto groups : matcher.captures_all(text)) {
    found.emplace_back();
    for (std::size_t i = 0; i < groups.size(); ++i) {
      const Match span = groups.span(i).value_or(Match{oracle::no_offset, oracle::no_offset});
      found.back().emplace_back(span.start, span.end);
    }
  }
  const oracle::Backtracker oracle{pool, *pattern};
  require(found == oracle.find_all(text) && matcher.count(text) == found.size(),
          "the matches are the oracle's");
  require(matcher.matches(text) == oracle.match_whole(text).has_value(), "the full match is the oracle's");
}

}  // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
  static const std::map<std::string, FuzzTarget> targets{
      {"regex", fuzz_regex},         {"nrd", fuzz_nrd},        {"lex", fuzz_lex}, {"grammar", fuzz_grammar},
      {"automaton", fuzz_automaton}, {"matcher", fuzz_matcher}};
  return targets;
}

}  // namespace nerode::test
