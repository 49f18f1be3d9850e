// The C++ and C headers of a compiled scanner.
#pragma once

#include <string>
#include <string_view>

#include "compiler/emit/names.hpp"
#include "grammar/spec/token_rules.hpp"

namespace nerode {

struct Headers {
  std::string cpp;
  std::string c;
};

// `source_name` goes into a comment, and may be any text.
Headers emit_headers(const TokenRules& rules, const UnitName& unit, std::string_view source_name);

}  // namespace nerode
