nerode_add_shell_test(package SOURCES package_test.cpp)
add_dependencies(package_tests nerode-lex)
target_compile_definitions(package_tests PRIVATE NERODE_INSTALL=$<BOOL:${NERODE_INSTALL}>)

# The examples are part of this build too, so that its warnings and clang-tidy see them.
foreach(example c-tokens json-tokens interpolation log-fields)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples/${example} ${PROJECT_BINARY_DIR}/examples/${example})
  string(MAKE_C_IDENTIFIER ${example} target)
  nerode_own_target(${target})
endforeach()
