// Marks the definitions that rules reach, and looks through their nodes.
#include "grammar/spec/rule_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

namespace nerode {
namespace {

bool is_unicode_boundary(const SyntaxNode& node) {
  return node.op == SyntaxNode::Op::Assert && (node.assertion == Assertion::UnicodeWordBoundary ||
                                               node.assertion == Assertion::NotUnicodeWordBoundary);
}

bool is_lazy_repeat(const SyntaxNode& node) {
  return node.op == SyntaxNode::Op::Repeat && !node.greedy && node.min != node.max;
}

// For each definition, a rule that it is part of, or null.
std::vector<const Definition*> find_users(const SpecSyntax& syntax, const References& references) {
  std::vector<const Definition*> users(syntax.definitions.size());
  for (auto index = references.order.rbegin(); index != references.order.rend(); ++index) {
    if (syntax.definitions[*index].is_rule()) users[*index] = &syntax.definitions[*index];
    if (users[*index] == nullptr) continue;
    for (const References::Use& use : references.uses[*index]) users[use.definition] = users[*index];
  }
  return users;
}

void check_expression(const Definition& definition, const Definition& rule, Report& report) {
  const auto notes = [&]() -> std::vector<Note> {
    if (&rule == &definition) return {};
    return {{rule.name.span, fmt::format("the rule {} uses it", cite(rule.name.text))}};
  };
  const std::vector<SyntaxNode>& nodes = definition.expression.nodes;
  if (const auto boundary = std::ranges::find_if(nodes, is_unicode_boundary); boundary != nodes.end()) {
    report.error(
        boundary->span,
        "a scanner cannot test a Unicode word boundary: it sees only one byte before and after",
        "drop it, since the longest match takes a whole word, or write `(?-u:\\b)` for the ASCII boundary",
        notes());
  }
  if (const auto lazy = std::ranges::find_if(nodes, is_lazy_repeat); lazy != nodes.end()) {
    report.add({Severity::Warning, lazy->span,
                "a lazy repeat does not stop early in a scanner: the longest match wins",
                R"(to stop at the first closing mark, exclude it with `~`, as in `"<!--" ~/.*-->.*/s "-->"`)",
                notes()});
  }
}

}  // namespace

void check_rule_expressions(const SpecSyntax& syntax, const References& references, Report& report) {
  const std::vector<const Definition*> users = find_users(syntax, references);
  for (std::size_t index = 0; index < users.size(); ++index) {
    if (users[index] != nullptr) check_expression(syntax.definitions[index], *users[index], report);
  }
}

}  // namespace nerode
