find_package(ICU REQUIRED COMPONENTS uc)
find_package(fmt REQUIRED)

add_library(nerode_grammar STATIC
  cfg/analysis.cpp
  lex/byte_sets.cpp
  lex/c_text.cpp
  lex/command_line.cpp
  lex/definitions_section.cpp
  lex/lex_source.cpp
  lex/lex_spec.cpp
  lex/option_table.cpp
  lex/pattern_input.cpp
  lex/pattern_parser.cpp
  lex/rules_section.cpp
  regex/atom_parser.cpp
  regex/char_set.cpp
  regex/classes.cpp
  regex/lower.cpp
  regex/parser.cpp
  regex/pattern.cpp
  regex/refusals.cpp
  regex/rewrite.cpp
  regex/unicode.cpp
  regex/word_edges.cpp
  source/diagnostic.cpp
  source/encoding.cpp
  source/load.cpp
  source/report.cpp
  source/spelling.cpp
  source/text_check.cpp
  source/utf8.cpp
  spec/expression_parser.cpp
  spec/lexeme_stream.cpp
  spec/lexer.cpp
  spec/operand_parser.cpp
  spec/parser.cpp
  spec/pattern_table.cpp
  spec/references.cpp
  spec/rule_checks.cpp
  spec/rule_table.cpp
  spec/spec.cpp)
nerode_own_target(nerode_grammar)
target_link_libraries(nerode_grammar PUBLIC fmt::fmt PRIVATE ICU::uc)
