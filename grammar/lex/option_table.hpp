// The one table of options, which serves both %option lines and command-line flags.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "grammar/lex/options.hpp"

namespace nerode {

struct LexOption {
  // Where flex knows the name. A flag that is written in full is accepted whatever these say, but only
  // flex's own flags may be abbreviated, so that no abbreviation which suits flex is ambiguous here.
  enum Place : std::uint8_t { Directive = 1, Flag = 2, NoFlag = 4 };

  std::string_view name;
  unsigned places = Directive;
  char letter = '\0';        // of the short flag
  std::string_view summary;  // for --help
  bool LexOptions::* toggle = nullptr;
  std::string LexOptions::* text = nullptr;        // for an option that takes a value
  void (*effect)(LexOptions&, bool on) = nullptr;  // what it does beyond these two
  std::string_view function;                       // what the no-form leaves out of the scanner
  std::string_view refusal;                        // why the option is not supported

  bool takes_value() const { return text != nullptr; }
};

std::span<const LexOption> lex_option_table();

struct LexOptionUse {
  const LexOption* option = nullptr;
  bool on = true;
};

// Each `no` before a name reverses it.
std::optional<LexOptionUse> find_lex_option(std::string_view word);

// Gives the reason if the option or its value cannot be accepted.
std::optional<std::string> apply_lex_option(LexOptionUse use, std::string_view value, LexOptions& options);

}  // namespace nerode
