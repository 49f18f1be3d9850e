// How large an automaton may grow before its construction is given up.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "grammar/source/result.hpp"

namespace nerode {

// One figure sets every limit, so that one flag raises them all.
struct Budget {
  static constexpr std::size_t default_states = 200'000;
  static constexpr std::size_t most_states = 8'000'000;  // keeps every index within 32 bits

  std::size_t states = default_states;  // of one DFA

  std::size_t nfa_size() const { return 25 * states; }  // states and edges
  std::size_t work() const { return 2'000 * states; }   // steps of all constructions together
};

// Counts steps against a budget. Constructions share one, so many small ones cannot add up to a hang.
class Meter {
 public:
  explicit Meter(Budget budget) : budget_(budget) {}

  const Budget& budget() const { return budget_; }
  void spend(std::size_t steps) { spent_ += steps; }
  bool exhausted() const { return spent_ > budget_.work(); }

 private:
  Budget budget_;
  std::size_t spent_ = 0;
};

struct Overrun {
  enum class Limit : std::uint8_t { NfaSize, DfaStates, Work };
  Limit limit = Limit::DfaStates;
  std::vector<std::uint32_t> patterns;  // those at fault, the worst first; empty where none is known
};

template <class T>
using Budgeted = Result<T, Overrun>;

}  // namespace nerode
