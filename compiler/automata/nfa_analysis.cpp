#include "compiler/automata/nfa_analysis.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace nerode {
namespace {

std::uint8_t sight_of(Guard guard) {
  constexpr Context other = NERODE_CONTEXT_OTHER;
  unsigned sees = 0;
  for (Context before = 0; before < context_count && !guard.always(); ++before) {
    for (Context after = 0; after < context_count; ++after) {
      const bool open = guard.allows(before, after);
      if (open != guard.allows(other, after)) sees |= 1U << before;
      if (open != guard.allows(before, other)) sees |= runtime::sees_after;
      if (open != guard.allows(before, after, true)) sees |= runtime::sees_unicode_boundary;
    }
  }
  return static_cast<std::uint8_t>(sees);
}

// `successors(state, reach)` calls `reach` with the states to go on to.
template <class Successors>
std::vector<bool> reachable(const Nfa& nfa, Successors successors) {
  std::vector<bool> seen(nfa.states.size());
  std::vector<NfaStateId> stack;
  const auto reach = [&](NfaStateId state) {
    if (!seen[state]) stack.push_back(state);
    seen[state] = true;
  };
  std::ranges::for_each(nfa.pattern_starts, reach);
  while (!stack.empty()) {
    const NfaStateId state = stack.back();
    stack.pop_back();
    successors(state, reach);
  }
  return seen;
}

// Turns round the edges that leave the `included` states. The new start is the last state, and has no edges.
Nfa turn_round(const Nfa& nfa, const std::vector<bool>& included) {
  Nfa result{std::vector<NfaState>(nfa.states.size() + 1), {static_cast<NfaStateId>(nfa.states.size())}};
  for (NfaStateId state = 0; state < nfa.states.size(); ++state) {
    if (!included[state]) continue;
    for (const auto& edge : nfa.states[state].edges)
      result.states[edge.to].edges.push_back({edge.bytes, state});
    for (const auto& edge : nfa.states[state].epsilons) {
      result.states[edge.to].epsilons.push_back({state, edge.guard.mirrored()});
    }
  }
  for (const NfaStateId start : nfa.pattern_starts) result.states[start].accepting = true;
  return result;
}

// The fewest bytes before each state; SIZE_MAX for those out of reach.
std::vector<std::size_t> depths_of(const Nfa& nfa) {
  std::vector<std::size_t> depths(nfa.states.size(), SIZE_MAX);
  std::deque<NfaStateId> queue(nfa.pattern_starts.begin(), nfa.pattern_starts.end());
  for (const NfaStateId start : queue) depths[start] = 0;
  while (!queue.empty()) {
    const NfaState& state = nfa.states[queue.front()];
    const std::size_t depth = depths[queue.front()];
    queue.pop_front();
    for (const auto& edge : state.epsilons) {
      if (depths[edge.to] > depth) queue.push_front(edge.to);
      depths[edge.to] = std::min(depths[edge.to], depth);
    }
    for (const auto& edge : state.edges) {
      if (depths[edge.to] > depth + 1) queue.push_back(edge.to);
      depths[edge.to] = std::min(depths[edge.to], depth + 1);
    }
  }
  return depths;
}

// For each state, the union of `bits_of` over its ε-closure, whatever the guards.
template <class Bits, class BitsOf>
std::vector<Bits> unite_over_closures(const Nfa& nfa, BitsOf bits_of) {
  std::vector<Bits> bits(nfa.states.size());
  std::vector<NfaStateId> stack;
  for (NfaStateId state = 0; state < nfa.states.size(); ++state) {
    bits[state] = bits_of(nfa.states[state]);
    if (bits[state] != 0) stack.push_back(state);
  }
  if (stack.empty()) return bits;

  std::vector<std::vector<NfaStateId>> sources(nfa.states.size());
  for (NfaStateId state = 0; state < nfa.states.size(); ++state) {
    for (const NfaState::EpsilonEdge& edge : nfa.states[state].epsilons) sources[edge.to].push_back(state);
  }
  while (!stack.empty()) {
    const NfaStateId state = stack.back();
    stack.pop_back();
    for (const NfaStateId source : sources[state]) {
      if ((bits[state] & ~bits[source]) != 0) stack.push_back(source);
      bits[source] |= bits[state];
    }
  }
  return bits;
}

}  // namespace

