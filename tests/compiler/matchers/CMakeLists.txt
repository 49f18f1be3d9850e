find_library(NERODE_RE2_LIBRARY re2 REQUIRED)
find_package(nlohmann_json REQUIRED)

nerode_add_test(matchers
  SOURCES cases_test.cpp memory_test.cpp random_test.cpp variants.cpp
  LIBRARIES nerode_oracle nerode_llvm nlohmann_json::nlohmann_json ${NERODE_RE2_LIBRARY})
target_link_options(matchers_tests PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
set_source_files_properties(cases_test.cpp PROPERTIES COMPILE_DEFINITIONS
  "NERODE_SHARED_DATA_DIR=\"${NERODE_SHARED_DATA_DIR}\";NERODE_UNICODE_DATA_DIR=\"${NERODE_UNICODE_DATA_DIR}\"")
