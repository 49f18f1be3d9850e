// A reading position in a text, for parsers written by hand.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "grammar/source/ascii.hpp"
#include "grammar/source/source_file.hpp"
#include "grammar/source/utf8.hpp"

namespace nerode {

// Reads one span of a text. Offsets count from the start of the whole text.
class Cursor {
 public:
  Cursor(std::string_view text, Span span) : text_(text.substr(0, span.end)), offset_(span.begin) {}

  std::size_t offset() const { return offset_; }
  bool at_end() const { return offset_ == text_.size(); }
  std::string_view rest() const { return text_.substr(offset_); }
  // NUL beyond the end.
  char peek(std::size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }
  bool looks_at(std::string_view prefix) const { return rest().starts_with(prefix); }
  Span span_from(std::size_t begin) const { return {begin, offset_}; }
  std::string_view text_from(std::size_t begin) const { return text_.substr(begin, offset_ - begin); }

  void move_to(std::size_t offset) { offset_ = std::min(offset, text_.size()); }
  void advance(std::size_t count = 1) { move_to(offset_ + count); }

  bool take(std::string_view prefix) {
    if (!looks_at(prefix)) return false;
    advance(prefix.size());
    return true;
  }

  // Not at the end.
  char32_t take_char() {
    const DecodedChar c = decode_utf8(text_, offset_);
    advance(c.length);
    return c.value;
  }

  template <class Predicate>
  std::string_view take_while(Predicate accepts, std::size_t most = std::string_view::npos) {
    const std::size_t begin = offset_;
    advance(skip_while(rest().substr(0, most), 0, accepts));
    return text_from(begin);
  }

 private:
  std::string_view text_;
  std::size_t offset_;
};

// The value of digits in a base up to 16. It saturates far above every code point and count.
constexpr std::uint32_t number_value(std::string_view digits, std::uint32_t base) {
  constexpr std::uint32_t ceiling = 1U << 27U;
  std::uint32_t value = 0;
  for (const char c : digits) {
    const auto digit = static_cast<std::uint32_t>(is_digit(c) ? c - '0' : to_lower(c) - 'a' + 10);
    value = std::min(value * base + digit, ceiling);
  }
  return value;
}

}  // namespace nerode
