// Recognises binary files, UTF-16 without a mark, legacy encodings and bare CR line ends.
#include "grammar/source/text_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "grammar/source/ascii.hpp"
#include "grammar/source/utf8.hpp"

namespace nerode {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t sample_bytes = 512;

bool is_control(char c) {
  return is_ascii(c) && c < ' ' && !is_space(c);
}

// A description is mostly ASCII, which in UTF-16 has its zero bytes all at even or all at odd offsets.
bool looks_like_utf16(std::string_view sample) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  return more * 4 > sample.size() && fewer * 8 < more;
}

Diagnostic fault_at(std::size_t offset, std::string cause, std::string remedy) {
  return {Severity::Error, Span{offset, offset + 1}, std::move(cause), std::move(remedy)};
}

}  // namespace

std::size_t find_invalid_utf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    const DecodedChar c = decode_utf8(text, offset);
    if (!c.valid) return offset;
    offset += c.length;
  }
  return npos;
}

std::optional<Diagnostic> check_text(std::string_view text) {
  const std::string_view sample = text.substr(0, sample_bytes);
  const std::size_t zero = text.find('\0');
  const std::size_t invalid = find_invalid_utf8(text);
  if (looks_like_utf16(sample)) {
    return fault_at(zero, "the file looks like UTF-16 without a byte-order mark, or like UTF-32",
                    "save it as UTF-8, or as UTF-16 with a byte-order mark");
  }
  if (zero != npos || (invalid != npos && std::ranges::any_of(sample, is_control))) {
    return fault_at(std::min(zero, invalid), "the file holds binary data, not text",
                    "check that this is the description; in one, write a NUL as \\x00");
  }
  if (invalid != npos) {
    return fault_at(
        invalid,
        fmt::format("the byte 0x{:02X} is not valid UTF-8; the file may be in Latin-1 or Windows-1252",
                    static_cast<unsigned char>(text[invalid])),
        "save it as UTF-8, for example with `iconv -f WINDOWS-1252 -t UTF-8`");
  }
  return check_line_ends(text);
}

std::optional<Diagnostic> check_line_ends(std::string_view text) {
  const std::size_t carriage_return = text.find('\r');
  if (carriage_return == npos || carriage_return + 1 == text.size() || text.find('\n') != npos)
    return std::nullopt;
  return fault_at(carriage_return, "the file's lines end in a bare CR", "save it with LF or CRLF line ends");
}

}  // namespace nerode
