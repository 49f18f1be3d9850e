nerode_add_test(runtime SOURCES bounds_test.cpp scanner_test.cpp LIBRARIES nerode_variants)
# The tests of linear time fail by this alone.
set_tests_properties(runtime PROPERTIES TIMEOUT 400)
