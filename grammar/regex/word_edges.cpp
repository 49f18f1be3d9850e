// The first and last sets of a regex, over an alphabet of two letters: word character and other.
#include "grammar/regex/word_edges.hpp"

#include <algorithm>
#include <vector>

#include "grammar/regex/posix_classes.hpp"
#include "grammar/regex/unicode.hpp"

namespace nerode {
namespace {

using Op = RegexNode::Op;

constexpr unsigned word = 1;
constexpr unsigned other = 2;

// May allow more than the regex does.
struct Edges {
  bool nullable = true;
  unsigned first = 0;
  unsigned last = 0;
};

const CharSet& word_chars(bool unicode) {
  static const CharSet ascii = from_bounds("09AZ__az");
  return unicode ? unicode_word_chars() : ascii;
}

unsigned kinds_in(const RegexNode& node, bool unicode) {
  const std::vector<CharRange>& words = word_chars(unicode).ranges();
  unsigned kinds = 0;
  for (const CharRange& range : node.set.ranges()) {
    if (unicode && node.op == Op::Bytes && range.last > 0x7F) return word | other;
    const auto near = std::ranges::lower_bound(words, range.first, {}, &CharRange::last);
    const bool overlaps = near != words.end() && near->first <= range.last;
    if (overlaps) kinds |= word;
    if (!overlaps || range.first < near->first || range.last > near->last) kinds |= other;
  }
  return kinds;
}

Edges edges_of(const RegexNode& node, const std::vector<Edges>& known, bool unicode) {
  if (node.op == Op::Chars || node.op == Op::Bytes) {
    const unsigned kinds = kinds_in(node, unicode);
    return {false, kinds, kinds};
  }
  Edges edges{.nullable = node.op == Op::Concat || node.op == Op::Assert};
  for (const RegexId id : node.children) {
    const Edges& child = known[static_cast<std::size_t>(id)];
    if (node.op == Op::Concat) {
      edges = {edges.nullable && child.nullable, edges.first | (edges.nullable ? child.first : 0),
               child.last | (child.nullable ? edges.last : 0)};
    } else {
      edges = {edges.nullable || child.nullable, edges.first | child.first, edges.last | child.last};
    }
  }
  if (node.op == Op::Repeat && node.min == 0) edges.nullable = true;
  return edges;
}

std::optional<Assertion> assertion_beside(unsigned kinds, bool unicode) {
  if (kinds == (word | other)) return std::nullopt;
  if (kinds == other) return unicode ? Assertion::NotUnicodeWordBoundary : Assertion::NotWordBoundary;
  return unicode ? Assertion::UnicodeWordBoundary : Assertion::WordBoundary;
}

}  // namespace

WordEdges find_word_edges(const RegexPool& pool, RegexId regex, bool unicode) {
  std::vector<Edges> known;
  while (known.size() <= static_cast<std::size_t>(regex)) {
    known.push_back(edges_of(pool[static_cast<RegexId>(known.size())], known, unicode));
  }
  if (known.back().nullable) return {.may_be_empty = true};
  return {assertion_beside(known.back().first, unicode), assertion_beside(known.back().last, unicode)};
}

RegexNode non_word_character(bool unicode) {
  return {.op = unicode ? Op::Chars : Op::Bytes,
          .set = complement(word_chars(unicode), unicode ? max_code_point : max_byte)};
}

}  // namespace nerode
