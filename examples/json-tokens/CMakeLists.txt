cmake_minimum_required(VERSION 3.21)
project(json_tokens C)

if(NOT TARGET nerode::nerode)
  find_package(nerode REQUIRED)
endif()

add_executable(json_tokens main.c)
set_target_properties(json_tokens PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
nerode_generate(json_tokens json_tokens.nrd)
