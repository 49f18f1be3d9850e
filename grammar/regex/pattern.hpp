// Reads a regex that stands alone, with no description around it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/regex/flags.hpp"
#include "grammar/regex/regex.hpp"
#include "grammar/source/diagnostic.hpp"

namespace nerode {

struct Pattern {
  RegexId regex{};
  std::vector<std::string> group_names;  // by number, from group 0; empty for a group with no name
  bool longest = false;                  // leftmost-longest, not leftmost-first
  bool bytes = false;  // some part is in byte mode, so an empty match may lie inside a character
};

// Adds the regex to `pool`. Appends every fault that it finds to `diagnostics`, with spans into `text`, and
// gives a value unless there is one. There are no fragments: {name} is literal text, as in RE2.
std::optional<Pattern> read_pattern(std::string_view text, RegexFlags flags, RegexPool& pool,
                                    Diagnostics& diagnostics);

}  // namespace nerode
