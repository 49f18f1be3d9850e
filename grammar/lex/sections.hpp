// The readers of the first two sections of a flex specification.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "grammar/lex/lex_source.hpp"
#include "grammar/lex/pattern_input.hpp"

namespace nerode {

// What the first section declares beyond what goes into the LexSpec.
struct LexDeclarations {
  LexDefinitions definitions;
  std::map<std::string_view, std::uint32_t> conditions{{"INITIAL", 0}};
  std::vector<std::uint32_t> inclusive_conditions{0};
  std::map<std::string_view, Span> options;  // where each was last turned on, by its name
};

// Each stops at the start of its `%%` line, or at the end of the text.
LexDeclarations read_definitions_section(Cursor& in, LexSource& source, LexSpec& spec);
void read_rules_section(Cursor& in, LexSource& source, const LexDeclarations& declarations, LexSpec& spec);

}  // namespace nerode
