cmake_minimum_required(VERSION 3.21)
project(c_tokens CXX)

if(NOT TARGET nerode::nerode)
  find_package(nerode REQUIRED)
endif()

add_executable(c_tokens main.cpp)
target_compile_features(c_tokens PRIVATE cxx_std_17)
nerode_generate(c_tokens c_tokens.nrd)
