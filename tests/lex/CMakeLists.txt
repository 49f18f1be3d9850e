nerode_add_shell_test(lex SOURCES agreement_test.cpp behaviour_test.cpp output_test.cpp LIBRARIES nerode_oracle)
add_dependencies(lex_tests nerode-lex)
