#include "compiler/automata/thompson.hpp"

#include <algorithm>
#include <map>

#include "compiler/automata/determinize.hpp"
#include "compiler/automata/minimize.hpp"
#include "compiler/automata/product.hpp"
#include "compiler/automata/utf8.hpp"

namespace nerode {
namespace {

using Op = RegexNode::Op;

// The parts that are built once and copied wherever they are used.
struct Parts {
  std::map<CharSet, Utf8Automaton> characters;
  std::map<RegexId, Dfa> products;
};

class NfaBuilder {
 public:
  NfaBuilder(const RegexPool& pool, Parts& parts, Meter& meter) : pool_(pool), parts_(parts), meter_(meter) {}

  // Every product below `regex` is in `parts` already. False once the budget is spent.
  bool add_pattern(RegexId regex) {
    nfa_.pattern_starts.push_back(static_cast<NfaStateId>(nfa_.states.size()));
    const NfaStateId start = add_state();
    const NfaStateId accept = add_state();
    nfa_.states[accept].accepting = true;
    schedule(regex, start, accept);
    while (!tasks_.empty() && !full()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      connect(task);
    }
    return !full();
  }

  std::size_t size() const { return size_; }

  Nfa finish() && {
    constexpr std::size_t steps_per_element = 16;
    meter_.spend(steps_per_element * size_);
    return std::move(nfa_);
  }

 private:
  // Paths from `from` to `to` are to spell `regex`. A task adds no edge into `from` and none out of `to`,
  // so tasks can share those states.
  struct Task {
    RegexId regex;
    NfaStateId from;
    NfaStateId to;
  };

  bool full() const { return size_ > meter_.budget().nfa_size(); }

  NfaStateId add_state() {
    ++size_;
    nfa_.states.push_back({.pattern = static_cast<PatternId>(nfa_.pattern_starts.size() - 1)});
    return static_cast<NfaStateId>(nfa_.states.size() - 1);
  }

  void add_edge(NfaStateId from, ByteRange bytes, NfaStateId to) {
    ++size_;
    nfa_.states[from].edges.push_back({bytes, to});
  }

  void add_epsilon(NfaStateId from, NfaStateId to, Guard guard = {}) {
    ++size_;
    nfa_.states[from].epsilons.push_back({to, guard});
  }

  void schedule(RegexId regex, NfaStateId from, NfaStateId to) {
    ++size_;
    tasks_.push_back({regex, from, to});
  }

  void connect(const Task& task) {
    const RegexNode& node = pool_[task.regex];
    switch (node.op) {
      case Op::Chars: return connect_characters(node.set, task);
      case Op::Bytes:
        for (const CharRange& range : node.set.ranges()) {
          add_edge(task.from, {static_cast<std::uint8_t>(range.first), static_cast<std::uint8_t>(range.last)},
                   task.to);
        }
        return;
      case Op::Assert: return add_epsilon(task.from, task.to, Guard::of(node.assertion));
      case Op::Concat: return connect_sequence(node.children, task);
      case Op::Union:
      case Op::Capture:
        for (const RegexId child : node.children) schedule(child, task.from, task.to);
        return;
      case Op::Repeat: return connect_repeat(node, task);
      case Op::Intersection:
      case Op::Difference: return connect_dfa(parts_.products.at(task.regex), task);
    }
  }

  void connect_sequence(const std::vector<RegexId>& children, const Task& task) {
    if (children.empty()) add_epsilon(task.from, task.to);
    NfaStateId at = task.from;
    for (std::size_t i = 0; i < children.size(); ++i) {
      const NfaStateId next = i + 1 == children.size() ? task.to : add_state();
      schedule(children[i], at, next);
      at = next;
    }
  }

  // Each optional copy may be left straight for the end, which keeps the ε-closures small.
  void connect_repeat(const RegexNode& node, const Task& task) {
    const bool loops = node.max == RegexNode::unbounded;
    const std::uint32_t copies = loops ? std::max(node.min, 1U) - 1 : node.max;
    NfaStateId at = task.from;
    for (std::uint32_t copy = 0; copy < copies && !full(); ++copy) {
      if (copy >= node.min) add_epsilon(at, task.to);
      const NfaStateId next = add_state();
      schedule(node.children[0], at, next);
      at = next;
    }
    if (loops) {
      const NfaStateId head = add_state();
      const NfaStateId tail = node.min == 0 ? head : add_state();
      add_epsilon(at, head);
      schedule(node.children[0], head, tail);
      if (tail != head) add_epsilon(tail, head);
      at = tail;
    }
    add_epsilon(at, task.to);
  }

  void connect_characters(const CharSet& set, const Task& task) {
    auto known = parts_.characters.find(set);
    if (known == parts_.characters.end()) known = parts_.characters.emplace(set, encode_utf8(set)).first;
    const auto& nodes = known->second.nodes;
    std::vector<NfaStateId> states{task.to};
    for (std::size_t node = 1; node < nodes.size(); ++node) {
      states.push_back(node + 1 == nodes.size() ? task.from : add_state());
      for (const Utf8Automaton::Edge& edge : nodes[node]) add_edge(states[node], edge.bytes, states[edge.to]);
    }
  }

