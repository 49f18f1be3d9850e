#include "grammar/machine/machine.hpp"

#include <map>
#include <set>

namespace nerode {

std::vector<CharSet> letters_of(const Machine& acceptor) {
  std::map<CharSet, std::size_t> sets;
  std::map<char32_t, std::vector<std::size_t>> changes;
  for (const Machine::Edge& edge : acceptor.edges) {
    const auto [entry, fresh] = sets.try_emplace(edge.chars, sets.size());
    if (!fresh) continue;
    for (const auto [first, last] : edge.chars.ranges()) {
      changes[first].push_back(entry->second);
      changes[last + 1].push_back(entry->second);
    }
  }
  std::map<std::set<std::size_t>, std::size_t> numbers;
  std::vector<std::vector<CharRange>> letters;
  std::set<std::size_t> open;
  char32_t first = 0;
  for (const auto& [place, changed] : changes) {
    if (!open.empty()) {
      const auto [entry, fresh] = numbers.try_emplace(open, letters.size());
      if (fresh) letters.emplace_back();
      letters[entry->second].push_back({first, place - 1});
    }
    for (const std::size_t set : changed) {
      if (open.erase(set) == 0) open.insert(set);
    }
    first = place;
  }
  return {letters.begin(), letters.end()};
}

std::vector<std::string> symbols_of(const Machine& transducer) {
  std::set<std::string_view> known;
  std::vector<std::string> symbols;
  for (const Machine::Edge& edge : transducer.edges) {
    if (known.insert(edge.symbol).second) symbols.push_back(edge.symbol);
  }
  return symbols;
}

}  // namespace nerode
