// DFA minimisation (Hopcroft, "An n log n algorithm for minimizing states in a finite automaton", 1971).
#pragma once

#include "compiler/automata/dfa.hpp"

namespace nerode {

// The result is canonical: states are numbered breadth first, byte classes are as few as they can be, and
// the dead state is the only one from which no label is reached. Equal languages give equal values.
Dfa minimize(const Dfa& dfa);

}  // namespace nerode
