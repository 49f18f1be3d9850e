// Works out which characters a class holds.
#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "grammar/regex/syntax.hpp"
#include "grammar/source/report.hpp"

namespace nerode {

// Every code point, or in byte mode every byte.
constexpr char32_t last_unit(const RegexFlags& flags) {
  return flags.bytes ? max_byte : max_code_point;
}

// `set` with the case variants that `flags` ask for.
CharSet fold_case(const CharSet& set, const RegexFlags& flags);

class ClassResolver {
 public:
  explicit ClassResolver(Report& report) : report_(report) {}

  // The members of a Class node, or none after an error. Case is folded before each negation.
  std::optional<CharSet> resolve(const SyntaxNode& node);

 private:
  std::optional<CharSet> members(const ClassItem& item, const RegexFlags& flags);
  std::optional<CharSet> posix_class(const ClassItem& item);
  std::optional<CharSet> property(std::string_view name, Span span);

  Report& report_;
  std::map<std::string_view, std::optional<CharSet>>
      properties_;  // a look-up in ICU takes up to a millisecond
};

}  // namespace nerode
