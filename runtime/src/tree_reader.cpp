#include "runtime/src/tree_reader.hpp"

#include <algorithm>

namespace nerode::runtime {

bool TreeReader::stays_in_cycle(Item item, Item part) const {
  const ChartVariable* const variables = chart_.tables().variables;
  return part.start == item.start && part.end == item.end && variables[item.variable].cycle != 0 &&
         variables[item.variable].cycle == variables[part.variable].cycle;
}

Choice TreeReader::first_exit(Item item) const {
  for (Choice choice; chart_.advance(item, choice);) {
    if (std::ranges::none_of(chart_.parts_of(item, choice),
                             [&](Item part) { return stays_in_cycle(item, part); }))
      return choice;
  }
  return {};
}

Choice TreeReader::first_choice(Item item) {
  if (item.start == item.end) return {chart_.tables().variables[item.variable].empty_rule, item.end};
  Choice found = first_exit(item);
  std::size_t count = 0;
  queue_[count++] = item.variable;
  for (std::size_t next = 0; found.rule == absent && next < count; ++next) {
    const Item from{queue_[next], item.start, item.end};
    for (Choice choice; found.rule == absent && chart_.advance(from, choice);) {
      for (const Item part : chart_.parts_of(from, choice)) {
        if (!stays_in_cycle(from, part) || part == item || first_steps_[part.variable].rule != absent)
          continue;
        first_steps_[part.variable] = next == 0 ? choice : first_steps_[from.variable];
        queue_[count++] = part.variable;
        if (first_exit(part).rule != absent) found = first_steps_[part.variable];
      }
    }
  }
  while (count > 1) first_steps_[queue_[--count]] = {};
  return found;
}

// After the first choice come the others, in their natural order.
bool TreeReader::change_last_decision() {
  while (!decisions_.empty()) {
    auto& [item, choice] = decisions_.back();
    const Choice first = first_choice(item);
    if (choice == first) choice = {};
    while (chart_.advance(item, choice)) {
      if (choice != first) return true;
    }
    decisions_.pop();
  }
  return false;
}

bool TreeReader::expand(Item item, Choice choice) {
  const BinaryRule& rule = chart_.tables().rules[choice.rule];
  if (item.variable < rule_count_ &&
      !tasks_.push({item, static_cast<std::uint32_t>(pending_.size()), rule.alternative}))
    return false;
  if (rule.form == BinaryRule::Form::Token) {
    const TokenList::Span span = chart_.tokens().spans[item.start];
    return pending_.push({span.start << node_offset_shift | rule.left,
                          span.end << node_offset_shift | NERODE_TOKEN_ALTERNATIVE, 0, 0});
  }
  const Parts parts = chart_.parts_of(item, choice);
  return (parts.count < 2 || tasks_.push({parts.items[1]})) &&
         (parts.count < 1 || tasks_.push({parts.items[0]}));
}

bool TreeReader::close(const Task& task, List<nerode_stored_node>& nodes) {
  const auto first = static_cast<std::uint32_t>(nodes.size());
  const auto count = static_cast<std::uint32_t>(pending_.size() - task.height);
  if (!nodes.make_room(count)) return false;
  std::copy(pending_.begin() + task.height, pending_.end(), nodes.end());
  nodes.set_size(nodes.size() + count);
  pending_.set_size(task.height);
  const List<TokenList::Span>& spans = chart_.tokens().spans;
  const std::uint64_t end = task.item.end == 0 ? 0 : spans[task.item.end - 1].end;
  return pending_.push({spans[task.item.start].start << node_offset_shift | task.item.variable,
                        end << node_offset_shift | task.alternative, first, count});
}

nerode_verdict TreeReader::next(List<nerode_stored_node>& nodes) {
  if (status_ != NERODE_ACCEPTED) return status_;
  if (started_ && !change_last_decision()) return status_ = NERODE_REJECTED;
  if (!started_) {
    const std::uint32_t variables = chart_.tables().variable_count;
    if (!queue_.reserve(variables) || !first_steps_.reserve(variables))
      return status_ = NERODE_PARSE_NO_MEMORY;
    std::fill_n(first_steps_.data(), variables, Choice{});
    started_ = true;
  }
  const std::uint64_t most_decisions = std::min<std::uint64_t>(
      limit_ / (sizeof(Decision) + sizeof(Task) + sizeof(nerode_stored_node)), INT32_MAX);
  nodes.set_size(0);
  bool sound = tasks_.push({chart_.root()});
  for (std::size_t made = 0; sound && !tasks_.empty();) {
    const Task task = tasks_.pop();
    if (task.height != absent) {
      sound = close(task, nodes);
      continue;
    }
    if (made == most_decisions) return status_ = NERODE_PARSE_TOO_LARGE;
    sound = (made < decisions_.size() || decisions_.push({task.item, first_choice(task.item)})) &&
            expand(task.item, decisions_[made].choice);
    ++made;
  }
  return status_ = sound && nodes.push(pending_.pop()) ? NERODE_ACCEPTED : NERODE_PARSE_NO_MEMORY;
}

}  // namespace nerode::runtime
