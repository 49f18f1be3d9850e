// Reads the operators of a flex pattern. A parenthesized definition is lowered once for each set of flags.
#include "grammar/lex/pattern_parser.hpp"

#include <fmt/core.h>

#include "grammar/lex/byte_sets.hpp"

namespace nerode {
namespace {

using Op = RegexNode::Op;

std::string quote_remedy(std::string_view mark) {
  return fmt::format("write `\"{}\"` to match the text itself", mark);
}

}  // namespace

bool LexPatternParser::read(Cursor& in, LexRule& rule) {
  const std::size_t begin = in.offset();
  input_.start(in);
  groups_.clear();
  atoms_ = 0;
  at_start_ = true;
  in_tail_ = false;
  open_group({begin, begin}, {.caseless = options_.caseless}, nullptr);
  while (true) {
    Cursor& text = input_.cursor();
    if (groups_.back().flags.free_spacing) skip_free_spacing(text);
    if (input_.depth() > 0 && text.at_end()) {
      const Span last{text.offset() - 1, text.offset()};
      const LexDefinition* ended = input_.leave();
      if (ended != nullptr && !close_group(last, ended)) return false;
    } else if (input_.depth() == 0 && input_.at_pattern_end()) {
      break;
    } else if (!read_element(rule)) {
      return false;
    }
    if (atoms_ > max_atoms) {
      source_.error(in.span_from(begin), fmt::format("this pattern expands to more than {} atoms", max_atoms),
                    "let fewer definitions repeat one another");
      return false;
    }
  }
  if (const LexDefinition* unbalanced = groups_.back().definition) {
    return fail(unbalanced->body, "this definition has a `(` that is never closed", "add a `)`");
  }
  if (groups_.size() > 1) {
    return fail(groups_.back().opening, "this `(` is never closed",
                "add a `)`, or quote the blank that ends the pattern early");
  }
  const auto regex = end_alternatives({std::max(begin + 1, in.offset()) - 1, in.offset()});
  if (!regex) return false;
  if (in_tail_) {
    rule.tail = regex;
  } else {
    rule.head = *regex;
  }
  return true;
}

bool LexPatternParser::read_element(LexRule& rule) {
  Cursor& in = input_.cursor();
  const Flags flags = groups_.back().flags;
  const Span mark{in.offset(), in.offset() + 1};
  const char c = in.peek();
  if (c == '{') return read_braces();
  if (std::exchange(at_start_, false) && in.take("^")) {
    rule.at_line_start = true;
    return true;
  }
  if (c == '(') return read_opening();
  if (c == '"') return read_string();
  if (c == '[') {
    const auto set = take_byte_class(in, flags.caseless, flags.free_spacing, source_);
    return set && append(bytes(*set));
  }
  if (in.take(")")) return close_group(mark, nullptr);
  if (in.take("|")) return end_alternative(mark);
  if (in.take("/")) return start_tail(mark, rule);
  if (in.take("*")) return repeat(mark, 0, RegexNode::unbounded, false);
  if (in.take("+")) return repeat(mark, 1, RegexNode::unbounded, false);
  if (in.take("?")) return repeat(mark, 0, 1, false);
  if (in.take(".")) {
    return append(bytes(complement(flags.dot_matches_newline ? CharSet() : CharSet('\n', '\n'), max_byte)));
  }
  if (in.take("<<EOF>>")) {
    return fail(in.span_from(mark.begin), "`<<EOF>>` cannot be part of a longer pattern",
                "give it a rule of its own, and share the action with `|`");
  }
  if (c == '}') return fail(mark, "this `}` closes nothing", quote_remedy("}"));
  if (is_blank(c)) {
    return fail(mark, "a blank inside a definition ends the pattern that uses it",
                "quote the blank, or move a comment to a line of its own");
  }
  const char32_t byte = take_pattern_byte(in);
  if (c == '$' && groups_.size() == 1 && input_.at_pattern_end()) {
    return start_tail(mark, rule) && append(bytes({'\n', '\n'}));
  }
  return append(bytes(byte_set(byte, flags.caseless)));
}

bool LexPatternParser::read_opening() {
  Cursor& in = input_.cursor();
  const std::size_t begin = in.offset();
  Flags flags = groups_.back().flags;
  in.advance();
  if (in.take("?")) {
    if (follows_posix()) {
      return fail(in.span_from(begin), "`(?` has no meaning under lex or POSIX compatibility",
                  "spell the group out, or drop the compatibility option");
    }
    if (in.take("#")) {
      const Span opening = in.span_from(begin);
      in.take_while([](char c) { return c != ')'; });
      return in.take(")") || fail(opening, "this comment is never closed", "end it with `)`");
    }
    for (bool on = true; !in.take(":");) {
      switch (to_lower(in.peek())) {
        case 'i': flags.caseless = on; break;
        case 's': flags.dot_matches_newline = on; break;
        case 'x': flags.free_spacing = on; break;
        case '-': on = false; break;
        default:
          return fail(in.span_from(begin), "a group's flags must be `i`, `s` or `x`, and end with `:`",
                      "write it as in `(?i-s:pattern)`");
      }
      in.advance();
    }
  }
  open_group(in.span_from(begin), flags, nullptr);
  return true;
}

bool LexPatternParser::read_braces() {
  Cursor& in = input_.cursor();
  const Span opening{in.offset(), in.offset() + 1};
  if (in.take("{-}") || in.take("{+}")) {
    return fail(in.span_from(opening.begin),
                fmt::format("{} has no class before it", cite(in.text_from(opening.begin))),
                "write both sides in brackets, as in `[a-z]{-}[q]`");
  }
  in.advance();
  if (is_digit(in.peek())) return read_count(opening);
  if (!take_lex_name(in).empty() && in.take("}")) return expand(in.span_from(opening.begin));
  return fail(opening, "this `{` starts neither a `{name}` nor a count such as `{2,5}`", quote_remedy("{"));
}

bool LexPatternParser::read_count(Span opening) {
  Cursor& in = input_.cursor();
  const std::uint32_t min = number_value(in.take_while(is_digit), 10);
  std::uint32_t max = min;
  if (in.take(","))
    max = is_digit(in.peek()) ? number_value(in.take_while(is_digit), 10) : RegexNode::unbounded;
  const bool closed = in.take("}");
  const Span count = in.span_from(opening.begin);
  if (!closed)
    return fail(count, "this count is not closed", "write `{n}`, `{n,}` or `{n,m}`, with no blanks");
  if (min > max) input_.error(count, "this count runs backwards", "put the smaller number first");
  return repeat(count, min, max, follows_posix());
}

bool LexPatternParser::read_string() {
  Cursor& in = input_.cursor();
  const Span opening{in.offset(), in.offset() + 1};
  std::vector<RegexId> letters;
  for (in.advance(); !in.take("\"");) {
    if (at_line_end(in)) {
      in.move_to(opening.end);
      return fail(opening, "this string is never closed",
                  R"(end it with `"`, or write `\"` for the character)");
    }
    letters.push_back(bytes(byte_set(take_pattern_byte(in), groups_.back().flags.caseless)));
  }
  const std::size_t atoms = std::max<std::size_t>(letters.size(), 1);
  return append(join(Op::Concat, std::move(letters)), atoms);
}

bool LexPatternParser::start_tail(Span mark, LexRule& rule) {
  if (groups_.size() > 1) {
    return fail(mark, "trailing context cannot start inside parentheses or a definition",
                fmt::format("move it to the rule itself, or {}", quote_remedy("/")));
  }
  if (in_tail_) {
    return fail(mark, "this rule has trailing context already",
                source_.text(mark) == "$" ? R"(write `\n` in place of `$`)" : quote_remedy("/"));
  }
  const auto head = end_alternatives(mark);
  if (!head) return false;
  rule.head = *head;
  in_tail_ = true;
  return true;
}

bool LexPatternParser::expand(Span use) {
  const LexDefinition* definition = input_.find(use);
  if (definition == nullptr) return append(bytes({}));
  // flex adds no parentheses where they would take the meaning from `^` or `$`, nor around a name that
  // ends the trailing context.
  const bool ends_tail = in_tail_ && groups_.size() == 1 && input_.at_pattern_end();
  const std::string_view body = source_.text(definition->body);
  if (options_.lex_compat || ends_tail || body.starts_with('^') || body.ends_with('$')) {
    return input_.enter(*definition, use, false);
  }
  at_start_ = false;
  const Flags flags = groups_.back().flags;
  if (const auto known = expansions_.find({definition, flags}); known != expansions_.end()) {
    return append(known->second.regex, known->second.atoms);
  }
  if (!input_.enter(*definition, use, true)) return false;
  open_group(use, flags, definition);
  return true;
}

// The parentheses around a definition pair up like any others, so one definition may open a group that
// another closes. Only a definition that closes its own group has a meaning that can be reused.
bool LexPatternParser::close_group(Span closing, const LexDefinition* ended) {
  if (groups_.size() == 1) {
    return ended != nullptr ? fail(ended->body, "this definition has a `)` too many", quote_remedy(")"))
                            : fail(closing, "this `)` closes nothing", quote_remedy(")"));
  }
  const auto regex = end_alternatives(closing);
  if (!regex) return false;
  const Group& group = groups_.back();
  if (ended != nullptr && ended == group.definition) {
    expansions_[{ended, group.flags}] = {*regex, atoms_ - group.atoms_before};
  }
  groups_.pop_back();
  return append(*regex, 0);
}

bool LexPatternParser::repeat(Span mark, std::uint32_t min, std::uint32_t max, bool whole_series) {
  std::vector<RegexId>& series = groups_.back().series;
  if (series.empty()) {
    return fail(mark, fmt::format("{} has nothing to repeat", cite(source_.text(mark))),
                quote_remedy(source_.text(mark)));
  }
  if (whole_series) series = {join(Op::Concat, series)};
  series.back() = pool_.add({.op = Op::Repeat, .children = {series.back()}, .min = min, .max = max});
  return true;
}

bool LexPatternParser::end_alternative(Span mark) {
  Group& group = groups_.back();
  if (group.series.empty()) {
    return fail(mark, fmt::format("a pattern is missing next to this {}", cite(source_.text(mark))),
                "quote a character that is meant literally, or write `\"\"` for the empty text");
  }
  group.alternatives.push_back(join(Op::Concat, std::exchange(group.series, {})));
  return true;
}

std::optional<RegexId> LexPatternParser::end_alternatives(Span mark) {
  if (!end_alternative(mark)) return std::nullopt;
  return join(Op::Union, std::exchange(groups_.back().alternatives, {}));
}

void LexPatternParser::open_group(Span opening, Flags flags, const LexDefinition* definition) {
  groups_.push_back({.opening = opening, .flags = flags, .definition = definition, .atoms_before = atoms_});
}

bool LexPatternParser::append(RegexId regex, std::size_t atoms) {
  groups_.back().series.push_back(regex);
  atoms_ += atoms;
  return true;
}

RegexId LexPatternParser::bytes(const CharSet& set) {
  const auto [place, added] = byte_nodes_.try_emplace(set);
  if (added) place->second = pool_.add({.op = Op::Bytes, .set = set});
  return place->second;
}

RegexId LexPatternParser::join(Op op, std::vector<RegexId> children) {
  return children.size() == 1 ? children[0] : pool_.add({.op = op, .children = std::move(children)});
}

bool LexPatternParser::fail(Span span, std::string cause, std::string remedy) {
  input_.error(span, std::move(cause), std::move(remedy));
  return false;
}

}  // namespace nerode
