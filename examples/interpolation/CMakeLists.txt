cmake_minimum_required(VERSION 3.21)
project(interpolation CXX)

if(NOT TARGET nerode::nerode)
  find_package(nerode REQUIRED)
endif()

add_executable(interpolation main.cpp)
target_compile_features(interpolation PRIVATE cxx_std_17)
nerode_generate(interpolation interpolation.nrd)
