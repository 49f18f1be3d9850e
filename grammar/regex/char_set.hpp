// Sets of code points, or of bytes, as sorted ranges.
#pragma once

#include <compare>
#include <vector>

namespace nerode {

inline constexpr char32_t max_code_point = 0x10FFFF;
inline constexpr char32_t max_byte = 0xFF;

struct CharRange {
  char32_t first = 0;
  char32_t last = 0;  // inclusive
  auto operator<=>(const CharRange&) const = default;
};

class CharSet {
 public:
  CharSet() = default;
  CharSet(char32_t first, char32_t last) : ranges_{{first, last}} {}
  // The ranges may overlap and come in any order.
  explicit CharSet(std::vector<CharRange> ranges);

  // Ascending, and neither overlapping nor touching.
  const std::vector<CharRange>& ranges() const { return ranges_; }
  bool empty() const { return ranges_.empty(); }
  bool contains(char32_t c) const;
  auto operator<=>(const CharSet&) const = default;

 private:
  std::vector<CharRange> ranges_;
};

CharSet unite(const CharSet& a, const CharSet& b);

// The values from 0 to `last` that `set` lacks. `set` must hold none above `last`.
CharSet complement(const CharSet& set, char32_t last);

}  // namespace nerode
