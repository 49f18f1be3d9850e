// Compares a grammar of Type 2 with another language, word by word up to a length.
#pragma once

#include "compiler/cli/constructions.hpp"

namespace nerode::cli {

struct BoundedComparison {
  Witnesses witnesses;
  std::size_t length = 0;     // all words up to it were compared, unless each kind of witness came earlier
  bool in_terminals = false;  // or else in characters
  bool is_settled = false;    // no longer word could change the relation
};

// Says which option takes a search through words beyond `length`, if one does.
std::string_view way_beyond(std::size_t length, const LanguageOptions& options);

BoundedComparison compare_up_to(const Language& left, const Language& right, const LanguageOptions& options);

}  // namespace nerode::cli
