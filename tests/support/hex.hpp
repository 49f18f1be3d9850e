// Any bytes as pairs of hex digits, in which the public cases give their texts.
#pragma once

#include <string>

namespace nerode::test {

inline std::string from_hex(const std::string& digits) {
  std::string bytes;
  for (std::size_t i = 0; i < digits.size(); i += 2)
    bytes += static_cast<char>(std::stoi(digits.substr(i, 2), nullptr, 16));
  return bytes;
}

inline std::string to_hex(const std::string& bytes) {
  constexpr const char* digit = "0123456789abcdef";
  std::string digits;
  for (const unsigned char byte : bytes) digits += {digit[byte / 16], digit[byte % 16]};
  return digits;
}

}  // namespace nerode::test
