#include "compiler/cli/word_parser.hpp"

#include <algorithm>
#include <set>

#include "compiler/cli/constructions.hpp"
#include "compiler/cli/failure.hpp"
#include "compiler/parsing/kind_bytes.hpp"
#include "grammar/regex/writing.hpp"
#include "grammar/source/utf8.hpp"

namespace nerode::cli {
namespace {

JitParser compile(const cfg::Grammar& grammar, const Budget& budget) {
  TokenRules tokens{.kinds = std::vector<std::string>(grammar.terminals.size()), .modes = {"main"}};
  for (cfg::TerminalId kind = 1; kind + 1 < grammar.terminals.size(); ++kind)
    tokens.rules.push_back({.regex = cfg::add_kind_regex(tokens.regexes, kind), .kind = kind, .modes = {0}});
  Diagnostics ignored;
  const std::optional<ScannerPlan> scanner = plan_scanner(tokens, {.use_lanes = false}, ignored);
  const std::optional<ParserPlan> parser = plan_parser(grammar, {budget, ParserEngine::Cyk}, ignored);
  if (!scanner || !parser) refuse_size("the normal form", budget);
  return or_fail(JitParser::compile(*scanner, *parser, host_cpu()));
}

}  // namespace

WordParser::WordParser(const cfg::Grammar& grammar, const Budget& budget) : code_(compile(grammar, budget)) {}

std::string WordParser::encode(const cfg::Word& word) {
  std::string bytes;
  for (const char16_t kind : word) bytes += cfg::bytes_of(kind);
  return bytes;
}

cfg::Grammar with_plain_names(cfg::Grammar grammar) {
  std::set<std::string> taken{"$", "ε"};
  for (const cfg::Variable& variable : grammar.variables) taken.insert(variable.name);
  for (const cfg::Terminal& terminal : grammar.terminals) taken.insert(terminal.name);
  for (cfg::Terminal& terminal : grammar.terminals) {
    const std::string text = terminal.text.value_or(" ");
    if (terminal.name == '"' + text + '"' && text.find_first_of(" ,|") == std::string::npos &&
        !taken.contains(text))
      terminal.name = text;
  }
  grammar.terminals[cfg::end_of_input].name = "$";
  return grammar;
}

bool has_only_letters(const cfg::Grammar& grammar) {
  return std::all_of(grammar.terminals.begin() + 1, grammar.terminals.end() - 1,
                     [](const cfg::Terminal& terminal) {
                       return terminal.text && !terminal.text->empty() &&
                              decode_utf8(*terminal.text, 0).length == terminal.text->size();
                     });
}

std::string spell(const cfg::Grammar& grammar, const cfg::Word& word) {
  return spell(grammar, word, has_only_letters(grammar) ? "" : " ");
}

std::string spell(const cfg::Grammar& grammar, const cfg::Word& word, std::string_view gap) {
  std::string text;
  for (const char16_t kind : word)
    text.append(text.empty() ? "" : gap)
        .append(grammar.terminals[kind].text.value_or(grammar.terminals[kind].name));
  return text;
}

std::string describe(const BasicParse<>::Node& root) {
  constexpr std::size_t most_bytes = 20'000;
  std::string text;
  bool is_cut = false;
  root.walk(
      [&](const BasicParse<>::Node& node) {
        is_cut = text.size() > most_bytes;
        if (is_cut) return;
        const bool is_bracket = node.is_token() && node.name().find_first_of("()") != std::string_view::npos;
        text.append(text.empty() || text.back() == '(' ? "" : " ");
        text.append(is_bracket && !node.name().starts_with('"') ? quote(node.name()) : node.name())
            .append(node.is_token() ? "" : "(");
      },
      [&](const BasicParse<>::Node& node) { text += node.is_token() || is_cut ? "" : ")"; });
  return is_cut ? text + "…" : text;
}

}  // namespace nerode::cli