ByteClasses intervals_of(const Nfa& nfa) {
  std::array<unsigned, 257> cuts{};
  bool has_guards = false;
  for (const NfaState& state : nfa.states) {
    for (const NfaState::ByteEdge& edge : state.edges) cuts[edge.bytes.first] = cuts[edge.bytes.last + 1] = 1;
    for (const NfaState::EpsilonEdge& edge : state.epsilons) has_guards |= !edge.guard.always();
  }
  for (unsigned byte = 1; has_guards && byte < 256; ++byte) {
    if (nerode_context_of(byte) != nerode_context_of(byte - 1)) cuts[byte] = 1;
  }
  std::partial_sum(cuts.begin(), cuts.end(), cuts.begin());
  return ByteClasses::by([&](std::uint8_t byte) { return cuts[byte]; });
}

std::vector<std::uint8_t> guard_sights(const Nfa& nfa) {
  return unite_over_closures<std::uint8_t>(nfa, [](const NfaState& state) {
    std::uint8_t sight = 0;
    for (const NfaState::EpsilonEdge& edge : state.epsilons) sight |= sight_of(edge.guard);
    return sight;
  });
}

std::vector<runtime::Leads> closure_leads(const Nfa& nfa) {
  return unite_over_closures<runtime::Leads>(nfa, [](const NfaState& state) {
    runtime::Leads leads = state.accepting ? runtime::any_lead : 0;
    for (const NfaState::ByteEdge& edge : state.edges) {
      for (unsigned byte = edge.bytes.first; byte <= edge.bytes.last && leads != runtime::any_lead; ++byte)
        leads |= runtime::lead_of(byte);
    }
    return leads;
  });
}

std::optional<std::size_t> shortest_length(const Nfa& nfa) {
  const std::vector<std::size_t> depths = depths_of(nfa);
  std::size_t shortest = SIZE_MAX;
  for (NfaStateId state = 0; state < nfa.states.size(); ++state) {
    if (nfa.states[state].accepting) shortest = std::min(shortest, depths[state]);
  }
  return shortest == SIZE_MAX ? std::nullopt : std::optional{shortest};
}

std::optional<std::size_t> fixed_length(const Nfa& nfa) {
  const std::vector<std::size_t> depths = depths_of(nfa);
  const std::optional<std::size_t> length = shortest_length(nfa);
  for (NfaStateId id = 0; id < nfa.states.size(); ++id) {
    const NfaState& state = nfa.states[id];
    const bool even =
        (!state.accepting || depths[id] == length) &&
        std::ranges::all_of(state.edges,
                            [&](const auto& edge) { return depths[edge.to] == depths[id] + 1; }) &&
        std::ranges::all_of(state.epsilons, [&](const auto& edge) { return depths[edge.to] == depths[id]; });
    if (depths[id] != SIZE_MAX && !even) return {};
  }
  return length;
}

bool starts_at_edge(const Nfa& nfa) {
  const std::uint32_t inner_looks = ~Guard::of(Assertion::TextStart).looks();
  bool goes_on = false;
  reachable(nfa, [&](NfaStateId id, const auto& reach) {
    const NfaState& state = nfa.states[id];
    goes_on = goes_on || state.accepting || !state.edges.empty();
    for (const auto& edge : state.epsilons) {
      if ((edge.guard.looks() & inner_looks) != 0) reach(edge.to);
    }
  });
  return !goes_on;
}

Nfa reverse(const Nfa& nfa) {
  Nfa result = turn_round(nfa, std::vector<bool>(nfa.states.size(), true));
  for (NfaStateId state = 0; state < nfa.states.size(); ++state) {
    if (nfa.states[state].accepting) result.states.back().epsilons.push_back({state});
  }
  return result;
}

Nfa reverse_prefixes(const Nfa& nfa, std::span<const NfaStateId> cut) {
  std::vector<bool> in_cut(nfa.states.size());
  for (const NfaStateId state : cut) in_cut[state] = true;
  const std::vector<bool> reached = reachable(nfa, [&](NfaStateId state, const auto& reach) {
    if (!in_cut[state]) nfa.states[state].for_targets(reach);
  });
  std::vector<bool> before_cut = reached;
  for (const NfaStateId state : cut) before_cut[state] = false;

  Nfa result = turn_round(nfa, before_cut);
  for (NfaStateId state = 0; state < nfa.states.size(); ++state) {
    for (NfaState::EpsilonEdge& edge : result.states[state].epsilons) edge.guard = edge.guard.relaxed();
    if (reached[state]) result.states.back().epsilons.push_back({state});
  }
  return result;
}

}  // namespace nerode
