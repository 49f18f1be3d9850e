# Needs the C library alone, so that C programs can link it. It is optimised in every kind of build.
add_library(nerode_runtime STATIC
  src/backtracker.cpp
  src/block.cpp
  src/characters.cpp
  src/cpu.cpp
  src/driver.cpp
  src/group_finder.cpp
  src/lazy_dfa.cpp
  src/line_counter.cpp
  src/matcher.cpp
  src/mode_stack.cpp
  src/scanner.cpp
  src/searcher.cpp
  src/table_scan.cpp
  src/threads.cpp
  src/window.cpp)
# These stay objects of their own, so that only the programs that call them link them.
set(optional_sources src/group_names.cpp src/replace.cpp src/split.cpp
  src/chart.cpp src/chart_error.cpp src/lr_errors.cpp src/lr_parser.cpp src/parser.cpp src/tree_count.cpp
  src/tree_reader.cpp src/transducer.cpp)
target_sources(nerode_runtime PRIVATE ${optional_sources})
set_source_files_properties(${optional_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_library(nerode::runtime ALIAS nerode_runtime)
nerode_own_target(nerode_runtime)
target_include_directories(nerode_runtime PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# The unwind tables let an exception from a read callback pass through.
target_compile_options(nerode_runtime PRIVATE -O2 -fno-exceptions -fno-rtti -funwind-tables)
set_target_properties(nerode_runtime PROPERTIES
  EXPORT_NAME runtime
  POSITION_INDEPENDENT_CODE ON
  UNITY_BUILD ON
  ARCHIVE_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib>)
