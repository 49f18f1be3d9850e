// A partition of the 256 bytes into classes that an automaton does not tell apart.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <map>
#include <type_traits>
#include <utility>
#include <vector>

#include "nerode/program.h"

namespace nerode {

using ByteSet = std::bitset<256>;

// Classes are numbered in the order of their lowest bytes, so equal partitions are equal values.
class ByteClasses {
 public:
  // One class for each value of `key(byte)`.
  template <class Key>
  static ByteClasses by(Key key) {
    ByteClasses classes;
    classes.representatives_.clear();
    std::map<std::decay_t<decltype(key(std::uint8_t{}))>, std::size_t> numbers;
    for (unsigned value = 0; value < 256; ++value) {
      const auto byte = static_cast<std::uint8_t>(value);
      const auto [entry, fresh] = numbers.try_emplace(key(byte), numbers.size());
      if (fresh) classes.representatives_.push_back(byte);
      classes.class_of_[byte] = static_cast<std::uint8_t>(entry->second);
    }
    return classes;
  }

  // These classes, split further wherever `key(byte)` differs.
  template <class Key>
  ByteClasses refined(Key key) const {
    return by([&](std::uint8_t byte) { return std::pair{class_of_[byte], key(byte)}; });
  }

  ByteClasses refined_by_context() const { return refined(nerode_context_of); }

  std::size_t size() const { return representatives_.size(); }
  std::uint8_t operator[](std::uint8_t byte) const { return class_of_[byte]; }
  const std::array<std::uint8_t, 256>& table() const { return class_of_; }
  const std::vector<std::uint8_t>& representatives() const { return representatives_; }
  bool operator==(const ByteClasses&) const = default;

 private:
  std::array<std::uint8_t, 256> class_of_{};
  std::vector<std::uint8_t> representatives_{0};
};

struct ByteRange {
  std::uint8_t first = 0;
  std::uint8_t last = 0;  // inclusive
  auto operator<=>(const ByteRange&) const = default;
};

inline ByteSet set_of(ByteRange range) {
  return ByteSet{}.set() >> (255 - (range.last - range.first)) << range.first;
}

// The maximal runs of a set, ascending.
inline std::vector<ByteRange> ranges_of(const ByteSet& set) {
  std::vector<ByteRange> ranges;
  for (unsigned value = 0; value < 256; ++value) {
    if (!set[value]) continue;
    const auto byte = static_cast<std::uint8_t>(value);
    if (value > 0 && set[value - 1]) {
      ranges.back().last = byte;
    } else {
      ranges.push_back({byte, byte});
    }
  }
  return ranges;
}

}  // namespace nerode
