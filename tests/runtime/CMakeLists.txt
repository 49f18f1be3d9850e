nerode_add_test(runtime SOURCES bounds_test.cpp scanner_test.cpp LIBRARIES nerode_variants)

find_package(Threads REQUIRED)
nerode_add_test(matcher_api SOURCES matcher_api_test.cpp threads_test.cpp LIBRARIES Threads::Threads)
nerode_generate(matcher_api_tests samples.nrd)
target_link_options(matcher_api_tests PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=_Znwm)
