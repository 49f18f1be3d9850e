// UTF-8 coding of one character, by ICU's rules of validity.
#include "grammar/source/utf8.hpp"

#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstdint>

namespace nerode {

DecodedChar decode_utf8(std::string_view text, std::size_t offset) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data() + offset);
  const std::size_t available = std::min<std::size_t>(text.size() - offset, U8_MAX_LENGTH);
  std::size_t length = 0;
  UChar32 c = 0;
  U8_NEXT(bytes, length, available, c);  // NOLINT(bugprone-inc-dec-in-conditions): inside ICU's macro
  if (c < 0) return {bytes[0], 1, false};
  return {static_cast<char32_t>(c), length, true};
}

std::string encode_utf8(char32_t c) {
  std::array<char, U8_MAX_LENGTH> bytes{};
  std::size_t length = 0;
  U8_APPEND_UNSAFE(bytes, length, c);
  return {bytes.data(), length};
}

}  // namespace nerode
