#include "grammar/source/glyphs.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>

namespace nerode {

Glyph glyph_of(DecodedChar c) {
  const auto code = static_cast<UChar32>(c.value);
  const auto category = U_GET_GC_MASK(code);
  if (!c.valid || (category & (U_GC_C_MASK | U_GC_ZL_MASK | U_GC_ZP_MASK)) != 0) {
    const std::string name = c.valid ? fmt::format("<U+{:04X}>", code) : fmt::format("<0x{:02X}>", code);
    return {name, name.size()};
  }
  if ((category & (U_GC_MN_MASK | U_GC_ME_MASK)) != 0) return {encode_utf8(c.value), 0};
  const int width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
  return {encode_utf8(c.value), width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2U : 1U};
}

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t offset = 0; offset < text.size();) {
    const DecodedChar c = decode_utf8(text, offset);
    shown += glyph_of(c).text;
    offset += c.length;
  }
  return shown;
}

bool is_graphic(char32_t c) {
  return (U_GET_GC_MASK(static_cast<UChar32>(c)) & (U_GC_C_MASK | U_GC_Z_MASK | U_GC_M_MASK)) == 0;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (; !text.empty(); text.remove_prefix(decode_utf8(text, 0).length))
    width += glyph_of(decode_utf8(text, 0)).width;
  return width;
}

}  // namespace nerode
