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

class Folder {
 public:
  Folder(const TokenAutomaton& tokens, Coverage coverage)
      : tokens_(tokens), dfa_(tokens.dfa), allowed_(dfa_.size(), coverage == Coverage::Everything) {
    if (coverage == Coverage::UnicodeInFreeText) allow_free_text();
    find_quotes();
  }

  std::optional<Dfa> run() const {
    const std::array starts{in_every_context(mark), in_every_context(StatePair{refuge_, Refuge})};
    Meter meter{Budget{2 * std::size_t{UINT16_MAX}}};
    const Budgeted<Dfa> folded = explore(
        dfa_.classes.refined([&](std::uint8_t byte) {
          return std::tuple{byte >> 7, nerode_context_of(byte) == NERODE_CONTEXT_WORD, quotes_[byte],
                            telling_errors_[byte]};
        }),
        starts, [&](StatePair from, std::uint8_t byte) { return step(from, byte); },
        [&](StatePair at, Context) {
          const bool has_code = (at.right == First || at.right == Inner) && ends_simply(at.left);
          return at.right << role_shift | (has_code ? tokens_.code_of(dfa_.labels[at.left][0]) : 0);
        },
        meter);
    if (!folded) return {};
    return minimize(*folded);
  }

 private:
  // Lets characters beyond ASCII through wherever a state loops on free text.
  void allow_free_text() {
    std::vector<StateId> stack;
    for (StateId state = 1; state < dfa_.size(); ++state) {
      if (is_free_text(state)) stack.push_back(state);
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

  // See "Wrong guesses" in the header.
  void find_quotes() {
    constexpr std::size_t many_errors = 40;
    ByteSet errors;
    for (unsigned byte = ' '; byte <= '~'; ++byte) {
      const StateId state = first_state(byte);
      errors[byte] = state != dead_state && is_error(state) &&
                     std::ranges::count(dfa_.row(state), dead_state) == std::ssize(dfa_.row(state));
    }
    for (unsigned quote = 0; quote < 0x80; ++quote) {
      const StateId inside = dfa_.next(first_state(quote), 'a');
      const StateId closed = dfa_.next(inside, quote);
      if (!is_free_text(inside) || ends_simply(inside) || !ends_simply(closed)) continue;
      quotes_.set(quote);
      // One that may span lines is the slowest to recover without help.
      if (refuge_ != dead_state && dfa_.next(inside, '\n') == dead_state) continue;
      refuge_ = inside;
      closed_ = closed;
      // With few, errors say little about a guess, and they are cheaper as ordinary tokens.
      telling_errors_ = bytes_between(dfa_, inside, inside) & errors;
      if (telling_errors_.count() < many_errors) telling_errors_.reset();
    }
  }

  bool is_free_text(StateId state) const {
    return state != dead_state && holds_free_text(bytes_between(dfa_, state, state));
  }

  bool is_in_word(StateId state) const {
    return state != dead_state && (dfa_.next(state, 'a') == state || dfa_.next(state, '0') == state);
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
    const bool word_after_quote =
        from.left == closed_ && closed_ != dead_state && nerode_context_of(byte) == NERODE_CONTEXT_WORD;
    if (telling_errors_[byte] || word_after_quote) return {refuge_, Refuge};
    if (quotes_[byte] && is_in_word(from.left)) return mark;
    if (target != dead_state || (from.left != dead_state && !ends_simply(from.left))) return mark;
    const StateId first = first_state(byte);
    return first != dead_state && covers(byte, first) ? StatePair{first, First} : mark;
  }

  const TokenAutomaton& tokens_;
  const Dfa& dfa_;
  std::vector<bool> allowed_;  // as the target of a byte beyond ASCII
  StateId refuge_ = dead_state;
  StateId closed_ = dead_state;  // after the quote that ends the refuge
  ByteSet quotes_;
  ByteSet telling_errors_;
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
