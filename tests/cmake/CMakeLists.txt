find_package(nlohmann_json REQUIRED)
nerode_add_shell_test(package SOURCES manual_test.cpp package_test.cpp LIBRARIES nlohmann_json::nlohmann_json)
add_dependencies(package_tests nerode-lex)
target_compile_definitions(package_tests PRIVATE NERODE_INSTALL=$<BOOL:${NERODE_INSTALL}>
                                                 NERODE_SHARED_DATA_DIR="${NERODE_SHARED_DATA_DIR}")

nerode_add_shell_test(release SOURCES release_test.cpp)
add_dependencies(release_tests nerode-lex)
target_compile_definitions(release_tests PRIVATE NERODE_INSTALL=$<BOOL:${NERODE_INSTALL}>)
add_subdirectory(aarch64)
add_subdirectory(user)
nerode_own_target(user)

# The examples are part of this build too, so that its warnings and clang-tidy see them.
foreach(example c-tokens json-tokens interpolation log-fields json calculator english)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples/${example} ${PROJECT_BINARY_DIR}/examples/${example})
  get_directory_property(targets DIRECTORY ${PROJECT_SOURCE_DIR}/examples/${example} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    nerode_own_target(${target})
  endforeach()
endforeach()
