cmake_minimum_required(VERSION 3.21)
project(json CXX)

if(NOT TARGET nerode::nerode)
  find_package(nerode REQUIRED)
endif()

# The same program with each engine.
foreach(engine auto cyk)
  add_executable(json_${engine} main.cpp)
  target_compile_features(json_${engine} PRIVATE cxx_std_17)
  nerode_generate(json_${engine} json.nrd OPTIONS --engine=${engine})
endforeach()
