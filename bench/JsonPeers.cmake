# flex -Cf with bison, in each mode, with and without a tree.

find_program(NERODE_BISON bison REQUIRED)
set(folder ${CMAKE_CURRENT_BINARY_DIR}/json_peers)
file(MAKE_DIRECTORY ${folder})
set(tokens ${PROJECT_SOURCE_DIR}/examples/json-tokens/json_tokens.nrd)
set(template ${CMAKE_CURRENT_SOURCE_DIR}/peers/json_scanner.l.in)
add_custom_command(
  OUTPUT ${folder}/scanner.l
  COMMAND nerode-bench-translate flex ${tokens} ${template} ${folder}/scanner.l
  DEPENDS nerode-bench-translate ${tokens} ${template}
  VERBATIM)

foreach(name bison_lalr_verdict bison_lalr_tree bison_glr_verdict bison_glr_tree)
  set(mode "")
  set(builds_tree 0)
  if(name MATCHES glr)
    set(mode %glr-parser)
  endif()
  if(name MATCHES tree)
    set(builds_tree 1)
  endif()
  configure_file(peers/json.y.in ${folder}/${name}.y @ONLY)
  add_custom_command(
    OUTPUT ${folder}/${name}.cpp ${folder}/${name}_scanner.inc
    COMMAND ${NERODE_FLEX} -Cf -P${name}_scanner_ -o ${folder}/${name}_scanner.inc ${folder}/scanner.l
    COMMAND ${NERODE_BISON} -o ${folder}/${name}.cpp ${folder}/${name}.y
    DEPENDS ${folder}/scanner.l ${folder}/${name}.y
    VERBATIM)
  target_sources(nerode-bench-peers PRIVATE ${folder}/${name}.cpp)
endforeach()
