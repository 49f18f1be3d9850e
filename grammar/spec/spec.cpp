// The steps from the text of a .nrd file to its token rules. Each runs even after errors, to report its own.
#include "grammar/spec/spec.hpp"

#include <utility>

#include "grammar/regex/lower.hpp"
#include "grammar/source/text_check.hpp"
#include "grammar/spec/parser.hpp"
#include "grammar/spec/references.hpp"
#include "grammar/spec/rule_checks.hpp"
#include "grammar/spec/rule_table.hpp"

namespace nerode {
namespace {

// Lowers each definition once, so that all its uses share its nodes.
std::vector<RegexId> lower_definitions(const SpecSyntax& syntax, const References& references,
                                       RegexLowering lowering) {
  std::vector<std::optional<LoweredRegex>> lowered(syntax.definitions.size());
  // A name that is unknown, or that closes a cycle, has been reported.
  const RegexLowering::ResolveReference resolve = [&](const SyntaxNode& reference) {
    const auto meaning = references.meaning.find(reference.name);
    if (meaning == references.meaning.end() || !lowered[meaning->second])
      return LoweredRegex{lowering.nothing()};
    return *lowered[meaning->second];
  };
  std::vector<RegexId> regexes(lowered.size());
  for (const std::size_t index : references.order) {
    lowered[index] = lowering.lower(syntax.definitions[index].expression, resolve);
    regexes[index] = lowered[index]->id;
  }
  return regexes;
}

TokenRules read_token_rules(std::string_view text, Report& report) {
  TokenRules tokens;
  const SpecSyntax syntax = parse_spec(text, report);
  const References references = resolve_references(syntax, report);
  check_rule_expressions(syntax, references, report);
  const std::vector<RegexId> regexes =
      lower_definitions(syntax, references, RegexLowering(text, Captures::Drop, tokens.regexes, report));
  build_rule_table(syntax, regexes, tokens, report);
  return tokens;
}

}  // namespace

std::optional<Spec> read_spec(const SourceFile& file, Diagnostics& diagnostics) {
  if (std::optional<Diagnostic> fault = check_text(file.text)) {
    diagnostics.push_back(std::move(*fault));
    return std::nullopt;
  }
  Report report;
  Spec spec{read_token_rules(file.text, report)};
  report.append_to(diagnostics);
  if (report.failed()) return std::nullopt;
  return spec;
}

}  // namespace nerode
