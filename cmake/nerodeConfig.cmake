# For find_package(nerode): the targets nerode::nerode, nerode::nerode-lex and nerode::runtime, and nerode_generate.
include("${CMAKE_CURRENT_LIST_DIR}/nerodeTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/NerodeGenerate.cmake")
