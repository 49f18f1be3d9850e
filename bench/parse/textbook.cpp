// To be fair to the loops, an empty cell skips the rules, and the table is kept twice so that both parts of a
// split are read in the order of memory.
#include "bench/parse/textbook.hpp"

#include <stdexcept>

namespace nerode::bench {

bool textbook_cyk(const cfg::Grammar& normal, const std::vector<cfg::TerminalId>& word) {
  using Cell = std::uint32_t;
  struct Rule {
    Cell head, left, right;
  };
  if (normal.variables.size() > 32) throw std::runtime_error("the textbook's cells hold 32 variables");
  std::vector<Rule> rules;
  std::vector<Cell> by_terminal(normal.terminals.size());
  for (const auto& [head, body, span, alternative] : normal.productions) {
    if (body.size() == 1) by_terminal[body[0].id] |= 1U << head;
    if (body.size() == 2) rules.push_back({1U << head, 1U << body[0].id, 1U << body[1].id});
  }
  const std::size_t size = word.size() + 1;
  std::vector<Cell> by_start(size * size);
  std::vector<Cell> by_end(size * size);
  for (std::size_t length = 1; length < size; ++length) {
    for (std::size_t start = 0, end = length; end < size; ++start, ++end) {
      Cell cell = length == 1 ? by_terminal[word[start]] : 0;
      for (std::size_t split = start + 1; split < end; ++split) {
        const Cell left = by_start[start * size + split];
        const Cell right = by_end[end * size + split];
        if (left == 0 || right == 0) continue;
        for (const Rule& rule : rules)
          cell |= (left & rule.left) != 0 && (right & rule.right) != 0 ? rule.head : 0;
      }
      by_start[start * size + end] = by_end[end * size + start] = cell;
    }
  }
  return (by_start[word.size()] >> normal.start & 1) != 0;
}

}  // namespace nerode::bench
