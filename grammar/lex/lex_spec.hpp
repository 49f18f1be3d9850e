// Reads a specification in flex's language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "grammar/lex/options.hpp"
#include "grammar/regex/regex.hpp"
#include "grammar/source/diagnostic.hpp"

namespace nerode {

// The user's C, as written.
struct CodeBlock {
  std::string text;
  std::string file;      // for #line: the source's name, or what a #line in it has set
  std::size_t line = 0;  // of the text's first byte
};

struct LexRule {
  Span span;             // of the pattern
  std::size_t line = 0;  // of the pattern, counted as for a CodeBlock
  // Ascending indices into LexSpec::conditions, with <*>, scopes and inclusive conditions resolved. An
  // <<EOF>> rule lists only the conditions that it serves, so no condition is in two of them.
  std::vector<std::uint32_t> conditions;

  bool end_of_file = false;  // <<EOF>>, which has no regex
  bool at_line_start = false;
  RegexId head{};               // on bytes: no Chars, Assert or Capture nodes
  std::optional<RegexId> tail;  // the trailing context; `$` gives a newline

  bool shares_next_action = false;  // `|`; on the last rule, the next action is the default rule's
  bool does_nothing = false;        // the action holds only blanks, comments, braces and semicolons
  CodeBlock action;
  std::vector<CodeBlock> code_after;  // indented or %{ %} code between this rule and the next
};

struct LexSpec {
  LexOptions options;
  std::vector<std::string> conditions;  // INITIAL first
  std::vector<CodeBlock> top;           // %top
  std::vector<CodeBlock> declarations;  // the code and comments of the first section
  std::vector<CodeBlock> prologue;      // the code of the second section before any rule
  std::vector<LexRule> rules;           // without the default rule
  std::optional<CodeBlock> epilogue;    // the third section
  RegexPool regexes;
};

// Adds a regex for all that the rule looks at: its anchor, its head and its trailing context.
RegexId add_whole_pattern(const LexRule& rule, RegexPool& regexes);

// `options` are those of the command line, which the text may change. Appends every fault that it finds to
// `diagnostics`, and gives a value unless one is an error. The text is bytes, not necessarily UTF-8.
std::optional<LexSpec> read_lex_spec(const SourceFile& file, LexOptions options, Diagnostics& diagnostics);

}  // namespace nerode
