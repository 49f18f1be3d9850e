// The NFA of a Type-3 grammar.
#pragma once

#include <functional>
#include <string>

#include "compiler/automata/nfa.hpp"
#include "grammar/cfg/analysis.hpp"

namespace nerode::cfg {

// It reads the bytes that `spell` gives for each terminal.
Nfa build_linear_nfa(const Grammar& grammar, Linearity linearity,
                     const std::function<std::string(TerminalId)>& spell);

}  // namespace nerode::cfg
