// Reads an automaton statement by statement, and checks that it is of the kind that it claims.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "grammar/machine/machine_file.hpp"
#include "grammar/machine/machine_words.hpp"
#include "grammar/regex/lower.hpp"
#include "grammar/regex/parser.hpp"
#include "grammar/source/text_check.hpp"
#include "grammar/source/utf8.hpp"

namespace nerode {
namespace {

using Word = MachineWord;
using Words = std::span<const Word>;

Span span_of(Words words) {
  return {words.front().span.begin, words.back().span.end};
}

std::vector<Word> next_statement(std::string_view text, std::size_t& offset, Report& report) {
  std::vector<Word> words;
  while (words.empty() && offset < text.size()) words = read_machine_line(text, offset, report);
  return words;
}

std::optional<Machine::Kind> kind_named(Words words) {
  if (words.size() != 1) return {};
  const auto* const name = std::ranges::find(machine_kind_names, words[0].text);
  if (name == machine_kind_names.end()) return {};
  return static_cast<Machine::Kind>(name - machine_kind_names.begin());
}

class MachineReader {
 public:
  MachineReader(std::string_view text, Report& report)
      : text_(text), report_(report), lowering_(text, Captures::Drop, pool_, report) {}

  Machine read() && {
    std::size_t offset = 0;
    const std::vector<Word> head = next_statement(text_, offset, report_);
    const Span place = head.empty() ? Span{} : span_of(head);
    const std::optional<Machine::Kind> kind = kind_named(head);
    if (!kind) {
      report_.error(place, "an automaton starts with its kind",
                    "put `dfa`, `nfa`, `mealy` or `moore` on a line of its own");
      return {};
    }
    machine_.kind = *kind;
    for (std::vector<Word> words;
         !report_.full() && !(words = next_statement(text_, offset, report_)).empty();)
      read_statement(words);
    if (!has_start_ && !report_.failed())
      report_.error(place, "the automaton has no start state", "add a line such as `start q0`");
    if (machine_.is_transducer() && symbols_of(machine_).size() > max_transducer_symbols)
      report_.error(
          place, fmt::format("a transducer may read at most {} different symbols", max_transducer_symbols));
    return std::move(machine_);
  }

 private:
  static constexpr std::size_t most_edges = 2'000'000;

  bool is(Machine::Kind kind) const { return machine_.kind == kind; }

  std::uint32_t state_of(const Word& word) {
    if (word.text.empty() || word.kind == Word::Kind::Class)
      report_.error(word.span, "expected the name of a state",
                    "put a name with `[`, `/`, `,` or a blank in quotes");
    const auto [entry, fresh] = numbers_.try_emplace(word.text, machine_.states.size());
    if (fresh) machine_.states.push_back({word.text});
    return entry->second;
  }

  static std::string text_of(const Word& word) {
    return word.kind == Word::Kind::Bare && spells_empty_word(word.text) ? "" : word.text;
  }

  void read_statement(Words words) {
    const auto arrow = std::ranges::find(words, Word::Kind::Arrow, &Word::kind);
    if (arrow != words.end())
      return read_moves({words.begin(), arrow}, {arrow + 1, words.end()}, span_of(words));
    if (words[0].is("start")) {
      for (const Word& word : words.subspan(1)) add_start(word);
    } else if (words[0].is("accept") && !machine_.is_transducer()) {
      for (const Word& word : words.subspan(1)) machine_.states[state_of(word)].accepts = true;
    } else if (words[0].is("output") && is(Machine::Kind::Moore) && words.size() == 3) {
      std::string& output = machine_.states[state_of(words[1])].output;
      if (!output.empty())
        report_.error(words[1].span, "this state has an output already", "remove one of the two");
      output = text_of(words[2]);
    } else {
      const char* const others = is(Machine::Kind::Mealy)   ? ""
                                 : is(Machine::Kind::Moore) ? ", `output STATE TEXT`"
                                                            : ", `accept STATES`";
      report_.error(span_of(words), "this is no statement of such an automaton",
                    fmt::format("write `start STATE`{} or {}", others, move_shape()));
    }
  }

  std::string move_shape() const {
    return is(Machine::Kind::Mealy) ? "`FROM SYMBOL -> TO / OUTPUT`" : "`FROM SYMBOL -> TO`";
  }

