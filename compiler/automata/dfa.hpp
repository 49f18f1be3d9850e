// Deterministic automata over bytes, whose states carry labels.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "compiler/automata/byte_classes.hpp"
#include "compiler/automata/context.hpp"

namespace nerode {

using StateId = std::uint32_t;
inline constexpr StateId dead_state = 0;

// What a state accepts. Its meaning is the caller's, except that 0 is "nothing".
using Label = std::uint32_t;
inline constexpr Label no_label = 0;

// Anchors cost no states of their own kind: the byte before a word picks the start state, and the byte
// after it picks the label.
struct Dfa {
  ByteClasses classes;
  std::vector<StateId> transitions;        // a row of classes.size() targets for each state
  std::vector<ByContext<Label>> labels;    // of each state, by the context after the word
  std::vector<ByContext<StateId>> starts;  // of each entry, by the context before the word

  // Holds the dead state alone.
  Dfa() { add_state(); }
  explicit Dfa(ByteClasses byte_classes) : classes(std::move(byte_classes)) { add_state(); }

  StateId size() const { return static_cast<StateId>(labels.size()); }
  StateId next(StateId state, std::uint8_t byte) const { return row(state)[classes[byte]]; }
  std::span<const StateId> row(StateId state) const {
    return {transitions.data() + state * classes.size(), classes.size()};
  }
  std::span<StateId> row(StateId state) {
    return {transitions.data() + state * classes.size(), classes.size()};
  }

  // The new state accepts nothing and leads nowhere.
  StateId add_state() {
    transitions.resize(transitions.size() + classes.size(), dead_state);
    labels.emplace_back();
    return size() - 1;
  }

  bool operator==(const Dfa&) const = default;
};

ByteSet bytes_between(const Dfa& dfa, StateId from, StateId to);

// State `order[i]` becomes state i. `number` maps every old state to the new one that stands for it.
Dfa renumber(const Dfa& dfa, std::span<const StateId> order, std::span<const StateId> number);

// Joins the byte classes that have the same column.
Dfa merge_classes(const Dfa& dfa);

}  // namespace nerode
