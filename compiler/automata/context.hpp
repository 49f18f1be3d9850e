// What anchors and word boundaries can see on either side of a position.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "grammar/regex/regex.hpp"
#include "nerode/program.h"

namespace nerode {

// One of the runtime's NERODE_CONTEXT_… values.
using Context = unsigned;
inline constexpr Context context_count = NERODE_CONTEXT_COUNT;

template <class T>
using ByContext = std::array<T, context_count>;

template <class T>
constexpr ByContext<T> in_every_context(T value) {
  return {value, value, value, value};
}

template <class T>
constexpr bool ignores_context(const ByContext<T>& values) {
  return values == in_every_context(values[0]);
}

// As one array, indexed by row * context_count + context.
template <class Number, class T>
std::vector<Number> flatten(const std::vector<ByContext<T>>& rows) {
  std::vector<Number> numbers;
  for (const ByContext<T>& row : rows) numbers.insert(numbers.end(), row.begin(), row.end());
  return numbers;
}

// The pairs of contexts, before and after a position, at which an ε-edge may be taken.
class Guard {
 public:
  constexpr Guard() = default;

  template <class Predicate>
  static constexpr Guard where(Predicate holds) {
    Guard guard;
    guard.pairs_ = 0;
    for (Context before = 0; before < context_count; ++before) {
      for (Context after = 0; after < context_count; ++after) {
        if (holds(before, after)) guard.pairs_ |= bit(before, after);
      }
    }
    return guard;
  }

  // Unicode word boundaries depend on more than one byte. Front ends keep them out of token rules.
  static constexpr Guard of(Assertion assertion) {
    return where([assertion](Context before, Context after) {
      const bool boundary = (before == NERODE_CONTEXT_WORD) != (after == NERODE_CONTEXT_WORD);
      switch (assertion) {
        case Assertion::TextStart: return before == NERODE_CONTEXT_EDGE;
        case Assertion::TextEnd: return after == NERODE_CONTEXT_EDGE;
        case Assertion::LineStart: return before == NERODE_CONTEXT_EDGE || before == NERODE_CONTEXT_NEWLINE;
        case Assertion::LineEnd: return after == NERODE_CONTEXT_EDGE || after == NERODE_CONTEXT_NEWLINE;
        case Assertion::WordBoundary: return boundary;
        case Assertion::NotWordBoundary: return !boundary;
        case Assertion::UnicodeWordBoundary:
        case Assertion::NotUnicodeWordBoundary: break;
      }
      return false;
    });
  }

  constexpr bool allows(Context before, Context after) const { return (pairs_ & bit(before, after)) != 0; }
  constexpr bool always() const { return pairs_ == all_pairs; }

 private:
  static constexpr std::uint16_t all_pairs = 0xFFFF;
  static constexpr std::uint16_t bit(Context before, Context after) {
    return static_cast<std::uint16_t>(1U << (before * context_count + after));
  }

  std::uint16_t pairs_ = all_pairs;
};

}  // namespace nerode
