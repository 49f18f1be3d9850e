// Writes lowered regexes and diagnostics in short forms that tables of cases can state.
#pragma once

#include <fmt/core.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "grammar/regex/pattern.hpp"

namespace nerode::notation {

inline std::string of_unit(char32_t c) {
  const auto code = static_cast<unsigned>(c);
  return c > ' ' && c <= '~' ? std::string(1, static_cast<char>(c)) : fmt::format("<{:X}>", code);
}

// `a` or `[a-z<E9>]` for characters, and `b[...]` for bytes.
inline std::string of_set(const RegexNode& node) {
  std::string text;
  for (const CharRange& range : node.set.ranges()) {
    text += of_unit(range.first) + (range.last > range.first ? "-" + of_unit(range.last) : "");
  }
  if (node.op == RegexNode::Op::Bytes) return "b[" + text + "]";
  const auto& ranges = node.set.ranges();
  return ranges.size() == 1 && ranges[0].first == ranges[0].last ? text : "[" + text + "]";
}

// Concatenation is left unmarked, so its grouping does not show. Everything else is bracketed.
inline std::string of_regex(const RegexPool& pool, RegexId id) {
  using Op = RegexNode::Op;
  const RegexNode& node = pool[id];
  const auto children = [&](std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < node.children.size(); ++i) {
      text += std::string(i > 0 ? separator : "") + of_regex(pool, node.children[i]);
    }
    return text;
  };
  constexpr std::array assertions{"\\A", "\\z", "\\^", "\\$", "\\b", "\\B", "\\ub", "\\uB"};
  switch (node.op) {
    case Op::Chars:
    case Op::Bytes: return of_set(node);
    case Op::Assert: return assertions.at(static_cast<std::size_t>(node.assertion));
    case Op::Concat: return children("");
    case Op::Union: return "(" + children("|") + ")";
    case Op::Intersection: return "(" + children(" & ") + ")";
    case Op::Difference: return "(" + children(" - ") + ")";
    case Op::Capture: return fmt::format("({}{}:{})", node.group, node.group_name, children(""));
    case Op::Repeat:
      return fmt::format("({}){{{},{}}}{}", children(""), node.min,
                         node.max == RegexNode::unbounded ? "" : std::to_string(node.max),
                         node.greedy ? "" : "?");
  }
  return {};
}

inline RegexFlags flags_of(std::string_view letters) {
  RegexFlags flags;
  for (const char letter : letters) flags.set(letter, true);
  return flags;
}

// The set of a pattern that is one character or class.
inline std::optional<CharSet> set_of(std::string_view pattern, std::string_view flags = "") {
  RegexPool pool;
  Diagnostics diagnostics;
  const auto read = read_pattern(pattern, flags_of(flags), pool, diagnostics);
  return read ? std::optional(pool[read->regex].set) : std::nullopt;
}

// `«marked text» cause; remedy`
inline std::string of_diagnostic(const Diagnostic& diagnostic, std::string_view text) {
  const Span span = diagnostic.span.value_or(Span{});
  return fmt::format("«{}» {}; {}", text.substr(span.begin, span.end - span.begin), diagnostic.cause,
                     diagnostic.remedy);
}

inline std::string repeated(std::string_view text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

// One line for each number below `count`. `{0}` stands for the number and `{1}` for the next.
inline std::string numbered(std::string_view line, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(line), i, i + 1) + "\n";
  return text;
}

}  // namespace nerode::notation
