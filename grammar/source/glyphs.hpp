// How text is shown on a terminal, whatever it holds.
#pragma once

#include <string>
#include <string_view>

#include "grammar/source/utf8.hpp"

namespace nerode {

// How one character is shown, and how many cells that takes.
struct Glyph {
  std::string text;
  std::size_t width = 1;
};

Glyph glyph_of(DecodedChar c);
// Whether it can be seen, and told from others, when it stands alone.
bool is_graphic(char32_t c);

// Valid UTF-8 with no control character.
std::string printable(std::string_view text);
std::size_t display_width(std::string_view text);

}  // namespace nerode
