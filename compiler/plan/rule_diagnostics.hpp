// What the automata have to tell the author of a scanner's rules.
#pragma once

#include "compiler/plan/rule_matches.hpp"
#include "grammar/source/diagnostic.hpp"

namespace nerode {

Diagnostic explain_overrun(const Overrun& overrun, const TokenRules& rules, const Budget& budget);

// A warning for each rule that never gives a token.
Diagnostics find_useless_rules(const RuleMatches& matches, const TokenRules& rules);

}  // namespace nerode
