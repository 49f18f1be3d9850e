// Compares names by the Damerau-Levenshtein distance, ignoring case.
#include "grammar/source/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "grammar/source/ascii.hpp"
#include "grammar/source/report.hpp"

namespace nerode {
namespace {

// Recurses `edits` deep.
bool within_edits(std::string_view a, std::string_view b, std::size_t edits) {
  if (a.size() > b.size() + edits || b.size() > a.size() + edits) return false;
  while (!a.empty() && !b.empty() && to_lower(a[0]) == to_lower(b[0])) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return true;
  if (edits == 0) return false;
  const auto after = [&](std::size_t i, std::size_t j) {
    return within_edits(a.substr(i), b.substr(j), edits - 1);
  };
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return after(1, 1) || after(1, 0) || after(0, 1) || (swapped && after(2, 2));
}

}  // namespace

std::string suggest_spelling(std::string_view name, const std::vector<std::string_view>& candidates,
                             std::string_view otherwise) {
  const std::size_t most_edits = std::min<std::size_t>(name.size() / 3, 2);
  for (std::size_t edits = 0; edits <= most_edits; ++edits) {
    for (const std::string_view candidate : candidates) {
      if (within_edits(name, candidate, edits)) return fmt::format("did you mean {}?", cite(candidate));
    }
  }
  return std::string(otherwise);
}

}  // namespace nerode
