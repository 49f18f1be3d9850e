// The LR(1) automaton of a grammar. States with the same items are merged where that can cause no conflict
// (Pager, "A practical general method for constructing LR(k) parsers", 1977).
#pragma once

#include <optional>
#include <vector>

#include "compiler/automata/budget.hpp"
#include "compiler/parsing/terminal_set.hpp"

namespace nerode::cfg {

struct LrState {
  struct Move {
    Symbol symbol;
    std::uint32_t target = 0;
  };
  struct Reduction {
    std::uint32_t production = 0;  // the number after the grammar's last accepts
    TerminalSet lookaheads;
  };

  std::vector<Move> moves;  // sorted
  std::vector<Reduction> reductions;
};

// After `prefix`, with `lookahead` next, one production may be complete while another goes on or is too.
struct LrConflict {
  std::vector<Symbol> prefix;
  TerminalId lookahead = 0;
  std::uint32_t reduced = 0;
  std::uint32_t rival = 0;
  bool rival_shifts = false;
};

struct LrAutomaton {
  std::vector<LrState> states;        // breadth first from the start, to which no move leads
  std::vector<LrConflict> conflicts;  // one for each pair of productions; none for an LR(1) grammar
};

struct LrOptions {
  Budget budget;
  bool stop_at_conflict = false;  // and give no states
  bool merge = true;
};

// The grammar has no useless production. Nothing if the automaton would pass the budget.
std::optional<LrAutomaton> build_lr_automaton(const Grammar& grammar, const LrOptions& options);

// "after a S, with b next, S → a S may be complete, or S → a S b may go on"
std::string describe(const Grammar& grammar, const LrConflict& conflict);

}  // namespace nerode::cfg
