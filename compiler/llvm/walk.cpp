// The `walk` kernel: exact longest match, one token at a time, with a block of code for each state.
#include <algorithm>
#include <map>

#include "compiler/llvm/kernels.hpp"
#include "compiler/llvm/skip.hpp"

namespace nerode::ir {
namespace {

class WalkEmitter {
 public:
  WalkEmitter(Module& module, Cpu cpu, const WalkPlan& plan)
      : plan_(plan),
        dfa_(plan.tokens.dfa),
        f_(module, "walk", cpu, i32, {ptr}),
        batch_(f_.parameter(0)),
        text_{*batch_.text, i8},
        size_(*batch_.size),
        stop_(f_.variable(*batch_.stop)),
        position_(f_.variable(*batch_.position)),
        count_(f_.variable(*batch_.count)),
        state_(f_.variable(i32)),
        code_(f_.variable(i16)),
        result_(f_.variable(f_.constant(i32, runtime::walk_stopped))),
        classes_(f_.table("walk_classes", dfa_.classes.table())),
        contexts_(f_.table("contexts", all_contexts())),
        labels_(f_.table("walk_labels", flatten<std::uint16_t>(dfa_.labels))) {
    for (StateId state = 0; state < plan.coded_states; ++state) {
      blocks_.push_back(state == dead_state ? StateBlocks{}
                                            : StateBlocks{f_.block("skip" + std::to_string(state)),
                                                          f_.block("state" + std::to_string(state))});
    }
  }

  Symbol run() {
    f_.jump(start_);
    emit_start();
    for (StateId state = 1; state < plan_.coded_states; ++state) emit_state(state);
    emit_table_states();
    emit_end_of_text();
    emit_back_up();
    emit_token();
    f_.begin(leave_);
    batch_.count.set(*count_);
    f_.give(*result_);
    return f_.symbol();
  }

 private:
  struct StateBlocks {
    Block skip = nullptr;  // passes the state's loop by vectors, and goes on to `step`
    Block step = nullptr;  // looks at one byte
  };

  static std::vector<std::uint8_t> all_contexts() {
    std::vector<std::uint8_t> contexts(256);
    for (unsigned byte = 0; byte < 256; ++byte) contexts[byte] = nerode_context_of(byte);
    return contexts;
  }

  bool always_accepts(StateId state) const {
    return ignores_context(dfa_.labels[state]) && dfa_.labels[state][0] != no_label;
  }

  // Whether a token that has reached `state` is the same whatever follows.
  bool is_settled(StateId state) const {
    return always_accepts(state) &&
           std::ranges::count(dfa_.row(state), dead_state) == std::ssize(dfa_.row(state));
  }

  void go_to(StateId state, bool skip) {
    if (state < plan_.coded_states) return f_.jump(skip ? blocks_[state].skip : blocks_[state].step);
    state_.set(f_.constant(i32, state));
    f_.jump(table_state_);
  }

  // The match lives in the batch, since it is seldom read and registers are few.
  void note_match(Value label) {
    batch_.match_end.set(*position_);
    batch_.match_label.set(label.to(i64));
  }

  void note_match_if_any(Value state, Value after) {
    const Value label = labels_[state.to(i64) * context_count + after.to(i64)];
    f_.when(label != no_label, [&] { note_match(label); });
  }

  void emit_start() {
    f_.begin(start_);
    const bool sees_context = !std::ranges::all_of(dfa_.starts, ignores_context<StateId>);
    if (dfa_.starts.size() == 1 && !sees_context) return go_to(dfa_.starts[0][0], false);
    const Variable before = f_.variable(*batch_.before);
    if (sees_context) f_.when(*position_ != 0, [&] { before.set(contexts_[text_[*position_ - 1]].to(i64)); });
    state_.set(
        f_.table("walk_starts", flatten<std::uint32_t>(dfa_.starts))[*batch_.mode * context_count + *before]);
    f_.jump(any_state_);
  }

  // A vector's latency is more than a short run costs, so small sets skip only from their second byte.
  bool skips_at_once(StateId state) const {
    constexpr std::size_t many_bytes = 20;
    return bytes_between(dfa_, state, state).count() >= many_bytes;
  }

