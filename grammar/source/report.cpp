// Limits and orders diagnostics.
#include "grammar/source/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "grammar/source/utf8.hpp"

namespace nerode {

void Report::add(Diagnostic diagnostic) {
  std::size_t& count = diagnostic.severity == Severity::Error ? errors_ : warnings_;
  if (++count > limit) return;
  const auto position = [](const Diagnostic& d) { return d.span ? d.span->begin : std::string::npos; };
  const auto place = std::ranges::upper_bound(kept_, position(diagnostic), {}, position);
  kept_.insert(place, std::move(diagnostic));
}

void Report::error(Span span, std::string cause, std::string remedy, std::vector<Note> notes) {
  add({Severity::Error, span, std::move(cause), std::move(remedy), std::move(notes)});
}

void Report::append_to(Diagnostics& diagnostics) const {
  diagnostics.insert(diagnostics.end(), kept_.begin(), kept_.end());
  if (warnings_ > limit) {
    diagnostics.push_back(
        {.severity = Severity::Warning, .cause = fmt::format("too many warnings; only {} are shown", limit)});
  }
  if (full()) diagnostics.push_back({.cause = fmt::format("too many errors; only {} are shown", limit)});
}

std::string cite(std::string_view text) {
  constexpr std::size_t most_bytes = 60;
  std::size_t end = 0;
  while (end < std::min(text.size(), most_bytes)) end += decode_utf8(text, end).length;
  return fmt::format("`{}{}`", text.substr(0, end), end < text.size() ? "..." : "");
}

}  // namespace nerode
