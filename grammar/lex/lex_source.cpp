// Moves through a flex specification by lines, and cuts the user's code out of it.
#include "grammar/lex/lex_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "grammar/lex/c_text.hpp"

namespace nerode {

bool at_line_end(const Cursor& in) {
  return in.at_end() || in.peek() == '\n' || in.looks_at("\r\n") || in.rest() == "\r";
}

std::string_view take_rest_of_line(Cursor& in) {
  const std::size_t begin = in.offset();
  while (!at_line_end(in)) in.advance();
  return in.text_from(begin);
}

void skip_line(Cursor& in) {
  in.take_while([](char c) { return c != '\n'; });
  in.advance();
}

std::string_view take_lex_name(Cursor& in) {
  return is_name_start(in.peek()) ? in.take_while(is_lex_name_part) : std::string_view();
}

LexSource::LexSource(const SourceFile& file) : text_(file.text), numberings_{{0, {file.name, 1}}} {
  for (std::size_t offset = 0; offset < text_.size(); ++offset) {
    if (text_[offset] == '\n') newlines_.push_back(offset);
  }
}

bool LexSource::take_line_directive(Cursor& in) {
  Cursor ahead = in;
  if (!ahead.take("#")) return false;
  ahead.take_while(is_blank);
  if (!ahead.take("line") || ahead.take_while(is_blank).empty()) return false;
  const std::string_view digits = ahead.take_while(is_digit);
  ahead.take_while(is_blank);
  Numbering numbering{numberings_.rbegin()->second.file, number_value(digits, 10)};
  if (ahead.take("\"")) {
    numbering.file.clear();
    for (; !at_line_end(ahead) && ahead.peek() != '"'; ahead.advance()) {
      if (ahead.looks_at("\\\\") || ahead.looks_at("\\\"")) ahead.advance();
      numbering.file += ahead.peek();
    }
    if (!ahead.take("\"")) return false;
    ahead.take_while(is_blank);
  }
  if (digits.empty() || !at_line_end(ahead)) return false;
  skip_line(in);
  numberings_[in.offset()] = std::move(numbering);
  return true;
}

std::size_t LexSource::newlines_before(std::size_t offset) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(newlines_, offset) - newlines_.begin());
}

std::size_t LexSource::line_of(std::size_t offset) const {
  const auto& [start, numbering] = *std::prev(numberings_.upper_bound(offset));
  return numbering.line + newlines_before(offset) - newlines_before(start);
}

CodeBlock LexSource::code(Span span) const {
  return {std::string(text(span)), std::prev(numberings_.upper_bound(span.begin))->second.file,
          line_of(span.begin)};
}

CodeBlock LexSource::take_indented_code(Cursor& in) {
  const std::size_t begin = in.offset();
  do {
    const auto end = find_end_of_c_line(text_, in.offset());
    if (!end) {
      const std::size_t line = in.offset();
      take_rest_of_line(in);
      error(in.span_from(line), "this line opens a comment or raw string that is never closed", "close it");
    }
    in.move_to(end.value_or(text_.size()) + 1);
  } while (is_blank(in.peek()));
  return code(in.span_from(begin));
}

Span LexSource::take_code_block(Cursor& in, bool nests) {
  const Span opening{in.offset(), in.offset() + 2};
  std::size_t depth = 1;
  for (skip_line(in); !in.at_end(); skip_line(in)) {
    if (nests && in.looks_at("%{")) ++depth;
    if (in.looks_at("%}") && --depth == 0) break;
  }
  if (in.at_end())
    error(opening, "this `%{` is never closed", "end the code with `%}` at the start of a line");
  const Span inside = in.span_from(opening.end);
  in.take("%}");
  return inside;
}

void LexSource::error(Span span, std::string cause, std::string remedy, std::vector<Note> notes) {
  if (!reported_.emplace(span.begin, Severity::Error).second) return;
  report_.error(span, std::move(cause), std::move(remedy), std::move(notes));
}

void LexSource::warn(Span span, std::string cause, std::string remedy) {
  if (!reported_.emplace(span.begin, Severity::Warning).second) return;
  report_.add({Severity::Warning, span, std::move(cause), std::move(remedy), {}});
}

void LexSource::finish_line(Cursor& in, std::string_view after, std::string remedy) {
  in.take_while(is_blank);
  const std::size_t begin = in.offset();
  if (const std::string_view rest = take_rest_of_line(in); !rest.empty()) {
    error(in.span_from(begin), fmt::format("unexpected {} after {}", cite(rest), after), std::move(remedy));
  }
  skip_line(in);
}

}  // namespace nerode
