// Reads and writes single characters of UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace nerode {

struct DecodedChar {
  char32_t value = 0;  // the byte itself where `valid` is false
  std::size_t length = 1;
  bool valid = true;
};

// The character at `offset`, which must lie inside `text`. A byte that starts no valid sequence stands alone.
DecodedChar decode_utf8(std::string_view text, std::size_t offset);

// `c` must be a code point.
std::string encode_utf8(char32_t c);

}  // namespace nerode
