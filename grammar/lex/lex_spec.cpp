// Reads the sections in turn, and settles the options that depend on one another or on the code.
#include "grammar/lex/lex_spec.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "grammar/lex/c_text.hpp"
#include "grammar/lex/sections.hpp"
#include "grammar/source/text_check.hpp"

namespace nerode {
namespace {

// Where the text turns on one of the options. Nowhere, if they come from the command line.
std::optional<Span> place_of(const LexDeclarations& declarations,
                             std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    const auto found = declarations.options.find(name);
    if (found != declarations.options.end()) return found->second;
  }
  return std::nullopt;
}

void settle_options(LexOptions& options, const LexDeclarations& declarations, LexSource& source) {
  if (options.bison_locations) options.bison_bridge = true;
  const std::string_view bridge = options.bison_locations ? "bison-locations" : "bison-bridge";
  const auto exclude = [&](bool both_set, std::string_view first, std::string_view second) {
    if (!both_set) return;
    source.add({Severity::Error, place_of(declarations, {second, first}),
                fmt::format("the options `{}` and `{}` cannot be combined", first, second),
                "drop one of them"});
  };
  exclude(options.cxx && options.reentrant, "c++", "reentrant");
  exclude(options.cxx && options.bison_bridge, "c++", bridge);
  exclude(options.cxx && options.lex_compat, "c++", "lex-compat");
  exclude(options.lex_compat && options.reentrant, "lex-compat", "reentrant");
  exclude(options.lex_compat && options.bison_bridge, "lex-compat", bridge);
  if (!options.cxx && !options.yyclass.empty()) {
    source.add({Severity::Error, place_of(declarations, {"yyclass"}), "`yyclass` needs a C++ scanner",
                "add the option `c++`"});
  }
  if (options.cxx && options.array) {
    source.add({Severity::Warning, place_of(declarations, {"array"}),
                "`%array` is ignored in a C++ scanner, where yytext is a pointer", "remove it"});
    options.array = false;
  }
  if (options.lex_compat) {
    options.array = true;
    options.yylineno = true;
    options.use_read = false;
  }
}

// The third section is left out: a macro that it defines comes too late for the actions.
bool code_uses(const LexSpec& spec, std::string_view name) {
  const auto in_block = [&](const CodeBlock& block) { return uses_name(block.text, name); };
  const auto in_blocks = [&](const std::vector<CodeBlock>& all) {
    return std::ranges::any_of(all, in_block);
  };
  return in_blocks(spec.top) || in_blocks(spec.declarations) || in_blocks(spec.prologue) ||
         std::ranges::any_of(spec.rules, [&](const LexRule& rule) {
           return in_block(rule.action) || in_blocks(rule.code_after);
         });
}

}  // namespace

std::optional<LexSpec> read_lex_spec(const SourceFile& file, LexOptions options, Diagnostics& diagnostics) {
  if (std::optional<Diagnostic> fault = check_line_ends(file.text)) {
    diagnostics.push_back(std::move(*fault));
    return std::nullopt;
  }
  LexSpec spec{.options = std::move(options)};
  LexSource source(file);
  Cursor in(file.text, {0, file.text.size()});
  in.take("\xEF\xBB\xBF");

  const LexDeclarations declarations = read_definitions_section(in, source, spec);
  settle_options(spec.options, declarations, source);
  if (in.looks_at("%%")) {
    skip_line(in);
    read_rules_section(in, source, declarations, spec);
  } else if (!source.report().failed()) {
    const std::size_t end = file.text.find_last_not_of("\r\n") + 1;  // npos + 1 is 0
    source.error({end, end}, "the specification has no rules section", "put a `%%` line before the rules");
  }
  if (in.looks_at("%%")) {
    skip_line(in);
    spec.epilogue = source.code({in.offset(), file.text.size()});
  }
  spec.options.reject =
      spec.options.declared_reject.value_or(spec.options.reject || code_uses(spec, "REJECT"));
  spec.options.yymore =
      spec.options.declared_yymore.value_or(spec.options.yymore || code_uses(spec, "yymore"));

  Diagnostics found;
  source.report().append_to(found);
  for (Diagnostic& diagnostic : found) {
    if (spec.options.warnings || diagnostic.severity == Severity::Error)
      diagnostics.push_back(std::move(diagnostic));
  }
  if (source.report().failed()) return std::nullopt;
  return spec;
}

RegexId add_whole_pattern(const LexRule& rule, RegexPool& regexes) {
  RegexNode whole{RegexNode::Op::Concat};
  if (rule.at_line_start)
    whole.children.push_back(regexes.add({.op = RegexNode::Op::Assert, .assertion = Assertion::LineStart}));
  whole.children.push_back(rule.head);
  if (rule.tail) whole.children.push_back(*rule.tail);
  return regexes.add(std::move(whole));
}

}  // namespace nerode