  void emit_state(StateId state) {
    f_.begin(blocks_[state].skip);
    skip_loop(f_, dfa_, state, {text_, size_, position_});
    f_.jump(blocks_[state].step);
    f_.begin(blocks_[state].step);
    if (is_settled(state)) return emit_edge(state, dead_state);

    state_.set(f_.constant(i32, state));
    f_.jump_if(*position_ == size_, end_of_text_, Odds::Unlikely);
    const Value byte = text_[*position_];
    if (!ignores_context(dfa_.labels[state])) note_match_if_any(f_.constant(i32, state), contexts_[byte]);

    std::map<StateId, ByteSet> bytes_to;
    for (unsigned value = 0; value < 256; ++value) bytes_to[dfa_.next(state, value)].set(value);
    std::map<StateId, Block> edges;
    for (const auto& entry : bytes_to) edges[entry.first] = f_.block("");
    emit_choice(byte, bytes_to, edges);
    for (const auto& [target, block] : edges) {
      f_.begin(block);
      emit_edge(state, target);
    }
  }

  // By comparisons if there are few, and otherwise by a switch on the byte or on its class.
  void emit_choice(Value byte, const std::map<StateId, ByteSet>& bytes_to,
                   const std::map<StateId, Block>& edges) {
    constexpr std::size_t most_comparisons = 3;
    constexpr std::size_t many_edges = 10;
    const StateId usual = std::ranges::max_element(bytes_to, {}, [](const auto& entry) {
                            return ranges_of(entry.second).size() * 256 + entry.second.count();
                          })->first;
    std::vector<std::pair<ByteRange, Block>> ranges;
    for (const auto& [target, bytes] : bytes_to) {
      if (target == usual) continue;
      for (const ByteRange range : ranges_of(bytes)) ranges.emplace_back(range, edges.at(target));
    }
    if (ranges.size() <= most_comparisons) {
      for (const auto& [range, edge] : ranges)
        f_.jump_if(byte - range.first <= range.last - range.first, edge);
      return f_.jump(edges.at(usual));
    }
    const bool by_byte = edges.size() >= many_edges;
    std::map<std::uint64_t, Block> cases;
    for (const auto& [range, edge] : ranges) {
      for (unsigned value = range.first; value <= range.last; ++value)
        cases[by_byte ? value : dfa_.classes[value]] = edge;
    }
    f_.jump_by(by_byte ? byte : classes_[byte], {cases.begin(), cases.end()}, edges.at(usual));
  }

  void emit_edge(StateId state, StateId target) {
    const Label label = dfa_.labels[state][0];
    const bool plain =
        always_accepts(state) && plan_.tokens.outcomes[label].change.op == ModeChange::Op::None;
    if (target == dead_state && plain) {
      code_.set(f_.constant(i16, plan_.tokens.code_of(label)));
      return f_.jump(token_);
    }
    if (always_accepts(state) && !always_accepts(target)) note_match(f_.constant(i64, label));
    if (target == dead_state) return f_.jump(back_up_);
    position_.set(*position_ + 1);
    go_to(target, target == state || skips_at_once(target));
  }

  void emit_table_states() {
    f_.begin(any_state_);
    std::vector<std::pair<std::uint64_t, Block>> cases;
    for (StateId state = 1; state < plan_.coded_states; ++state) {
      if (entered_by_number(state)) cases.emplace_back(state, blocks_[state].skip);
    }
    f_.jump_by(*state_, cases, table_state_);

    f_.begin(table_state_);
    if (plan_.coded_states == dfa_.size()) return f_.jump(back_up_);
    std::vector<std::uint8_t> settled(dfa_.size());
    for (StateId state = 1; state < dfa_.size(); ++state) settled[state] = is_settled(state);
    f_.when(
        *position_ == size_,
        [&] {
          f_.jump_if(f_.table("walk_settled", settled)[*state_] == 0, end_of_text_);
          note_match_if_any(*state_, f_.constant(i64, 0));
          f_.jump(back_up_);
        },
        Odds::Unlikely);
    const Value byte = text_[*position_];
    note_match_if_any(*state_, contexts_[byte]);
    const Array next = dfa_.size() <= UINT16_MAX
                           ? f_.table("walk_next", std::vector<std::uint16_t>(dfa_.transitions.begin(),
                                                                              dfa_.transitions.end()))
                           : f_.table("walk_next", dfa_.transitions);
    state_.set(next[(*state_).to(i64) * dfa_.classes.size() + classes_[byte].to(i64)].to(i32));
    f_.jump_if(*state_ == dead_state, back_up_);
    position_.set(*position_ + 1);
    f_.branch(*state_ >= plan_.coded_states, table_state_, any_state_, Odds::Likely);
  }

