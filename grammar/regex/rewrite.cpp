#include "grammar/regex/rewrite.hpp"

namespace nerode {
namespace {

template <class Change>
RegexPool change_nodes(const RegexPool& pool, Change change) {
  RegexPool changed;
  for (std::size_t index = 0; index < pool.size(); ++index) {
    RegexNode node = pool[static_cast<RegexId>(index)];
    change(node);
    changed.add(std::move(node));
  }
  return changed;
}

}  // namespace

RegexPool confine_to_lines(const RegexPool& pool) {
  return change_nodes(pool, [](RegexNode& node) {
    if (node.set.contains('\n')) {
      node.set = complement(unite(complement(node.set, max_code_point), CharSet('\n', '\n')), max_code_point);
    }
    if (node.op != RegexNode::Op::Assert) return;
    if (node.assertion == Assertion::TextStart) node.assertion = Assertion::LineStart;
    if (node.assertion == Assertion::TextEnd) node.assertion = Assertion::LineEnd;
  });
}

RegexPool drop_groups(const RegexPool& pool) {
  return change_nodes(pool, [](RegexNode& node) {
    if (node.op == RegexNode::Op::Capture) node = {.op = RegexNode::Op::Concat, .children = node.children};
  });
}

}  // namespace nerode
