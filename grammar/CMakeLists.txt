find_package(ICU REQUIRED COMPONENTS uc)
find_package(fmt REQUIRED)

add_library(nerode_grammar STATIC
  regex/char_set.cpp)
nerode_own_target(nerode_grammar)
target_link_libraries(nerode_grammar PUBLIC fmt::fmt PRIVATE ICU::uc)
