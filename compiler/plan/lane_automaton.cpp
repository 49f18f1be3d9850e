#include "compiler/plan/lane_automaton.hpp"

#include <algorithm>
#include <numeric>

#include "compiler/automata/explore.hpp"
#include "compiler/automata/minimize.hpp"

namespace nerode {
namespace {

// The right of a pair, in the order in which the states are numbered.
enum Role : std::uint8_t { First = 1, Mark, Refuge, Inner };

constexpr StatePair mark{dead_state, Mark};
constexpr unsigned role_shift = 16;  // in a label, above the code

const ByteSet ascii = ~ByteSet{} >> 128;

class Folder {
 public:
  Folder(const TokenAutomaton& tokens, Coverage coverage)
      : tokens_(tokens), dfa_(tokens.dfa), allowed_(dfa_.size(), coverage == Coverage::Everything) {
    if (coverage == Coverage::UnicodeInFreeText) allow_free_text();
    choose_refuge();
  }

  std::optional<Dfa> run() const {
    const std::array starts{in_every_context(mark), in_every_context(StatePair{refuge_, Refuge})};
    Meter meter{Budget{2 * std::size_t{UINT16_MAX}}};
    const Budgeted<Dfa> folded = explore(
        dfa_.classes.refined([](std::uint8_t byte) { return byte >> 7; }), starts,
        [&](StatePair from, std::uint8_t byte) { return step(from, byte); },
        [&](StatePair at, Context) {
          const bool has_code = (at.right == First || at.right == Inner) && ends_simply(at.left);
          return at.right << role_shift | (has_code ? tokens_.code_of(dfa_.labels[at.left][0]) : 0);
        },
        meter);
    if (!folded) return {};
    return minimize(*folded);
  }

 private:
  // Lets characters beyond ASCII through wherever a state loops on nearly all of ASCII.
  void allow_free_text() {
    constexpr std::size_t nearly_all = 100;
    std::vector<StateId> stack;
    for (StateId state = 1; state < dfa_.size(); ++state) {
      if ((bytes_between(dfa_, state, state) & ascii).count() >= nearly_all) stack.push_back(state);
    }
    while (!stack.empty()) {
      const StateId state = stack.back();
      stack.pop_back();
      for (unsigned byte = 0x80; byte < 256; ++byte) {
        const StateId target = dfa_.next(state, byte);
        if (target != dead_state && !allowed_[target]) stack.push_back(target);
        allowed_[target] = target != dead_state;
      }
    }
  }

  // The refuge is the inside of a token that holds many printable bytes that are errors outside. With
  // fewer, errors say little about a guess, and they are cheaper as ordinary tokens.
  void choose_refuge() {
    std::size_t most = 40;
    ByteSet errors;
    for (unsigned byte = ' '; byte <= '~'; ++byte) {
      const StateId state = first_state(byte);
      errors[byte] = state != dead_state && is_error(state) &&
                     std::ranges::count(dfa_.row(state), dead_state) == std::ssize(dfa_.row(state));
    }
    if (errors.count() <= most) return;
    for (StateId state = 1; state < dfa_.size(); ++state) {
      const ByteSet inside = bytes_between(dfa_, state, state) & errors;
      if (inside.count() <= most || dfa_.labels[state] != ByContext<Label>{}) continue;
      most = inside.count();
      refuge_ = state;
      refuge_bytes_ = inside;
    }
  }

  bool is_error(StateId state) const {
    return ends_simply(state) && tokens_.outcomes[dfa_.labels[state][0]].kind == tokens_.kind_count - 1;
  }

  // Whether a token that cannot go on from `state` ends there, with nothing more to do.
  bool ends_simply(StateId state) const {
    const Label label = dfa_.labels[state][0];
    return ignores_context(dfa_.labels[state]) && label != no_label &&
           tokens_.outcomes[label].change.op == ModeChange::Op::None;
  }

  bool covers(std::uint8_t byte, StateId target) const { return byte < 0x80 || allowed_[target]; }

  // Dead if it depends on the byte before.
  StateId first_state(std::uint8_t byte) const {
    ByContext<StateId> targets = dfa_.starts[0];
    for (StateId& state : targets) state = dfa_.next(state, byte);
    return ignores_context(targets) ? targets[0] : dead_state;
  }

  StatePair step(StatePair from, std::uint8_t byte) const {
    const StateId target = dfa_.next(from.left, byte);
    if (target != dead_state && covers(byte, target)) return {target, Inner};
    if (refuge_bytes_[byte]) return {refuge_, Refuge};
    if (target != dead_state || (from.left != dead_state && !ends_simply(from.left))) return mark;
    const StateId first = first_state(byte);
    return first != dead_state && covers(byte, first) ? StatePair{first, First} : mark;
  }

  const TokenAutomaton& tokens_;
  const Dfa& dfa_;
  std::vector<bool> allowed_;  // as the target of a byte beyond ASCII
  StateId refuge_ = dead_state;
  ByteSet refuge_bytes_;
};

}  // namespace

std::optional<LaneAutomaton> build_lane_automaton(const TokenAutomaton& tokens, Coverage coverage) {
  const std::optional<Dfa> dfa = Folder{tokens, coverage}.run();
  if (!dfa || dfa->size() > UINT16_MAX) return {};

  const auto role = [&](StateId state) { return dfa->labels[state][0] >> role_shift; };
  std::vector<StateId> order(dfa->size() - 1);
  std::iota(order.begin(), order.end(), 1);
  std::ranges::stable_sort(order, {}, role);
  std::vector<std::uint16_t> number(dfa->size());
  for (std::size_t i = 0; i < order.size(); ++i) number[order[i]] = static_cast<std::uint16_t>(i);

  LaneAutomaton lanes{coverage, dfa->classes};
  for (const StateId state : order) {
    for (const StateId target : dfa->row(state)) lanes.transitions.push_back(number[target]);
    lanes.codes.push_back(static_cast<std::uint16_t>(dfa->labels[state][0]));
    lanes.first_states += role(state) == First;
  }
  return lanes;
}

}  // namespace nerode
