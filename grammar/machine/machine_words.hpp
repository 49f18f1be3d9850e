// Cuts a line of an automaton file into words.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "grammar/source/report.hpp"

namespace nerode {

// Unless it is in quotes.
inline bool spells_empty_word(std::string_view text) {
  return text == "ε" || text == "ϵ" || text == "λ";
}

struct MachineWord {
  enum class Kind : std::uint8_t { Bare, Quoted, Class, Arrow, Slash };
  Kind kind = Kind::Bare;
  std::string text;  // without quotes and escapes
  Span span;

  bool is(std::string_view keyword) const { return kind == Kind::Bare && text == keyword; }
};

// Those of the line at `offset`, which then moves to the next line. Blanks and commas separate them.
std::vector<MachineWord> read_machine_line(std::string_view text, std::size_t& offset, Report& report);

}  // namespace nerode
