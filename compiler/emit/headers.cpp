#include "compiler/emit/headers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "compiler/emit/templates.hpp"

namespace nerode {
namespace {

template <class Names>
std::string lines(const Names& names, std::string_view format) {
  std::string text;
  for (const std::string& name : names) text += fmt::format(fmt::runtime(format), name);
  return text;
}

std::string c_enumerators(const std::vector<std::string>& names, const std::string& prefix) {
  return lines(names, "  " + prefix + "{},\n");
}

// Nothing that could end a comment, continue it on the next line, or form a trigraph.
std::string comment_text(std::string_view text) {
  std::string safe{text};
  for (char& c : safe) c = c < ' ' || c > '~' || c == '*' || c == '\\' || c == '?' ? '_' : c;
  return safe;
}

// Any name in capitals may be a macro of some header, as EINVAL and OVERFLOW are. So may one like L_tmpnam.
std::set<std::string> possible_macros(const std::vector<std::vector<std::string>>& lists) {
  std::set<std::string> macros;
  for (const std::vector<std::string>& names : lists) {
    for (const std::string& name : names) {
      const bool capitals = std::ranges::none_of(name, [](char c) { return std::islower(c) != 0; });
      if ((capitals || name.find('_') == 1) && !name.starts_with("__")) macros.insert(name);
    }
  }
  return macros;
}

}  // namespace

Headers emit_headers(const TokenRules& rules, const UnitName& unit, std::string_view source_name) {
  const std::vector<std::string> kinds = cpp_enumerators(rules.kinds);
  const std::vector<std::string> modes = cpp_enumerators(rules.modes);
  const std::set<std::string> macros = possible_macros({kinds, modes});
  const std::map<std::string_view, std::string> values{
      {"version", NERODE_VERSION},
      {"source", comment_text(source_name)},
      {"namespace", unit.cpp_namespace},
      {"prefix", unit.c_prefix()},
      {"symbol", unit.scanner_symbol()},
      {"kind_count", std::to_string(kinds.size())},
      {"cpp_kinds", lines(kinds, "  {},\n")},
      {"cpp_modes", lines(modes, "  {},\n")},
      {"c_kinds", c_enumerators(rules.kinds, unit.c_prefix() + "_Kind_")},
      {"c_modes", c_enumerators(rules.modes, unit.c_prefix() + "_Mode_")},
      {"kind_names", lines(rules.kinds, "    \"{}\",\n")},
      {"mode_names", lines(rules.modes, "    \"{}\",\n")},
      {"hide_macros", lines(macros, "#pragma push_macro(\"{0}\")\n#undef {0}\n")},
      {"restore_macros", lines(macros, "#pragma pop_macro(\"{}\")\n")},
  };
  return {templates::fill(templates::text("scanner.hpp.in"), values),
          templates::fill(templates::text("scanner.h.in"), values)};
}

}  // namespace nerode
