cmake_minimum_required(VERSION 3.21)
project(calculator CXX)

if(NOT TARGET nerode::nerode)
  find_package(nerode REQUIRED)
endif()

add_executable(calculator main.cpp)
target_compile_features(calculator PRIVATE cxx_std_17)
nerode_generate(calculator calc.nrd)
