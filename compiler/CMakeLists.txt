find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(LLVM 19.1 REQUIRED CONFIG)

add_library(nerode_middle STATIC
  automata/components.cpp
  automata/cycles.cpp
  automata/decisions.cpp
  automata/determinize.cpp
  automata/dfa.cpp
  automata/linear_grammar.cpp
  automata/machines.cpp
  automata/minimize.cpp
  automata/nfa_analysis.cpp
  automata/nfa_builder.cpp
  automata/packed_nfa.cpp
  automata/pair_table.cpp
  automata/product.cpp
  automata/search_dfa.cpp
  automata/state_elimination.cpp
  automata/thompson.cpp
  automata/transducers.cpp
  automata/utf8.cpp
  parsing/first_sets.cpp
  parsing/greedy_form.cpp
  parsing/greibach.cpp
  parsing/linear_nfa.cpp
  parsing/ll_table.cpp
  parsing/lr_automaton.cpp
  parsing/normal_form.cpp
  parsing/words.cpp
  plan/byte_odds.cpp
  plan/chart_plan.cpp
  plan/dfa_layout.cpp
  plan/error_tokens.cpp
  plan/explain.cpp
  plan/explain_matcher.cpp
  plan/filter.cpp
  plan/keyword_table.cpp
  plan/keywords.cpp
  plan/lane_automaton.cpp
  plan/lane_plan.cpp
  plan/lex_plan.cpp
  plan/lr_plan.cpp
  plan/marker_plan.cpp
  plan/matcher_plan.cpp
  plan/needless_starts.cpp
  plan/openings.cpp
  plan/parser_plan.cpp
  plan/rarest_cut.cpp
  plan/rule_diagnostics.cpp
  plan/rule_matches.cpp
  plan/scanner_findings.cpp
  plan/scanner_plan.cpp
  plan/shuffle_tables.cpp
  plan/simplify_pattern.cpp
  plan/token_automaton.cpp
  plan/trailing_context.cpp
  plan/transducer_plan.cpp
  plan/walk_plan.cpp)
nerode_own_target(nerode_middle)
target_link_libraries(nerode_middle PUBLIC nerode_grammar nerode_runtime)

add_library(nerode_llvm STATIC
  llvm/byte_branch.cpp
  llvm/chart_code.cpp
  llvm/dfa_code.cpp
  llvm/filter_code.cpp
  llvm/finish.cpp
  llvm/function.cpp
  llvm/harvest.cpp
  llvm/jit.cpp
  llvm/lex_module.cpp
  llvm/lr_code.cpp
  llvm/matcher_module.cpp
  llvm/module.cpp
  llvm/parser_module.cpp
  llvm/scalar_trace.cpp
  llvm/scanner_module.cpp
  llvm/search.cpp
  llvm/shuffle_trace.cpp
  llvm/skip.cpp
  llvm/state_code.cpp
  llvm/target.cpp
  llvm/transducer_module.cpp
  llvm/value.cpp
  llvm/vectors.cpp
  llvm/walk.cpp
  llvm/whole_match.cpp)
nerode_own_target(nerode_llvm)
target_include_directories(nerode_llvm SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
# Debian's LLVM folder has only a link to the library. With that folder as the run path, dpkg-shlibdeps at random
# takes the link's package for the library's, and leaves LLVM out of the .deb's dependencies.
get_target_property(llvm_library LLVM LOCATION)
file(REAL_PATH ${llvm_library} llvm_library)
target_link_libraries(nerode_llvm PUBLIC nerode_middle PRIVATE ${llvm_library})

# The files of emit/templates, and FlexLexer.h, become the texts that emit/templates.hpp gives.
file(GLOB_RECURSE templates CONFIGURE_DEPENDS emit/templates/*)
set(template_entries "")
foreach(file IN LISTS templates ITEMS ${PROJECT_SOURCE_DIR}/runtime/include/nerode/FlexLexer.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} content)
  string(REGEX REPLACE "^.*/(emit/templates|include/nerode)/" "" name ${file})
  string(APPEND template_entries "  if (path == \"${name}\") return R\"nerode(${content})nerode\";\n")
endforeach()
configure_file(emit/template_texts.cpp.in template_texts.cpp @ONLY)

add_library(nerode_emit STATIC
  emit/c_text.cpp
  emit/headers.cpp
  emit/inline_assembly.cpp
  emit/lex_interface.cpp
  emit/lex_scanner.cpp
  emit/lex_tables.cpp
  emit/names.cpp
  emit/templates.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/template_texts.cpp)
nerode_own_target(nerode_emit)
target_compile_definitions(nerode_emit PUBLIC NERODE_VERSION="${PROJECT_VERSION}")
target_link_libraries(nerode_emit PUBLIC nerode_middle)

add_library(nerode_draw STATIC
  draw/dot.cpp
  draw/machine_figure.cpp
  draw/railroad.cpp
  draw/text.cpp
  draw/track_grid.cpp)
nerode_own_target(nerode_draw)
target_link_libraries(nerode_draw PUBLIC nerode_grammar)

add_library(nerode_commands STATIC
  cli/bounded_comparison.cpp
  cli/check.cpp
  cli/check/facts.cpp
  cli/check/grammar.cpp
  cli/check/scanner.cpp
  cli/compare.cpp
  cli/compile.cpp
  cli/config.cpp
  cli/constructions.cpp
  cli/description.cpp
  cli/file_kind.cpp
  cli/input.cpp
  cli/installation.cpp
  cli/json.cpp
  cli/language.cpp
  cli/lex.cpp
  cli/lex_reports.cpp
  cli/match.cpp
  cli/match/blocks.cpp
  cli/match/context_lines.cpp
  cli/match/finder.cpp
  cli/match/input_walk.cpp
  cli/match/line_search.cpp
  cli/match/options.cpp
  cli/match/pattern_list.cpp
  cli/match/printer.cpp
  cli/match/query.cpp
  cli/output.cpp
  cli/parse.cpp
  cli/parse/report.cpp
  cli/process.cpp
  cli/progress.cpp
  cli/run.cpp
  cli/scan.cpp
  cli/scan_lex.cpp
  cli/shared_library.cpp
  cli/show.cpp
  cli/show/automata.cpp
  cli/show/grammars.cpp
  cli/show/parses.cpp
  cli/token_listing.cpp
  cli/word_parser.cpp)
nerode_own_target(nerode_commands)
target_link_libraries(nerode_commands PUBLIC nerode_draw nerode_emit nerode_llvm PRIVATE nlohmann_json::nlohmann_json)

add_executable(nerode cli/main.cpp)
add_executable(nerode-lex cli/lex_main.cpp)
foreach(program nerode nerode-lex)
  add_executable(nerode::${program} ALIAS ${program})
  nerode_own_target(${program})
  target_link_libraries(${program} PRIVATE nerode_commands)
endforeach()
target_link_libraries(nerode PRIVATE CLI11::CLI11)
set_target_properties(nerode nerode-lex PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/bin>
  INSTALL_RPATH_USE_LINK_PATH ON)

file(RELATIVE_PATH bin_to_include ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(cli/installation.cpp PROPERTIES
  COMPILE_DEFINITIONS "NERODE_BIN_TO_INCLUDE=\"${bin_to_include}\";NERODE_BIN_TO_LIB=\"${bin_to_lib}\"")
