// Builds the reachable part of an automaton that is given by functions on pairs of states.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "compiler/automata/budget.hpp"
#include "compiler/automata/dfa.hpp"

namespace nerode {

// {0, 0} stands for the dead state.
struct StatePair {
  StateId left = dead_state;
  StateId right = dead_state;
  bool operator==(const StatePair&) const = default;
};

// `step(pair, byte)` gives the next pair, and is the same for all bytes of a class.
// `label(pair, context)` gives a pair's label.
template <class Step, class GetLabel>
Budgeted<Dfa> explore(const ByteClasses& classes, std::span<const ByContext<StatePair>> starts, Step step,
                      GetLabel label, Meter& meter) {
  constexpr std::size_t steps_per_transition = 4;
  Dfa dfa{classes};
  std::vector<StatePair> pairs{StatePair{}};
  std::unordered_map<std::uint64_t, StateId> states;
  const auto state_of = [&](StatePair pair) {
    if (pair == StatePair{}) return dead_state;
    const auto [entry, fresh] = states.try_emplace(std::uint64_t{pair.left} << 32 | pair.right, dfa.size());
    if (fresh) {
      dfa.add_state();
      pairs.push_back(pair);
    }
    return entry->second;
  };

  for (const ByContext<StatePair>& entry : starts) {
    ByContext<StateId> start{};
    for (Context before = 0; before < context_count; ++before) start[before] = state_of(entry[before]);
    dfa.starts.push_back(start);
  }
  for (StateId state = 1; state < dfa.size(); ++state) {
    const StatePair pair = pairs[state];
    for (Context after = 0; after < context_count; ++after) dfa.labels[state][after] = label(pair, after);
    for (std::size_t c = 0; c < classes.size(); ++c) {
      const StateId target = state_of(step(pair, classes.representatives()[c]));
      dfa.row(state)[c] = target;
    }
    meter.spend(steps_per_transition * classes.size());
    if (dfa.size() > meter.budget().states) return Overrun{Overrun::Limit::DfaStates};
    if (meter.exhausted()) return Overrun{Overrun::Limit::Work};
  }
  return dfa;
}

}  // namespace nerode
