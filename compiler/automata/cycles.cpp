#include "compiler/automata/cycles.hpp"

namespace nerode {

std::vector<StateId> topological_prefix(const Dfa& dfa, const std::vector<bool>& included) {
  std::vector<std::uint32_t> waiting(dfa.size());
  for (StateId state = 1; state < dfa.size(); ++state) {
    if (!included[state]) continue;
    for (const StateId target : dfa.row(state)) ++waiting[target];
  }
  std::vector<StateId> order;
  for (StateId state = 1; state < dfa.size(); ++state) {
    if (included[state] && waiting[state] == 0) order.push_back(state);
  }
  for (std::size_t visited = 0; visited < order.size(); ++visited) {
    for (const StateId target : dfa.row(order[visited])) {
      if (--waiting[target] == 0 && target != dead_state && included[target]) order.push_back(target);
    }
  }
  return order;
}

}  // namespace nerode
