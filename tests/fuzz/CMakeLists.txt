nerode_add_test(fuzz_seeds SOURCES seeds_test.cpp targets.cpp LIBRARIES nerode_oracle nerode_llvm)
target_compile_definitions(fuzz_seeds_tests PRIVATE NERODE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(nerode-fuzz fuzzer.cpp targets.cpp)
  nerode_own_target(nerode-fuzz)
  target_link_libraries(nerode-fuzz PRIVATE nerode_oracle nerode_llvm)
  target_link_options(nerode-fuzz PRIVATE -fsanitize=fuzzer)
endif()
