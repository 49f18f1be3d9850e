#include "compiler/automata/thompson.hpp"

#include <algorithm>

#include "compiler/automata/determinize.hpp"
#include "compiler/automata/minimize.hpp"
#include "compiler/automata/nfa_builder.hpp"
#include "compiler/automata/product.hpp"

namespace nerode {
namespace {

using Op = RegexNode::Op;

Budgeted<Dfa> minimal_dfa(const RegexPool& pool, RegexId regex, NfaParts& parts, Meter& meter) {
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

Budgeted<Dfa> product_dfa(const RegexPool& pool, const RegexNode& node, NfaParts& parts, Meter& meter) {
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

Budgeted<NfaParts> build_products(const RegexPool& pool, std::span<const RegexId> patterns, Meter& meter) {
  NfaParts parts{pool};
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
  Budgeted<NfaParts> parts = build_products(pool, patterns, meter);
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
  Budgeted<NfaParts> parts = build_products(pool, {&pattern, 1}, meter);
  if (!parts) return parts.error();
  return minimal_dfa(pool, pattern, *parts, meter);
}

}  // namespace nerode
