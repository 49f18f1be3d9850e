#include "compiler/automata/minimize.hpp"

#include <map>
#include <numeric>

namespace nerode {
namespace {

// The transitions turned round. Those into the dead state, most of a table, are left out.
class Predecessors {
 public:
  struct Edge {
    StateId from;
    std::uint8_t byte_class;
  };

  explicit Predecessors(const Dfa& dfa) : first_(dfa.size() + 2) {
    for (const StateId to : dfa.transitions) first_[to + 2] += to != dead_state;
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    edges_.resize(first_.back());
    for (StateId from = 1; from < dfa.size(); ++from) {
      for (std::size_t c = 0; c < dfa.classes.size(); ++c) {
        const StateId to = dfa.row(from)[c];
        if (to != dead_state) edges_[first_[to + 1]++] = {from, static_cast<std::uint8_t>(c)};
      }
    }
  }

  std::span<const Edge> of(StateId state) const {
    return {edges_.data() + first_[state], edges_.data() + first_[state + 1]};
  }

 private:
  std::vector<std::size_t> first_;
  std::vector<Edge> edges_;
};

// Blocks of states, each contiguous in one array, that split in time proportional to the marked states.
class Partition {
 public:
  explicit Partition(StateId size) : block_of_(size), place_(size) {}

  void add_block(std::span<const StateId> states) {
    const auto begin = static_cast<std::uint32_t>(states_.size());
    for (const StateId state : states) {
      block_of_[state] = size();
      place_[state] = static_cast<std::uint32_t>(states_.size());
      states_.push_back(state);
    }
    blocks_.push_back({begin, begin, static_cast<std::uint32_t>(states_.size())});
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(blocks_.size()); }
  std::uint32_t block_of(StateId state) const { return block_of_[state]; }
  std::span<const StateId> members(std::uint32_t block) const {
    return {states_.data() + blocks_[block].begin, states_.data() + blocks_[block].end};
  }

  // Parts `marked`, which has no repeats, from the other states. Of a block's two halves, the smaller
  // gets the new number.
  void split(std::span<const StateId> marked) {
    for (const StateId state : marked) {
      Block& block = blocks_[block_of_[state]];
      if (block.marked_end == block.begin) touched_.push_back(block_of_[state]);
      const StateId displaced = states_[block.marked_end];
      std::swap(states_[place_[state]], states_[block.marked_end++]);
      std::swap(place_[state], place_[displaced]);
    }
    for (const std::uint32_t number : touched_) {
      const Block whole = blocks_[number];
      Block larger{whole.begin, whole.begin, whole.marked_end};
      Block smaller{whole.marked_end, whole.marked_end, whole.end};
      if (larger.end - larger.begin < smaller.end - smaller.begin) std::swap(larger, smaller);
      blocks_[number] = larger;
      if (smaller.begin == smaller.end) continue;
      for (std::uint32_t i = smaller.begin; i < smaller.end; ++i) block_of_[states_[i]] = size();
      blocks_.push_back(smaller);
    }
    touched_.clear();
  }

 private:
  struct Block {
    std::uint32_t begin;
    std::uint32_t marked_end;
    std::uint32_t end;
  };

  std::vector<StateId> states_;
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> block_of_;
  std::vector<std::uint32_t> place_;
  std::vector<std::uint32_t> touched_;
};

// Block 0 holds the states that reach no label. The others are grouped by their labels.
Partition partition_by_label(const Dfa& dfa, const Predecessors& predecessors) {
  std::vector<bool> live(dfa.size());
  std::vector<StateId> queue;
  const auto reach = [&](StateId state) {
    if (!live[state]) queue.push_back(state);
    live[state] = true;
  };
  for (StateId state = 1; state < dfa.size(); ++state) {
    if (dfa.labels[state] != ByContext<Label>{}) reach(state);
  }
  while (!queue.empty()) {
    const StateId state = queue.back();
    queue.pop_back();
    for (const Predecessors::Edge& edge : predecessors.of(state)) reach(edge.from);
  }

  std::vector<StateId> dead;
  std::map<ByContext<Label>, std::vector<StateId>> by_label;
  for (StateId state = 0; state < dfa.size(); ++state) {
    (live[state] ? by_label[dfa.labels[state]] : dead).push_back(state);
  }
  Partition partition{dfa.size()};
  partition.add_block(dead);
  for (const auto& [label, states] : by_label) partition.add_block(states);
  return partition;
}

// New blocks are the smaller halves and come last, so the blocks not yet visited are Hopcroft's work list.
// One of the first blocks may be left out, and that is the dead one.
void refine(Partition& partition, const Predecessors& predecessors, std::size_t class_count) {
  std::vector<std::vector<StateId>> sources(class_count);
  std::vector<std::uint8_t> used;
  for (std::uint32_t splitter = 1; splitter < partition.size(); ++splitter) {
    for (const StateId state : partition.members(splitter)) {
      for (const Predecessors::Edge& edge : predecessors.of(state)) {
        if (sources[edge.byte_class].empty()) used.push_back(edge.byte_class);
        sources[edge.byte_class].push_back(edge.from);
      }
    }
    for (const std::uint8_t byte_class : used) {
      partition.split(sources[byte_class]);
      sources[byte_class].clear();
    }
    used.clear();
  }
}

Dfa quotient(const Dfa& dfa, const Partition& partition) {
  std::vector<StateId> order{dead_state};
  std::vector<StateId> number_of_block(partition.size(), dead_state);
  const auto reach = [&](StateId state) {
    const std::uint32_t block = partition.block_of(state);
    if (block == 0 || number_of_block[block] != dead_state) return;
    number_of_block[block] = static_cast<StateId>(order.size());
    order.push_back(state);
  };
  for (const ByContext<StateId>& entry : dfa.starts) {
    for (const StateId start : entry) reach(start);
  }
  for (std::size_t visited = 1; visited < order.size();) {
    for (const StateId target : dfa.row(order[visited++])) reach(target);
  }

  std::vector<StateId> number(dfa.size());
  for (StateId state = 0; state < dfa.size(); ++state) {
    number[state] = number_of_block[partition.block_of(state)];
  }
  return renumber(dfa, order, number);
}

Partition equivalent_states(const Dfa& dfa) {
  const Predecessors predecessors{dfa};
  Partition partition = partition_by_label(dfa, predecessors);
  refine(partition, predecessors, dfa.classes.size());
  return partition;
}

}  // namespace

Dfa minimize(const Dfa& dfa) {
  return merge_classes(quotient(dfa, equivalent_states(dfa)));
}

}  // namespace nerode
