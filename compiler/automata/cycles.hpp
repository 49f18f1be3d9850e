// Finds the cycles of a DFA, and the part that has none before it.
#pragma once

#include <functional>
#include <vector>

#include "compiler/automata/dfa.hpp"

namespace nerode {

// Within the subgraph of the `included` states: those that are neither on a cycle nor after one, each
// before its successors (Kahn, 1962). The dead state is never included.
std::vector<StateId> topological_prefix(const Dfa& dfa, const std::vector<bool>& included);

// The first bytes of UTF-8 for which every character leads from `state` back to it, past no match and by
// `idle` edges alone.
ByteSet looping_leads(const Dfa& dfa, StateId state, const std::function<bool(StateId, std::uint8_t)>& idle);

}  // namespace nerode
