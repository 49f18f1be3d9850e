// The texts of the benchmarks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "bench/texts/text.hpp"

namespace nerode::bench {

std::vector<Text> all_texts();

// The start of `text` with random bytes and characters strewn in, which cut tokens short, break UTF-8 and
// start no token. It shows that engines also agree where a clean text never leads them.
Text damaged(Text& text);

// The standard library's headers and some of LLVM's, as the compiler sees them.
std::string preprocessed_cpp();

// At least `size` bytes.
inline std::string repeat(std::string_view piece, std::size_t size) {
  std::string text;
  while (text.size() < size) text += piece;
  return text;
}

}  // namespace nerode::bench
