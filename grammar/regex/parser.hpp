// Parses a regex into a located syntax tree.
#pragma once

#include <cstdint>
#include <string_view>

#include "grammar/regex/syntax.hpp"
#include "grammar/source/report.hpp"

namespace nerode {

inline constexpr std::uint32_t max_repeat_count = 1'000'000;

enum class RegexDialect : std::uint8_t {
  Lone,  // RE2's: {name} is literal text
  Nrd,   // between the slashes of a .nrd file: {name} is a reference, and \/ is a slash even in \Q...\E
};

// Adds the regex at `span` of `text`, which must be valid UTF-8, to `tree` and gives its root. After a fault
// it reads on, and the tree stays well formed. Nesting is bounded by memory alone.
SyntaxId parse_regex(std::string_view text, Span span, RegexFlags flags, RegexDialect dialect,
                     SyntaxTree& tree, Report& report);

}  // namespace nerode
