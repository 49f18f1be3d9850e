#include "grammar/regex/writing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "grammar/source/glyphs.hpp"

namespace nerode {
namespace {

constexpr CharRange surrogates{0xD800, 0xDFFF};

bool is_visible(char32_t c, bool bytes) {
  if (c < 0x80 || bytes) return c >= ' ' && c <= '~';
  return is_graphic(c);
}

std::string escape(char32_t c, bool bytes, std::string_view special) {
  if (c == '\n' || c == '\r' || c == '\t') return c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t";
  if (!is_visible(c, bytes)) return fmt::format("\\x{{{:X}}}", static_cast<std::uint32_t>(c));
  return (c < 0x80 && special.find(static_cast<char>(c)) != std::string_view::npos ? "\\" : "") +
         encode_utf8(c);
}

// Surrogates match nothing, so they go in wherever that joins two ranges.
CharSet tidied(const CharSet& set) {
  CharSet filled = unite(set, {surrogates.first, surrogates.last});
  if (set.contains(surrogates.first - 1) && set.contains(surrogates.last + 1)) return filled;
  return complement(unite(complement(set, max_code_point), {surrogates.first, surrogates.last}),
                    max_code_point);
}

std::string bracketed(const CharSet& set, bool bytes, std::size_t most_ranges) {
  const CharSet own = tidied(set);
  const CharSet others = tidied(complement(set, bytes ? max_byte : max_code_point));
  const bool negated = own.empty() || (!others.empty() && others.ranges().size() < own.ranges().size());
  std::string text = negated ? "[^" : "[";
  for (const auto [first, last] : (negated ? others : own).ranges()) {
    if (most_ranges-- == 0) return text + "…]";
    text += escape(first, bytes, "\\[]^-/");
    if (last > first) text += (last > first + 1 ? "-" : "") + escape(last, bytes, "\\[]^-/");
  }
  return text + "]";
}

bool is_single(const CharSet& set) {
  return set.ranges().size() == 1 && set.ranges()[0].first == set.ranges()[0].last;
}

}  // namespace

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (std::size_t offset = 0; offset < text.size();) {
    const DecodedChar c = decode_utf8(text, offset);
    quoted += c.valid ? escape(c.value, false, "\\\"")
                      : fmt::format("\\x{:02X}", static_cast<std::uint32_t>(c.value));
    offset += c.length;
  }
  return quoted + '"';
}

std::optional<std::string> only_character(const CharSet& set) {
  return is_single(set) ? std::optional{encode_utf8(set.ranges()[0].first)} : std::nullopt;
}

std::string example_of(const CharSet& set, bool bytes) {
  const auto visible = std::ranges::find_if(set.ranges(), [](CharRange range) { return range.last > ' '; });
  const char32_t c = visible == set.ranges().end() ? set.ranges()[0].first : std::max(visible->first, U'!');
  return bytes ? std::string(1, static_cast<char>(c)) : encode_utf8(c);
}

std::string write_class(const CharSet& set, bool bytes) {
  return bracketed(set, bytes, SIZE_MAX);
}

std::string write_atom(const CharSet& set, bool bytes) {
  return is_single(set) ? escape(set.ranges()[0].first, bytes, "\\[]^$.|?*+(){}/") : write_class(set, bytes);
}

std::string write_label(const CharSet& set, bool bytes) {
  constexpr std::size_t most_ranges = 6;
  const bool is_plain = is_single(set) && !set.contains(' ') && !set.contains(U'ε');
  return is_plain ? escape(set.ranges()[0].first, bytes, "") : bracketed(set, bytes, most_ranges);
}

}  // namespace nerode
