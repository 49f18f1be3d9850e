// What the text must look like where an NFA goes on from some states to a match.
#pragma once

#include <span>
#include <vector>

#include "compiler/automata/nfa.hpp"

namespace nerode {

// A set for each of the first bytes. The match is at least that long.
using Opening = std::vector<ByteSet>;

// Takes either. It is as long as the shorter.
Opening unite(const Opening& a, const Opening& b);

struct Openings {
  std::vector<Opening> choices;  // one of them holds
  // Where a match starts with a whole character: a set for each of its first bytes that continue none.
  Opening leads;
};

Openings find_openings(const Nfa& nfa, std::span<const NfaStateId> states);

}  // namespace nerode
