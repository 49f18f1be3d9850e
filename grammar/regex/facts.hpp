// What some regexes make use of.
#pragma once

#include <span>
#include <vector>

#include "grammar/regex/regex.hpp"

namespace nerode {

struct RegexFacts {
  bool reads_raw_bytes = false;  // beyond ASCII
  bool has_unicode_boundary = false;
};

inline RegexFacts examine(const RegexPool& pool, std::span<const RegexId> roots) {
  RegexFacts facts;
  std::vector<bool> used(pool.size());
  for (const RegexId root : roots) used[static_cast<std::size_t>(root)] = true;
  for (std::size_t id = pool.size(); id-- > 0;) {
    if (!used[id]) continue;
    const RegexNode& node = pool[static_cast<RegexId>(id)];
    for (const RegexId child : node.children) used[static_cast<std::size_t>(child)] = true;
    facts.reads_raw_bytes |=
        node.op == RegexNode::Op::Bytes && !node.set.empty() && node.set.ranges().back().last > 0x7F;
    facts.has_unicode_boundary |=
        node.op == RegexNode::Op::Assert && (node.assertion == Assertion::UnicodeWordBoundary ||
                                             node.assertion == Assertion::NotUnicodeWordBoundary);
  }
  return facts;
}

}  // namespace nerode
