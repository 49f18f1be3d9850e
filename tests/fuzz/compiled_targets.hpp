// The fuzzers' targets that compare compiled code with the oracles.
#pragma once

#include <string_view>

namespace nerode::test {

// The first line is a pattern, and the rest a text.
void fuzz_matcher(std::string_view input);

// The input is a .nrd file. The texts are made from its rules.
void fuzz_scanner(std::string_view input);

// The input is a grammar in a book's notation. The texts are its sentences, and near misses.
void fuzz_parser(std::string_view input);

}  // namespace nerode::test
