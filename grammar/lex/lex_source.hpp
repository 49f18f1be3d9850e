// A flex specification as its readers see it: lines, their numbers, and the diagnostics so far.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/lex/lex_spec.hpp"
#include "grammar/source/cursor.hpp"
#include "grammar/source/report.hpp"

namespace nerode {

constexpr bool is_blank(char c) {
  return c == ' ' || c == '\t';
}
// Of the name of a definition or a start condition.
constexpr bool is_lex_name_part(char c) {
  return is_name_part(c) || c == '-';
}

// Also at the end of the cursor's text.
bool at_line_end(const Cursor& in);
// Stops before the LF or CRLF.
std::string_view take_rest_of_line(Cursor& in);
// Moves to the start of the next line.
void skip_line(Cursor& in);
// Empty if no name starts here.
std::string_view take_lex_name(Cursor& in);

class LexSource {
 public:
  explicit LexSource(const SourceFile& file);

  std::string_view text() const { return text_; }
  std::string_view text(Span span) const { return text_.substr(span.begin, span.end - span.begin); }

  // Takes a `#line N "file"` line, if one is next, and numbers the lines after it accordingly.
  bool take_line_directive(Cursor& in);
  std::size_t line_of(std::size_t offset) const;
  CodeBlock code(Span span) const;

  // Each reads from the start of a line, and reports a comment or block that is never closed.
  // All the indented lines that follow, with any comment that one of them opens.
  CodeBlock take_indented_code(Cursor& in);
  // From a `%{` to just after the `%}` that starts a line. Gives the span between the two marks.
  Span take_code_block(Cursor& in, bool nests);

  // A definition is read at each use, so these say nothing twice about one place.
  void error(Span span, std::string cause, std::string remedy, std::vector<Note> notes = {});
  void warn(Span span, std::string cause, std::string remedy);
  // Reports the rest of the line unless it is blank, and moves to the next.
  void finish_line(Cursor& in, std::string_view after, std::string remedy);

  void add(Diagnostic diagnostic) { report_.add(std::move(diagnostic)); }
  const Report& report() const { return report_; }

 private:
  struct Numbering {
    std::string file;
    std::size_t line = 1;
  };

  std::size_t newlines_before(std::size_t offset) const;

  std::string_view text_;
  std::vector<std::size_t> newlines_;
  std::map<std::size_t, Numbering> numberings_;  // by the offset at which each starts
  std::set<std::pair<std::size_t, Severity>> reported_;
  Report report_;
};

}  // namespace nerode
