find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(LLVM 19.1 REQUIRED CONFIG)

add_library(nerode_middle STATIC
  automata/cycles.cpp
  automata/determinize.cpp
  automata/dfa.cpp
  automata/minimize.cpp
  automata/product.cpp
  automata/thompson.cpp
  automata/utf8.cpp
  plan/error_tokens.cpp
  plan/explain.cpp
  plan/keyword_table.cpp
  plan/keywords.cpp
  plan/lane_automaton.cpp
  plan/lane_plan.cpp
  plan/rule_diagnostics.cpp
  plan/rule_matches.cpp
  plan/scanner_plan.cpp
  plan/shuffle_tables.cpp
  plan/token_automaton.cpp
  plan/walk_plan.cpp)
nerode_own_target(nerode_middle)
target_link_libraries(nerode_middle PUBLIC nerode_grammar nerode_runtime)

add_library(nerode_llvm STATIC
  llvm/finish.cpp
  llvm/function.cpp
  llvm/harvest.cpp
  llvm/jit.cpp
  llvm/module.cpp
  llvm/scalar_trace.cpp
  llvm/scanner_module.cpp
  llvm/shuffle_trace.cpp
  llvm/skip.cpp
  llvm/target.cpp
  llvm/value.cpp
  llvm/vectors.cpp
  llvm/walk.cpp)
nerode_own_target(nerode_llvm)
target_include_directories(nerode_llvm SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
target_link_libraries(nerode_llvm PUBLIC nerode_middle PRIVATE LLVM)

# Each file in emit/templates becomes a constant, named after it, that emit/templates.hpp declares.
set(template_source "#include \"compiler/emit/templates.hpp\"\n")
foreach(file scanner.hpp.in scanner.h.in reserved_words.txt global_names.txt)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS emit/templates/${file})
  file(READ emit/templates/${file} content)
  get_filename_component(name ${file} NAME_WLE)
  string(MAKE_C_IDENTIFIER ${name} name)
  string(APPEND template_source "const std::string_view nerode::templates::${name} = R\"nerode(${content})nerode\";\n")
endforeach()
file(CONFIGURE OUTPUT template_texts.cpp CONTENT "@template_source@" @ONLY)

add_library(nerode_emit STATIC
  emit/headers.cpp
  emit/names.cpp
  emit/templates.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/template_texts.cpp)
nerode_own_target(nerode_emit)
target_compile_definitions(nerode_emit PUBLIC NERODE_VERSION="${PROJECT_VERSION}")
target_link_libraries(nerode_emit PUBLIC nerode_grammar)

add_executable(nerode
  cli/compile.cpp
  cli/config.cpp
  cli/description.cpp
  cli/input.cpp
  cli/installation.cpp
  cli/json_string.cpp
  cli/main.cpp
  cli/output.cpp
  cli/scan.cpp
  cli/shared_library.cpp)
add_executable(nerode::nerode ALIAS nerode)
nerode_own_target(nerode)
target_link_libraries(nerode PRIVATE nerode_emit nerode_llvm CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(nerode PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/bin>
  INSTALL_RPATH_USE_LINK_PATH ON)

file(RELATIVE_PATH bin_to_include ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(cli/installation.cpp PROPERTIES
  COMPILE_DEFINITIONS "NERODE_BIN_TO_INCLUDE=\"${bin_to_include}\";NERODE_BIN_TO_LIB=\"${bin_to_lib}\"")
