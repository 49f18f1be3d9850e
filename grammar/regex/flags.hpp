// The flags that change how a regex is read.
#pragma once

#include <compare>

namespace nerode {

struct RegexFlags {
  bool fold_case = false;   // i
  bool multi_line = false;  // m: ^ and $ hold at line ends
  bool dot_all = false;     // s: . takes a newline
  bool ungreedy = false;    // U: x* and x*? trade meanings
  bool extended = false;    // x: white space and # comments outside classes are ignored
  bool unicode = false;     // u: \w \d \s \b are Unicode's, except in byte mode
  bool bytes = false;       // b
  bool longest = false;     // l: leftmost-longest; a property of a whole pattern
  auto operator<=>(const RegexFlags&) const = default;

  // False if no flag has this letter.
  constexpr bool set(char letter, bool value) {
    switch (letter) {
      case 'i': fold_case = value; return true;
      case 'm': multi_line = value; return true;
      case 's': dot_all = value; return true;
      case 'U': ungreedy = value; return true;
      case 'x': extended = value; return true;
      case 'u': unicode = value; return true;
      case 'b': bytes = value; return true;
      case 'l': longest = value; return true;
      default: return false;
    }
  }
};

}  // namespace nerode
