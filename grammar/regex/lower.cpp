// One pass over a tree's nodes, children first, that resolves flags, classes and references.
#include "grammar/regex/lower.hpp"

namespace nerode {

using Syntax = SyntaxNode::Op;
using Op = RegexNode::Op;

LoweredRegex RegexLowering::lower(const SyntaxTree& tree, const ResolveReference& resolve) {
  std::vector<LoweredRegex> lowered;
  lowered.reserve(tree.nodes.size());
  for (const SyntaxNode& node : tree.nodes) {
    if (node.op == Syntax::Reference) {
      lowered.push_back(resolve(node));
      continue;
    }
    bool has_bytes = node.flags.bytes || node.op == Syntax::AnyByte;
    std::vector<RegexId> children;
    children.reserve(node.children.size());
    for (const SyntaxId id : node.children) {
      const LoweredRegex& child = lowered[static_cast<std::size_t>(id)];
      children.push_back(child.id);
      has_bytes = has_bytes || child.has_bytes;
    }
    lowered.push_back({lower_node(node, std::move(children), has_bytes), has_bytes});
  }
  return lowered.empty() ? LoweredRegex{nothing()} : lowered.back();
}

RegexId RegexLowering::nothing() {
  return pool_.add({.op = Op::Union});
}

RegexId RegexLowering::lower_node(const SyntaxNode& node, std::vector<RegexId> children, bool has_bytes) {
  switch (node.op) {
    case Syntax::Literal: return lower_literal(node);
    case Syntax::Dot: {
      const CharSet excluded = node.flags.dot_all ? CharSet() : CharSet('\n', '\n');
      return one_of(complement(excluded, last_unit(node.flags)), node.flags.bytes);
    }
    case Syntax::AnyByte: return one_of(CharSet(0, max_byte), true);
    case Syntax::Class: return lower_class(node);
    case Syntax::Assert: return pool_.add({.op = Op::Assert, .assertion = node.assertion});
    case Syntax::Concat: return pool_.add({.op = Op::Concat, .children = std::move(children)});
    case Syntax::Union: return pool_.add({.op = Op::Union, .children = std::move(children)});
    case Syntax::Repeat:
      return pool_.add({.op = Op::Repeat,
                        .children = std::move(children),
                        .min = node.min,
                        .max = node.max,
                        .greedy = node.greedy});
    case Syntax::Capture:
      if (captures_ == Captures::Drop || node.group == 0) return children.front();
      return pool_.add({.op = Op::Capture,
                        .children = std::move(children),
                        .group = node.group,
                        .group_name = std::string(node.name)});
    case Syntax::Complement:
      return pool_.add({.op = Op::Difference, .children = {any_word(has_bytes), children.front()}});
    case Syntax::Intersection: return pool_.add({.op = Op::Intersection, .children = std::move(children)});
    case Syntax::Difference: return pool_.add({.op = Op::Difference, .children = std::move(children)});
    case Syntax::Reference: break;  // resolved by the caller
  }
  return nothing();
}

RegexId RegexLowering::lower_literal(const SyntaxNode& node) {
  std::vector<RegexId> units;
  units.reserve(node.units.size());
  for (const char32_t unit : node.units) {
    units.push_back(one_of(fold_case(CharSet(unit, unit), node.flags), node.flags.bytes));
  }
  return units.size() == 1 ? units.front() : pool_.add({.op = Op::Concat, .children = std::move(units)});
}

RegexId RegexLowering::lower_class(const SyntaxNode& node) {
  const std::pair key{text_.substr(node.span.begin, node.span.end - node.span.begin), node.flags};
  if (const auto known = class_nodes_.find(key); known != class_nodes_.end()) return known->second;
  std::optional<CharSet> set = classes_.resolve(node);
  if (!set) return nothing();
  return class_nodes_[key] = one_of(std::move(*set), node.flags.bytes);
}

RegexId RegexLowering::any_word(bool bytes) {
  const RegexId any = one_of(CharSet(0, bytes ? max_byte : max_code_point), bytes);
  return pool_.add({.op = Op::Repeat, .children = {any}, .max = RegexNode::unbounded});
}

RegexId RegexLowering::one_of(CharSet set, bool bytes) {
  const auto [entry, is_new] = set_nodes_.try_emplace({bytes, std::move(set)});
  if (is_new) entry->second = pool_.add({.op = bytes ? Op::Bytes : Op::Chars, .set = entry->first.second});
  return entry->second;
}

}  // namespace nerode