  void add_start(const Word& word) {
    Machine::State& state = machine_.states[state_of(word)];
    if (has_start_ && !state.starts && !is(Machine::Kind::Nfa))
      report_.error(word.span, "only an `nfa` may have a second start state");
    has_start_ = state.starts = true;
  }

  void read_moves(Words before, Words after, Span line) {
    const bool has_output = after.size() >= 3 && after[after.size() - 2].kind == Word::Kind::Slash;
    if (before.size() < 2 || after.empty() || has_output != is(Machine::Kind::Mealy))
      return report_.error(line, "this move is not in the automaton's form", "write " + move_shape());
    const Words targets = after.first(after.size() - (has_output ? 2 : 0));
    if (machine_.edges.size() + before.size() * targets.size() > most_edges)
      return report_.error(line, fmt::format("an automaton may have at most {} moves", most_edges));
    const std::uint32_t from = state_of(before[0]);
    for (const Word& symbol : before.subspan(1)) {
      Machine::Edge edge{.from = from, .output = has_output ? text_of(after.back()) : ""};
      if (!read_symbol(symbol, edge)) continue;
      for (const Word& target : targets) {
        edge.to = state_of(target);
        if (!is(Machine::Kind::Nfa)) check_determinism(edge, symbol.span);
        machine_.edges.push_back(edge);
      }
    }
  }

  bool read_symbol(const Word& word, Machine::Edge& edge) {
    const std::string text = text_of(word);
    const auto fail = [&](const std::string& cause, const std::string& remedy) {
      report_.error(word.span, cause, remedy);
      return false;
    };
    if (word.kind == Word::Kind::Slash) return fail("expected a symbol", R"(for the character, write "/")");
    if (text.empty())
      return is(Machine::Kind::Nfa) ||
             fail("only an `nfa` may have an ε-move", "for the character, put it in quotes");
    if (machine_.is_transducer()) {
      edge.symbol = text;
      return word.kind != Word::Kind::Class ||
             fail("a transducer reads no class", "list the symbols, or put this one in quotes");
    }
    if (word.kind == Word::Kind::Class) {
      SyntaxTree tree;
      parse_regex(text_, word.span, {}, RegexDialect::Lone, tree, report_);
      edge.chars = pool_[lowering_.lower(tree).id].set;
      return !edge.chars.empty();
    }
    const DecodedChar c = decode_utf8(text, 0);
    edge.chars = {c.value, c.value};
    return c.length == text.size() ||
           fail("a move of an acceptor reads one character",
                "separate characters by commas, or add states between them; the empty word is ε");
  }

  // A transducer's symbols are numbered, and then stand in for characters.
  void check_determinism(const Machine::Edge& edge, Span span) {
    const auto number =
        static_cast<char32_t>(symbols_.try_emplace(edge.symbol, symbols_.size()).first->second);
    const CharSet read = machine_.is_transducer() ? CharSet{number, number} : edge.chars;
    for (const auto [first, last] : read.ranges()) {
      const auto other = taken_.lower_bound({edge.from, first});
      if (other != taken_.end() && other->first.first == edge.from && other->second.first <= last) {
        return report_.error(
            span,
            fmt::format("the state {} has two moves on one symbol", cite(machine_.states[edge.from].name)),
            is(Machine::Kind::Dfa) ? "remove one, or make the automaton an `nfa`" : "remove one",
            {{other->second.second, "the other is here"}});
      }
      taken_[{edge.from, last}] = {first, span};
    }
  }

  std::string_view text_;
  Report& report_;
  RegexPool pool_;
  RegexLowering lowering_;
  Machine machine_;
  bool has_start_ = false;
  std::map<std::string, std::uint32_t> numbers_;
  std::map<std::string, std::size_t> symbols_;
  std::map<std::pair<std::uint32_t, char32_t>, std::pair<char32_t, Span>>
      taken_;  // by state and a range's end
};

}  // namespace

bool starts_as_machine(std::string_view text) {
  Report ignored;
  std::size_t offset = 0;
  return kind_named(next_statement(text, offset, ignored)).has_value();
}

std::optional<Machine> read_machine(const SourceFile& file, Diagnostics& diagnostics) {
  if (std::optional<Diagnostic> fault = check_text(file.text)) {
    diagnostics.push_back(std::move(*fault));
    return {};
  }
  Report report;
  Machine machine = MachineReader{file.text, report}.read();
  report.append_to(diagnostics);
  if (report.failed()) return {};
  return machine;
}

}  // namespace nerode