  void connect_dfa(const Dfa& dfa, const Task& task) {
    const auto base = static_cast<NfaStateId>(nfa_.states.size() - 1);
    for (StateId state = 1; state < dfa.size(); ++state) add_state();
    const ByContext<StateId>& starts = dfa.starts[0];
    for (StateId state = 1; state < dfa.size() && !full(); ++state) {
      if (std::ranges::count(starts, state) != 0) {
        add_epsilon(task.from, base + state,
                    Guard::where([&](Context before, Context) { return starts[before] == state; }));
      }
      if (dfa.labels[state] != ByContext<Label>{}) {
        add_epsilon(base + state, task.to, Guard::where([&](Context, Context after) {
                      return dfa.labels[state][after] != no_label;
                    }));
      }
      for (unsigned first = 0, end = 0; first < 256; first = end) {
        const StateId target = dfa.next(state, first);
        while (end < 256 && dfa.next(state, end) == target) ++end;
        if (target == dead_state) continue;
        add_edge(base + state, {static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(end - 1)},
                 base + target);
      }
    }
  }

  const RegexPool& pool_;
  Parts& parts_;
  Meter& meter_;
  Nfa nfa_;
  std::vector<Task> tasks_;
  std::size_t size_ = 0;
};

Budgeted<Dfa> minimal_dfa(const RegexPool& pool, RegexId regex, Parts& parts, Meter& meter) {
  if (const auto known = parts.products.find(regex); known != parts.products.end()) return known->second;
  NfaBuilder builder{pool, parts, meter};
  if (!builder.add_pattern(regex)) return Overrun{Overrun::Limit::NfaSize};
  const std::vector<PatternId> only_pattern{0};
  const Budgeted<SubsetDfa> subsets = determinize(std::move(builder).finish(), {&only_pattern, 1}, meter);
  if (!subsets) return subsets.error();
  return minimize(subsets->dfa);
}

// The products below `root` that no earlier call has met, each after those that it contains.
std::vector<RegexId> new_products(const RegexPool& pool, RegexId root, std::vector<bool>& seen) {
  std::vector<RegexId> products;
  std::vector<RegexId> stack{root};
  while (!stack.empty()) {
    const RegexId regex = stack.back();
    stack.pop_back();
    if (seen[static_cast<std::size_t>(regex)]) continue;
    seen[static_cast<std::size_t>(regex)] = true;
    const RegexNode& node = pool[regex];
    if (node.op == Op::Intersection || node.op == Op::Difference) products.push_back(regex);
    stack.insert(stack.end(), node.children.begin(), node.children.end());
  }
  std::ranges::sort(products);
  return products;
}

Budgeted<Dfa> product_dfa(const RegexPool& pool, const RegexNode& node, Parts& parts, Meter& meter) {
  const Budgeted<Dfa> left = minimal_dfa(pool, node.children[0], parts, meter);
  if (!left) return left.error();
  const Budgeted<Dfa> right = minimal_dfa(pool, node.children[1], parts, meter);
  if (!right) return right.error();
  const SetOperation operation =
      node.op == Op::Intersection ? SetOperation::Intersection : SetOperation::Difference;
  const Budgeted<Dfa> combined = product(*left, *right, operation, meter);
  if (!combined) return combined.error();
  return minimize(*combined);
}

Budgeted<Parts> build_products(const RegexPool& pool, std::span<const RegexId> patterns, Meter& meter) {
  Parts parts;
  std::vector<bool> seen(pool.size());
  for (PatternId pattern = 0; pattern < patterns.size(); ++pattern) {
    for (const RegexId regex : new_products(pool, patterns[pattern], seen)) {
      Budgeted<Dfa> dfa = product_dfa(pool, pool[regex], parts, meter);
      if (!dfa) return Overrun{dfa.error().limit, {pattern}};
      parts.products.emplace(regex, std::move(*dfa));
    }
  }
  return parts;
}

}  // namespace

Budgeted<Nfa> build_nfa(const RegexPool& pool, std::span<const RegexId> patterns, Meter& meter) {
  Budgeted<Parts> parts = build_products(pool, patterns, meter);
  if (!parts) return parts.error();
  NfaBuilder builder{pool, *parts, meter};
  PatternId largest = 0;
  std::size_t largest_size = 0;
  for (PatternId pattern = 0; pattern < patterns.size(); ++pattern) {
    const std::size_t size_before = builder.size();
    const bool fits = builder.add_pattern(patterns[pattern]);
    if (builder.size() - size_before > largest_size) {
      largest = pattern;
      largest_size = builder.size() - size_before;
    }
    if (!fits) return Overrun{Overrun::Limit::NfaSize, {largest}};
  }
  return std::move(builder).finish();
}

Budgeted<Dfa> build_language_dfa(const RegexPool& pool, RegexId pattern, Meter& meter) {
  Budgeted<Parts> parts = build_products(pool, {&pattern, 1}, meter);
  if (!parts) return parts.error();
  return minimal_dfa(pool, pattern, *parts, meter);
}

}  // namespace nerode
