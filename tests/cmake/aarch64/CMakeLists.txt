nerode_add_shell_test(aarch64 SOURCES cases_test.cpp LIBRARIES nerode_oracle nlohmann_json::nlohmann_json)
target_compile_definitions(aarch64_tests PRIVATE NERODE_SHARED_DATA_DIR="${NERODE_SHARED_DATA_DIR}")

# The test cross-compiles this. Here it meets the warnings and clang-tidy.
add_library(aarch64_runner OBJECT runner.cpp)
nerode_own_target(aarch64_runner)
target_link_libraries(aarch64_runner PRIVATE nerode::runtime)
