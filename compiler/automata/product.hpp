// Boolean operations on languages. A state accepts where it has any label, and results use the label 1.
#pragma once

#include "compiler/automata/budget.hpp"
#include "compiler/automata/dfa.hpp"

namespace nerode {

enum class SetOperation : std::uint8_t { Union, Intersection, Difference };

// Combines the first entry of each.
Budgeted<Dfa> product(const Dfa& left, const Dfa& right, SetOperation operation, Meter& meter);

// With respect to all strings of bytes. The complement among texts is a difference from `.*`.
Budgeted<Dfa> complement(const Dfa& dfa, Meter& meter);

}  // namespace nerode
