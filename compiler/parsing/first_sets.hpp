// The terminals with which the words of a variable can start.
#pragma once

#include <span>

#include "compiler/parsing/terminal_set.hpp"

namespace nerode::cfg {

struct FirstSets {
  explicit FirstSets(const Grammar& grammar);

  // Adds those of a row of symbols to `set`, and tells whether the row is nullable.
  bool add_to(TerminalSet& set, std::span<const Symbol> symbols) const;

  std::vector<std::uint32_t> nullable;  // as from nullable_heights
  std::vector<TerminalSet> first;
};

// Grows each set by those that flow into it, until none changes. Set i flows into those of `flows[i]`.
void propagate(std::vector<TerminalSet>& sets, const std::vector<std::vector<VariableId>>& flows);

}  // namespace nerode::cfg