  // Whether a start or the table leads to a coded state.
  bool entered_by_number(StateId state) const {
    const auto table = std::span{dfa_.transitions}.subspan(plan_.coded_states * dfa_.classes.size());
    return std::ranges::find(table, state) != table.end() ||
           std::ranges::any_of(dfa_.starts,
                               [&](const auto& entry) { return std::ranges::count(entry, state) != 0; });
  }

  void emit_end_of_text() {
    f_.begin(end_of_text_);
    f_.when(*batch_.final == 0, [&] { leave_with(runtime::walk_starved); });
    note_match_if_any(*state_, f_.constant(i64, NERODE_CONTEXT_EDGE));
    f_.jump(back_up_);
  }

  // Gives the noted match. There is one, since every first byte is a token, if only an error.
  void emit_back_up() {
    f_.begin(back_up_);
    batch_.credit.set(*batch_.credit - (*position_ - *batch_.match_end));
    f_.when((*batch_.credit).is_negative(), [&] { leave_with(runtime::walk_overdrawn); }, Odds::Unlikely);
    position_.set(*batch_.match_end);

    std::vector<std::uint16_t> codes;
    std::vector<std::uint16_t> results;
    for (Label label = 0; label < plan_.tokens.outcomes.size(); ++label) {
      codes.push_back(plan_.tokens.code_of(label));
      results.push_back(plan_.tokens.outcomes[label].change.op == ModeChange::Op::None ? 0 : label);
    }
    code_.set(f_.table("walk_codes", codes)[*batch_.match_label]);
    if (std::ranges::max(results) != 0) {
      result_.set(f_.table("walk_results", results)[*batch_.match_label].to(i32));
      stop_.set((*result_ == 0).select(*stop_, 0));
    }
    f_.jump(token_);
  }

  void emit_token() {
    f_.begin(token_);
    batch_.codes.set(*count_, *code_);
    count_.set(*count_ + 1);
    batch_.bounds.set(*count_, *position_);
    batch_.position.set(*position_);
    f_.jump_if(*position_ >= *stop_, leave_, Odds::Unlikely);
    f_.jump_if(*count_ >= *batch_.limit, leave_, Odds::Unlikely);
    f_.jump_if(*batch_.first_states == 0, start_, Odds::Likely);
    const Value state = (*batch_.trace + (*position_ << *batch_.trace_shift)).load(i16).to(i64);
    f_.branch((*batch_.trace_shift == 0).select(state & 0xFF, state) < *batch_.first_states, leave_, start_);
  }

  void leave_with(runtime::WalkResult result) {
    result_.set(f_.constant(i32, static_cast<std::uint64_t>(result)));
    f_.jump(leave_);
  }

  const WalkPlan& plan_;
  const Dfa& dfa_;
  Function f_;
  BatchFields batch_;
  Array text_;
  Value size_;
  Variable stop_, position_, count_, state_, code_, result_;
  Array classes_, contexts_, labels_;

  std::vector<StateBlocks> blocks_;
  Block start_ = f_.block("start");
  Block any_state_ = f_.block("any_state");      // goes to state_
  Block table_state_ = f_.block("table_state");  // runs state_, which is not coded
  Block end_of_text_ = f_.block("end_of_text");  // in state_
  Block back_up_ = f_.block("back_up");
  Block token_ = f_.block("token");  // records a token with code_ that ends at position_
  Block leave_ = f_.block("leave");
};

}  // namespace

Symbol emit_walk(Module& module, Cpu cpu, const WalkPlan& plan) {
  return WalkEmitter{module, cpu, plan}.run();
}

}  // namespace nerode::ir
