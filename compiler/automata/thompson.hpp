// From regexes to an NFA (Thompson, "Regular expression search algorithm", 1968).
#pragma once

#include <span>

#include "compiler/automata/budget.hpp"
#include "compiler/automata/dfa.hpp"
#include "compiler/automata/nfa.hpp"
#include "grammar/regex/regex.hpp"

namespace nerode {

// Intersections and differences are worked out as minimal DFAs, which are then copied in.
Budgeted<Nfa> build_nfa(const RegexPool& pool, std::span<const RegexId> patterns, Meter& meter);

// The minimal DFA of the words that `pattern` matches in full, with the label 1.
Budgeted<Dfa> build_language_dfa(const RegexPool& pool, RegexId pattern, Meter& meter);

}  // namespace nerode
