// Prints diagnostics. Whatever the description holds, the output is valid UTF-8 that is safe on a terminal.
#include "grammar/source/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "grammar/source/glyphs.hpp"

namespace nerode {
namespace {

constexpr std::size_t window_width = 100;  // terminal cells of a line that are shown
constexpr std::size_t window_lead = 60;    // how many of them may precede the caret in a longer line
constexpr std::size_t tab_width = 4;
constexpr std::string_view ellipsis = "...";

std::size_t count_chars(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t offset = 0; offset < text.size(); offset += decode_utf8(text, offset).length) ++count;
  return count;
}

// The widest that a character is shown; at least 1, so that a run of combining marks is windowed too.
std::size_t cost_of(DecodedChar c) {
  return c.value == '\t' ? tab_width : std::max<std::size_t>(glyph_of(c).width, 1);
}

std::size_t cost_of(std::string_view text) {
  std::size_t cost = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    const DecodedChar c = decode_utf8(text, offset);
    cost += cost_of(c);
    offset += c.length;
  }
  return cost;
}

// The part of a line to show around the byte at `caret`.
Span choose_window(std::string_view line, std::size_t caret) {
  constexpr std::size_t most_bytes = 4 * window_width;  // more than these never fit
  const std::size_t after = cost_of(line.substr(caret, most_bytes));
  const std::size_t lead = window_width - std::min(after, window_width - window_lead);
  Span window;
  while (window.begin + most_bytes < caret) window.begin += decode_utf8(line, window.begin).length;
  std::size_t cost = cost_of(line.substr(window.begin, caret - window.begin));
  while (cost > lead && window.begin < caret) {
    const DecodedChar c = decode_utf8(line, window.begin);
    cost -= cost_of(c);
    window.begin += c.length;
  }
  for (window.end = caret; window.end < line.size() && cost < window_width;) {
    const DecodedChar c = decode_utf8(line, window.end);
    cost += cost_of(c);
    window.end += c.length;
  }
  return window;
}

// The line, and below it marks under the bytes in `marked`.
std::string underline(std::string_view line, Span marked) {
  const Span window = choose_window(line, marked.begin);
  std::string shown(window.begin > 0 ? ellipsis : "");
  std::size_t cell = shown.size();
  std::size_t caret_cell = cell;
  std::size_t end_cell = cell;
  for (std::size_t offset = window.begin; offset < window.end;) {
    const DecodedChar c = decode_utf8(line, offset);
    const std::size_t to_tab_stop = tab_width - cell % tab_width;
    const Glyph glyph = c.value == '\t' ? Glyph{std::string(to_tab_stop, ' '), to_tab_stop} : glyph_of(c);
    shown += glyph.text;
    cell += glyph.width;
    if (offset < marked.begin) caret_cell = cell;
    if (offset < marked.end) end_cell = cell;
    offset += c.length;
  }
  std::string marks = std::string(caret_cell, ' ') + '^';
  marks.resize(std::max(end_cell, marks.size()), '~');
  return fmt::format("  {}{}\n  {}\n", shown, window.end < line.size() ? ellipsis : "", marks);
}

std::string render_at(const SourceFile& file, Span span, std::string_view label, std::string_view message) {
  const std::string_view text = file.text;
  const std::string_view before = text.substr(0, span.begin);
  const std::size_t line_begin = before.rfind('\n') + 1;  // npos + 1 is 0
  std::string_view line = text.substr(line_begin, text.find('\n', line_begin) - line_begin);
  if (line.ends_with('\r')) line.remove_suffix(1);
  const Span marked{std::min(before.size() - line_begin, line.size()),
                    std::max(span.end, before.size()) - line_begin};
  return fmt::format("{}:{}:{}: {}: {}\n{}", printable(file.name), std::ranges::count(before, '\n') + 1,
                     count_chars(line.substr(0, marked.begin)) + 1, label, printable(message),
                     underline(line, marked));
}

}  // namespace

bool has_errors(const Diagnostics& diagnostics) {
  return std::ranges::any_of(diagnostics, [](const Diagnostic& d) { return d.severity == Severity::Error; });
}

std::string render(const Diagnostic& diagnostic, const SourceFile& file) {
  const std::string_view label = diagnostic.severity == Severity::Error ? "error" : "warning";
  std::string text =
      diagnostic.span ? render_at(file, *diagnostic.span, label, diagnostic.cause)
                      : fmt::format("{}: {}: {}\n", printable(file.name), label, printable(diagnostic.cause));
  if (!diagnostic.remedy.empty()) text += fmt::format("  remedy: {}\n", printable(diagnostic.remedy));
  for (const Note& note : diagnostic.notes) text += render_at(file, note.span, "note", note.text);
  return text;
}

}  // namespace nerode
