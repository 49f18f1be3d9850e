// Writes characters and their sets for people, in forms that nerode reads back.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grammar/regex/char_set.hpp"

namespace nerode {

// In double quotes, with escapes for what cannot be seen. An invalid byte is \xHH.
std::string quote(std::string_view text);

// If the set has just one.
std::optional<std::string> only_character(const CharSet& set);

// One of a set that is not empty, and one that can be seen if it has any.
std::string example_of(const CharSet& set, bool bytes);

// In brackets, and negated where that is shorter.
std::string write_class(const CharSet& set, bool bytes);
// A class, or one character with the escape that it needs.
std::string write_atom(const CharSet& set, bool bytes);
// For a table or a picture: a character, a few of them, or a class that is cut short if it is long.
std::string write_label(const CharSet& set, bool bytes);

}  // namespace nerode
