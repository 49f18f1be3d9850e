cmake_minimum_required(VERSION 3.21)
project(log_fields CXX)

if(NOT TARGET nerode::nerode)
  find_package(nerode REQUIRED)
endif()

add_executable(log_fields main.cpp)
target_compile_features(log_fields PRIVATE cxx_std_17)
nerode_generate(log_fields log_fields.nrd)
