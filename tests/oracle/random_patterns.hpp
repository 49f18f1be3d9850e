// Makes patterns for matchers, and texts that hit them.
#pragma once

#include <string>

#include "grammar/regex/pattern.hpp"
#include "tests/oracle/generators.hpp"

namespace nerode::oracle {

struct PatternSource {
  std::string regex;
  std::string flags;
};

// Throws if the pattern has an error.
Pattern read_source(const PatternSource& source, RegexPool& pool);

// Small and tangled: groups, lazy repeats, empty words and assertions in any nesting.
PatternSource random_tangle(Random& random);

// In one of the shapes that prefilters and fast paths look for, or just beside it.
PatternSource random_search(Random& random);
// Bad for automata: it looks far ahead, or has a huge DFA.
PatternSource random_trap(Random& random);
// Has long counted repeats.
PatternSource random_counts(Random& random);
// Of the kind that short strings are checked against in full.
PatternSource random_format(Random& random);
// Its parts differ in their flags, so bytes meet characters, and ASCII word boundaries meet Unicode's.
PatternSource random_mixture(Random& random);

// Exactly `size` bytes: words of the regex, near misses, and filler that is dull in some texts and full of
// false leads in others. Many words lie across multiples of 16 and at the ends.
std::string random_haystack(const RegexPool& pool, RegexId regex, std::size_t size, Random& random);

}  // namespace nerode::oracle
