nerode_add_test(parsers
  SOURCES cases_test.cpp random_test.cpp tables_test.cpp
  LIBRARIES nerode_oracle nerode_llvm)
