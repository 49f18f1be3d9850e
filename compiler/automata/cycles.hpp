// Orders the part of a DFA that has no cycle before it.
#pragma once

#include <vector>

#include "compiler/automata/dfa.hpp"

namespace nerode {

// Within the subgraph of the `included` states: those that are neither on a cycle nor after one, each
// before its successors (Kahn, 1962). The dead state is never included.
std::vector<StateId> topological_prefix(const Dfa& dfa, const std::vector<bool>& included);

}  // namespace nerode
