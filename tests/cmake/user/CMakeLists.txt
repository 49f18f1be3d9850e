# A user's project with a scanner, patterns, parsers and an old .l file.
cmake_minimum_required(VERSION 3.21)
project(user C CXX)

if(DEFINED NERODE_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(nerode GIT_REPOSITORY ${NERODE_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(nerode)
elseif(NOT TARGET nerode::nerode)
  find_package(nerode REQUIRED)
endif()

add_custom_command(
  OUTPUT old.c
  COMMAND nerode::nerode-lex -o old.c ${CMAKE_CURRENT_SOURCE_DIR}/old.l
  DEPENDS old.l
  VERBATIM)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/old.c PROPERTIES COMPILE_OPTIONS -w)
add_executable(user main.cpp ${CMAKE_CURRENT_BINARY_DIR}/old.c)
target_compile_features(user PRIVATE cxx_std_17)
nerode_generate(user mixed.nrd)
nerode_generate(user brackets.cfg OPTIONS --engine=cyk)
