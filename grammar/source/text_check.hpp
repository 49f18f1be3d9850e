// Tells whether a description is text at all, before any parser sees it.
#pragma once

#include <optional>
#include <string_view>

#include "grammar/source/diagnostic.hpp"

namespace nerode {

// The offset of the first byte that is not part of a valid character, or npos.
std::size_t find_invalid_utf8(std::string_view text);

// One error that names the likely cause, unless `text` is UTF-8 with no NUL and with LF or CRLF line ends.
std::optional<Diagnostic> check_text(std::string_view text);
// The last of those alone, for a file of bytes.
std::optional<Diagnostic> check_line_ends(std::string_view text);

}  // namespace nerode
