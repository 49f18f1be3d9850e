nerode_add_test(middle_end
  SOURCES automata/automata_test.cpp automata/questions_test.cpp plan/diagnostics_test.cpp
  LIBRARIES nerode_middle nerode_oracle)
nerode_add_test(back_end SOURCES llvm/keyword_test.cpp llvm/scanner_test.cpp LIBRARIES nerode_variants)
add_subdirectory(matchers)
add_subdirectory(objects)
add_subdirectory(parsers)

find_package(nlohmann_json REQUIRED)
nerode_add_shell_test(commands
  SOURCES cli/commands_test.cpp cli/limits_test.cpp cli/match_test.cpp cli/parse_test.cpp cli/questions_test.cpp
  LIBRARIES fmt::fmt nlohmann_json::nlohmann_json)
if(instrumented)
  # These link the runtime without this build's flags, or cap the address space.
  set(left_out Commands.CompileServes* Commands.CompileEmits* Commands.CompilePins* *.*CopesWithAnyName*
    CompilePatterns.TakesPatternsThatFit* Parse.HeadersTakeAnyNames Questions.CompileAcceptors* Limits.Extreme*)
  list(JOIN left_out : left_out)
  set_tests_properties(commands PROPERTIES ENVIRONMENT GTEST_FILTER=-${left_out})
endif()
