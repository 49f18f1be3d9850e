#include "compiler/automata/cycles.hpp"

#include <set>

#include "compiler/automata/utf8.hpp"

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

ByteSet looping_leads(const Dfa& dfa, StateId state, const std::function<bool(StateId, std::uint8_t)>& idle) {
  static const Utf8Automaton characters = encode_utf8(CharSet{0x80, max_code_point});
  // Whether the rest of every character leads back. It recurses for at most three bytes.
  std::set<std::pair<std::size_t, StateId>> proven;
  const std::function<bool(std::size_t, StateId)> returns = [&](std::size_t node, StateId at) {
    if (node == 0) return at == state;
    if (proven.contains({node, at})) return true;
    if (at == dead_state || (at != state && dfa.labels[at] != ByContext<Label>{})) return false;
    for (const Utf8Automaton::Edge& edge : characters.nodes[node]) {
      for (unsigned byte = edge.bytes.first; byte <= edge.bytes.last; ++byte) {
        if (!idle(at, byte) || !returns(edge.to, dfa.next(at, byte))) return false;
      }
    }
    proven.emplace(node, at);
    return true;
  };
  ByteSet leads;
  for (const Utf8Automaton::Edge& edge : characters.nodes.back()) {
    for (unsigned byte = edge.bytes.first; byte <= edge.bytes.last; ++byte) {
      leads[byte] = idle(state, byte) && returns(edge.to, dfa.next(state, byte));
    }
  }
  return leads;
}

}  // namespace nerode
