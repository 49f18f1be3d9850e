// Keeps a set's ranges sorted and apart.
#include "grammar/regex/char_set.hpp"

#include <algorithm>
#include <utility>

namespace nerode {

CharSet::CharSet(std::vector<CharRange> ranges) {
  std::ranges::sort(ranges);
  for (const CharRange& range : ranges) {
    if (!ranges_.empty() && range.first <= ranges_.back().last + 1) {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    } else {
      ranges_.push_back(range);
    }
  }
}

bool CharSet::contains(char32_t c) const {
  const auto range = std::ranges::lower_bound(ranges_, c, {}, &CharRange::last);
  return range != ranges_.end() && range->first <= c;
}

CharSet unite(const CharSet& a, const CharSet& b) {
  std::vector<CharRange> ranges = a.ranges();
  ranges.insert(ranges.end(), b.ranges().begin(), b.ranges().end());
  return CharSet(std::move(ranges));
}

CharSet complement(const CharSet& set, char32_t last) {
  std::vector<CharRange> gaps;
  char32_t next = 0;
  for (const CharRange& range : set.ranges()) {
    if (range.first > next) gaps.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= last) gaps.push_back({next, last});
  return CharSet(std::move(gaps));
}

}  // namespace nerode
