// Whether a regex's matches begin and end with word characters.
#pragma once

#include <optional>

#include "grammar/regex/regex.hpp"

namespace nerode {

// The assertions that say "no word character comes before the match" and "none comes after it". That is \b
// beside a word character of the match and \B beside any other. There is none for an edge that can be either,
// or for a match that can be empty.
struct WordEdges {
  std::optional<Assertion> before;
  std::optional<Assertion> after;
  bool may_be_empty = false;
};

WordEdges find_word_edges(const RegexPool& pool, RegexId regex, bool unicode);

// One character that is no word character. Unless `unicode`, that is any byte but an ASCII one of \w.
RegexNode non_word_character(bool unicode);

}  // namespace nerode
