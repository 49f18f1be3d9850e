// JSON by flex -Cf and bison, as LALR and as GLR.
#pragma once

#include <cstddef>
#include <string>

namespace nerode::bench {

// The text ends with two NULs, which are no part of it. Each gives 0 for a text that it rejects, and
// otherwise the number of nodes in the tree that it has built, or 1.
std::size_t bison_lalr_verdict(std::string& text);
std::size_t bison_lalr_tree(std::string& text);
std::size_t bison_glr_verdict(std::string& text);
std::size_t bison_glr_tree(std::string& text);

}  // namespace nerode::bench
