// The parts of backslash escapes that regexes and quoted literals share.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "grammar/source/cursor.hpp"

namespace nerode {

// The character that a backslash and `letter` stand for in C.
constexpr std::optional<char32_t> control_escape(char letter) {
  switch (letter) {
    case 'a': return U'\a';
    case 'f': return U'\f';
    case 'n': return U'\n';
    case 'r': return U'\r';
    case 't': return U'\t';
    case 'v': return U'\v';
    default: return std::nullopt;
  }
}

// Takes `width` hexadecimal digits, or any number of them in braces. The value may exceed every code point.
inline std::optional<char32_t> take_hex_code(Cursor& cursor, std::size_t width) {
  const bool braced = cursor.take("{");
  const std::string_view digits = cursor.take_while(is_hex_digit, braced ? std::string_view::npos : width);
  const bool complete = braced ? cursor.take("}") && !digits.empty() : digits.size() == width;
  if (!complete) return std::nullopt;
  return number_value(digits, 16);
}

}  // namespace nerode
