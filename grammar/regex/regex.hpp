// The one form that every regex dialect is lowered to. Flags, case folding and names are resolved.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "grammar/regex/char_set.hpp"

namespace nerode {

enum class RegexId : std::uint32_t {};

enum class Assertion : std::uint8_t {
  TextStart,
  TextEnd,
  LineStart,
  LineEnd,
  WordBoundary,
  NotWordBoundary,
  UnicodeWordBoundary,
  NotUnicodeWordBoundary,
};

struct RegexNode {
  enum class Op : std::uint8_t {
    Chars,         // one code point of `set`, in UTF-8; surrogates in the set match nothing
    Bytes,         // one byte of `set`
    Assert,        // the empty word where `assertion` holds
    Concat,        // the children in turn; with none, the empty word
    Union,         // any child, preferring earlier ones; with none, nothing
    Repeat,        // the child `min` to `max` times
    Capture,       // the child, as group number `group`
    Intersection,  // what both children match
    Difference,    // what the first child matches and the second does not
  };
  static constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

  Op op = Op::Concat;
  std::vector<RegexId> children;
  CharSet set;
  Assertion assertion = Assertion::TextStart;
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  bool greedy = true;
  std::uint32_t group = 0;
  std::string group_name;
};

// Holds the nodes of many regexes. A child's id is below its parent's, so a loop over the ids is a
// bottom-up walk and nothing needs to recurse. Nodes may be shared: a fragment is stored once.
class RegexPool {
 public:
  RegexId add(RegexNode node) {
    nodes_.push_back(std::move(node));
    return static_cast<RegexId>(nodes_.size() - 1);
  }
  const RegexNode& operator[](RegexId id) const { return nodes_[static_cast<std::size_t>(id)]; }
  std::size_t size() const { return nodes_.size(); }

 private:
  std::vector<RegexNode> nodes_;
};

}  // namespace nerode
