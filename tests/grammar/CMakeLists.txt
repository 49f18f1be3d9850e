find_library(NERODE_RE2_LIBRARY re2 REQUIRED)

nerode_add_test(grammar
  SOURCES book_fault_test.cpp book_grammar_test.cpp ebnf_test.cpp grammar_rule_test.cpp
    lex_fault_test.cpp lex_option_test.cpp lex_spec_test.cpp
    re2_agreement_test.cpp regex_test.cpp source_test.cpp spec_fault_test.cpp spec_test.cpp
  LIBRARIES nerode_grammar ${NERODE_RE2_LIBRARY})
