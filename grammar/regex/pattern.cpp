// Checks, parses and lowers a lone regex.
#include "grammar/regex/pattern.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/regex/lower.hpp"
#include "grammar/regex/parser.hpp"
#include "grammar/source/text_check.hpp"

namespace nerode {
namespace {

std::vector<std::string> list_group_names(const SyntaxTree& tree) {
  std::vector<std::string> names(1);
  for (const SyntaxNode& node : tree.nodes) {
    if (node.op != SyntaxNode::Op::Capture) continue;
    names.resize(std::max(names.size(), std::size_t{node.group} + 1));
    names[node.group] = node.name;
  }
  return names;
}

}  // namespace

std::optional<Pattern> read_pattern(std::string_view text, RegexFlags flags, RegexPool& pool,
                                    Diagnostics& diagnostics) {
  if (const std::size_t invalid = find_invalid_utf8(text); invalid != std::string_view::npos) {
    diagnostics.push_back({.span = Span{invalid, invalid + 1},
                           .cause = "the pattern is not valid UTF-8",
                           .remedy = fmt::format("to match this byte, write `(?b:\\x{:02X})`",
                                                 static_cast<unsigned char>(text[invalid]))});
    return std::nullopt;
  }
  Report report;
  SyntaxTree tree;
  parse_regex(text, {0, text.size()}, flags, RegexDialect::Lone, tree, report);
  const LoweredRegex regex = RegexLowering(text, Captures::Keep, pool, report).lower(tree);
  report.append_to(diagnostics);
  if (report.failed()) return std::nullopt;
  return Pattern{regex.id, list_group_names(tree), flags.longest, flags.bytes || regex.has_bytes};
}

}  // namespace nerode
