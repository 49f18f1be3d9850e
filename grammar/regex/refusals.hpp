// What to say about the forms of other regex dialects that nerode refuses.
#pragma once

#include <optional>
#include <string_view>

namespace nerode {

struct Refusal {
  std::string_view cause;  // continues a sentence that starts with the form itself
  std::string_view remedy;
};

// For a backslash and `letter` that mean nothing where they stand.
Refusal refusal_of_escape(char letter);

struct RefusedGroup {
  std::string_view opener;
  Refusal refusal;
  bool holds_regex = true;  // false: what follows, up to `)`, is a name or other text
};

// The refused kind of group that `text` starts with, if any.
std::optional<RefusedGroup> find_refused_group(std::string_view text);

}  // namespace nerode
