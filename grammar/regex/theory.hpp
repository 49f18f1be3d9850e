// Regular expressions as textbooks write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grammar/source/diagnostic.hpp"

namespace nerode {

// The same language in the usual syntax, or else one error with a span into `text`.
std::optional<std::string> translate_theory(std::string_view text, Diagnostics& diagnostics);

}  // namespace nerode
