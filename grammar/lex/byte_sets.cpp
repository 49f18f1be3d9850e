// Escapes and classes of bytes, in the C locale and with flex's rules for case.
#include "grammar/lex/byte_sets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "grammar/regex/posix_classes.hpp"
#include "grammar/source/spelling.hpp"

namespace nerode {
namespace {

using namespace std::string_view_literals;

constexpr char32_t case_bit = 0x20;

bool has_case(char32_t byte) {
  return is_letter(static_cast<char>(byte));
}

bool holds_both_cases(CharRange range) {
  for (char32_t byte = range.first; byte <= range.last; ++byte) {
    const char32_t other = byte ^ case_bit;
    if (has_case(byte) && (other < range.first || other > range.last)) return false;
  }
  return true;
}

// The length of the `[:name:]` or `[:^name:]` that is next, or 0.
std::size_t named_class_length(Cursor in) {
  const std::size_t begin = in.offset();
  if (!in.take("[:")) return 0;
  in.take("^");
  return !in.take_while(is_letter).empty() && in.take(":]") ? in.offset() - begin : 0;
}

class BracketReader {
 public:
  BracketReader(Cursor& in, bool caseless, LexSource& source)
      : in_(in), caseless_(caseless), source_(source) {}

  std::optional<CharSet> read() {
    const std::size_t begin = in_.offset();
    in_.advance();
    const bool negated = in_.take("^");
    for (bool first = true; first || !in_.take("]"); first = false) {
      if (at_line_end(in_)) {
        source_.error({begin, begin + 1}, "this `[` is never closed",
                      R"(end the class with `]`, or write `\[` for the character)");
        in_.move_to(begin);
        return std::nullopt;
      }
      if (named_class_length(in_) > 0) {
        read_named_class();
      } else if (!first && at_range_dash()) {
        source_.error({in_.offset(), in_.offset() + 1}, "this `-` has no character to start its range",
                      R"(write `\-` for the character)");
        in_.advance();
      } else {
        read_range();
      }
    }
    return negated ? complement(set_, max_byte) : set_;
  }

 private:
  bool at_range_dash() const {
    Cursor ahead = in_;
    return ahead.take("-") && ahead.peek() != ']' && !at_line_end(ahead);
  }

  void add(const CharSet& set) { set_ = unite(set_, set); }

  void read_range() {
    const std::size_t begin = in_.offset();
    const char32_t first = take_pattern_byte(in_);
    if (!at_range_dash()) return add(byte_set(first, caseless_));
    in_.advance();
    if (const std::size_t length = named_class_length(in_); length > 0) {
      in_.advance(length);
      return source_.error(in_.span_from(begin), "a range cannot end with a named class",
                           R"(write `\-` for the character)");
    }
    const char32_t last = take_pattern_byte(in_);
    const std::string shown = cite(in_.text_from(begin));
    if (first > last) {
      return source_.error(in_.span_from(begin), fmt::format("the range {} runs backwards", shown),
                           R"(put the lower end first, or write `\-` for the character)");
    }
    add({first, last});
    if (!caseless_) return;
    if (has_case(first) && has_case(last) && (first & case_bit) == (last & case_bit)) {
      add({first ^ case_bit, last ^ case_bit});
    } else if (has_case(first) || has_case(last) || !holds_both_cases({first, last})) {
      source_.warn(
          in_.span_from(begin),
          fmt::format("case is not ignored in {}, since its ends are not letters of one case", shown),
          "give the letters a range of their own");
    }
  }

  void read_named_class() {
    const std::size_t begin = in_.offset();
    in_.take("[:");
    const bool negated = in_.take("^");
    std::string name(in_.take_while(is_letter));
    in_.take(":]");
    std::ranges::transform(name, name.begin(), to_lower);
    if (caseless_ && (name == "lower" || name == "upper")) {
      if (negated) {
        return source_.warn(in_.span_from(begin),
                            fmt::format("{} adds nothing where case is ignored", cite(in_.text_from(begin))),
                            "write `[:^alpha:]`, or put the class in `(?-i: )`");
      }
      name = "alpha";
    }
    const auto named = std::ranges::find(ctype_classes, name, &AsciiClass::name);
    if (named == ctype_classes.end()) {
      std::vector<std::string_view> names(ctype_classes.size());
      std::ranges::transform(ctype_classes, names.begin(), &AsciiClass::name);
      return source_.error(in_.span_from(begin), fmt::format("there is no class named {}", cite(name)),
                           suggest_spelling(name, names, "use a class of <ctype.h>, such as `[:alpha:]`"));
    }
    const CharSet set = from_bounds(named->bounds);
    add(negated ? complement(set, max_byte) : set);
  }

  Cursor& in_;
  bool caseless_;
  LexSource& source_;
  CharSet set_;
};

}  // namespace

char32_t take_pattern_byte(Cursor& in) {
  const bool escaped = in.take("\\");
  if (escaped && at_line_end(in)) return '\\';
  const char c = in.peek();
  if (escaped && is_octal_digit(c)) return number_value(in.take_while(is_octal_digit, 3), 8) & max_byte;
  in.advance();
  if (escaped && c == 'x' && is_hex_digit(in.peek())) return number_value(in.take_while(is_hex_digit, 2), 16);
  const std::size_t control = escaped ? "abtnvfr"sv.find(c) : std::string_view::npos;
  if (control != std::string_view::npos) return U'\a' + static_cast<char32_t>(control);
  return static_cast<unsigned char>(c);
}

CharSet byte_set(char32_t byte, bool caseless) {
  const char32_t other = caseless && has_case(byte) ? byte ^ case_bit : byte;
  return unite({byte, byte}, {other, other});
}

std::optional<CharSet> take_byte_class(Cursor& in, bool caseless, bool free_spacing, LexSource& source) {
  std::optional<CharSet> set = BracketReader(in, caseless, source).read();
  while (set) {
    if (free_spacing) skip_free_spacing(in);
    const std::size_t begin = in.offset();
    const bool subtracts = in.take("{-}");
    if (!subtracts && !in.take("{+}")) break;
    const Span operation = in.span_from(begin);
    if (free_spacing) skip_free_spacing(in);
    if (in.peek() != '[') {
      source.error(operation, fmt::format("{} has no class after it", cite(source.text(operation))),
                   "write both sides in brackets, as in `[a-z]{-}[q]`");
      return std::nullopt;
    }
    const std::optional<CharSet> right = BracketReader(in, caseless, source).read();
    if (!right) return std::nullopt;
    set = subtracts ? complement(unite(complement(*set, max_byte), *right), max_byte) : unite(*set, *right);
  }
  return set;
}

void skip_free_spacing(Cursor& in) {
  while (true) {
    in.take_while([](char c) { return is_blank(c) || c == '\r' || c == '\n'; });
    if (!in.take("/*")) return;
    in.advance(std::min(in.rest().find("*/"), in.rest().size()) + 2);
  }
}

}  // namespace nerode
