// The ASCII classes that descriptions are spelled in. Unlike <cctype>, these ignore the locale.
#pragma once

#include <cstddef>
#include <string_view>

namespace nerode {

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_octal_digit(char c) {
  return c >= '0' && c <= '7';
}
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_name_start(char c) {
  return is_letter(c) || c == '_';
}
constexpr bool is_name_part(char c) {
  return is_name_start(c) || is_digit(c);
}
constexpr bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}
constexpr char to_lower(char c) {
  return is_letter(c) ? static_cast<char>(c | 0x20) : c;
}
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f');
}

// The offset of the first character from `offset` on that `accepts` refuses, or the text's size.
template <class Predicate>
constexpr std::size_t skip_while(std::string_view text, std::size_t offset, Predicate accepts) {
  while (offset < text.size() && accepts(text[offset])) ++offset;
  return offset;
}

}  // namespace nerode
