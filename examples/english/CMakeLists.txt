cmake_minimum_required(VERSION 3.21)
project(english C)

if(NOT TARGET nerode::nerode)
  find_package(nerode REQUIRED)
endif()

add_executable(english main.c)
nerode_generate(english english.cfg OPTIONS --engine=cyk)
