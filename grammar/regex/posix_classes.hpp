// The classes that are written [:name:].
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/regex/char_set.hpp"

namespace nerode {

struct AsciiClass {
  std::string_view name;
  std::string_view bounds;  // the first and the last character of each range
};

inline constexpr std::array<AsciiClass, 14> posix_classes{{
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"blank", "\t\t  "},
    {"cntrl", {"\0\x1F\x7F\x7F", 4}},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\r  "},
    {"upper", "AZ"},
    {"xdigit", "09AFaf"},
    {"ascii", {"\0\x7F", 2}},
    {"word", "09AZ__az"},
}};

// Those that <ctype.h> has too.
inline constexpr std::span ctype_classes = std::span{posix_classes}.first<12>();

inline CharSet from_bounds(std::string_view bounds) {
  std::vector<CharRange> ranges;
  for (std::size_t i = 0; i < bounds.size(); i += 2) {
    ranges.push_back({static_cast<char32_t>(bounds[i]), static_cast<char32_t>(bounds[i + 1])});
  }
  return CharSet(std::move(ranges));
}

}  // namespace nerode
