// Writes an automaton so that it reads back.
#include <fmt/format.h>

#include "grammar/machine/machine_file.hpp"
#include "grammar/machine/machine_words.hpp"
#include "grammar/regex/writing.hpp"

namespace nerode {
namespace {

std::string word_for(const std::string& text) {
  const bool is_plain = text.find_first_of(" ,#/[") == std::string::npos &&
                        text.find("->") == std::string::npos && text.find("→") == std::string::npos &&
                        !spells_empty_word(text) && quote(text).size() == text.size() + 2;
  return text.empty() ? "ε" : is_plain ? text : quote(text);
}

std::string word_for(const CharSet& chars) {
  if (chars.empty()) return "ε";
  const std::optional<std::string> single = only_character(chars);
  return single ? word_for(*single) : write_class(chars, false);
}

}  // namespace

std::string write_machine(const Machine& machine) {
  std::string starts;
  std::string accepting;
  std::string outputs;
  for (const Machine::State& state : machine.states) {
    if (state.starts) starts += " " + word_for(state.name);
    if (state.accepts) accepting += " " + word_for(state.name);
    if (!state.output.empty())
      outputs += fmt::format("output {} {}\n", word_for(state.name), word_for(state.output));
  }
  std::string text =
      fmt::format("{}\nstart{}\n{}{}", machine_kind_names[static_cast<std::size_t>(machine.kind)], starts,
                  accepting.empty() ? "" : "accept" + accepting + "\n", outputs);
  for (const Machine::Edge& edge : machine.edges) {
    text += fmt::format("{} {} -> {}{}\n", word_for(machine.states[edge.from].name),
                        machine.is_transducer() ? word_for(edge.symbol) : word_for(edge.chars),
                        word_for(machine.states[edge.to].name),
                        machine.kind == Machine::Kind::Mealy ? " / " + word_for(edge.output) : "");
  }
  return text;
}

}  // namespace nerode
