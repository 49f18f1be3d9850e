find_package(GTest REQUIRED)
find_package(fmt REQUIRED)

string(REGEX MATCH "-fsanitize|--coverage" instrumented "${CMAKE_CXX_FLAGS}")

# One test program, run by ctest as one test. `tests/NAME_tests --gtest_filter=…` runs a part of it.
function(nerode_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name}_tests ${arg_SOURCES})
  nerode_own_target(${name}_tests)
  target_link_libraries(${name}_tests PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1)
  # The tests of linear time fail by this alone.
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

# A test that uses support/shell.hpp.
function(nerode_add_shell_test name)
  nerode_add_test(${name} ${ARGN})
  add_dependencies(${name}_tests nerode nerode_runtime)
  target_compile_definitions(${name}_tests PRIVATE
    NERODE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    NERODE_BINARY_DIR="${PROJECT_BINARY_DIR}"
    NERODE_CMAKE="${CMAKE_COMMAND}")
endfunction()

add_library(nerode_oracle STATIC
  oracle/backtracker.cpp oracle/generators.cpp oracle/grammars.cpp oracle/matcher.cpp oracle/random_patterns.cpp)
nerode_own_target(nerode_oracle)
target_link_libraries(nerode_oracle PUBLIC nerode_grammar fmt::fmt)

add_library(nerode_variants STATIC support/variants.cpp)
nerode_own_target(nerode_variants)
target_compile_definitions(nerode_variants PRIVATE NERODE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(nerode_variants PUBLIC nerode_oracle nerode_llvm GTest::gtest)

add_subdirectory(grammar)
add_subdirectory(compiler)
add_subdirectory(runtime)
add_subdirectory(lex)
add_subdirectory(fuzz)
# Other projects link the runtime without this build's flags, which an instrumented runtime does not allow.
if(NOT instrumented)
  add_subdirectory(cmake)
endif()
