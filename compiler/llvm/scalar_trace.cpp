// The `trace` kernel with 8 lanes in scalar registers. One lane would wait for each load from the table;
// eight keep the processor busy.
#include "compiler/llvm/kernels.hpp"

namespace nerode::ir {
namespace {

constexpr std::uint64_t lane_count = 8;
// Constant lengths let one register address all lanes. Odd numbers of cache lines keep the lanes in
// different sets of the cache.
constexpr std::uint64_t long_lane = std::uint64_t{17} * 64;
constexpr std::uint64_t short_lane = std::uint64_t{3} * 64;

constexpr std::uint64_t block_bytes(std::uint64_t lane_bytes) {
  return lane_count * lane_bytes + warm_up_bytes;
}
static_assert(2 * (block_bytes(long_lane) + 2 * 64) <= runtime::trace_bytes);

// A lane's register holds a key, whose low bits are its state.
class Stepper {
 public:
  Stepper(Function& f, const LaneAutomaton& lanes, LaneShape shape) : narrow_(shape == LaneShape::Narrow) {
    std::vector<std::uint16_t> next;
    if (narrow_) {
      for (std::size_t state = 0; state < lanes.size(); ++state) {
        for (unsigned byte = 0; byte < 256; ++byte) next.push_back(key_of(lanes.next(state, byte)));
        next.resize(row_length * (state + 1));
      }
    } else {
      for (const std::uint8_t byte : lanes.classes.representatives()) {
        for (std::size_t state = 0; state < lanes.size(); ++state) next.push_back(lanes.next(state, byte));
      }
      std::vector<std::uint32_t> columns;
      for (const std::uint8_t byte_class : lanes.classes.table())
        columns.push_back(byte_class * lanes.size());
      columns_ = f.table("lane_columns", columns);
    }
    next_ = f.table("lane_steps", next);
  }

  std::uint16_t key_of(std::uint16_t state) const { return narrow_ ? state * row_length : state; }
  Value step(Value key, Value byte) const {
    return next_[key + (narrow_ ? byte : columns_[byte]).to(i64)].to(i64);
  }

 private:
  // With rows of 257 entries, a row's offset has the state in its low byte, so one number serves as both.
  static constexpr std::size_t row_length = 257;

  bool narrow_;
  Array next_;
  Array columns_;
};

void trace_block(Function& f, const Stepper& stepper, std::uint16_t mark, Type recorded,
                 std::uint64_t lane_bytes) {
  const Array text{f.parameter(0), i8};
  const Array trace{f.parameter(2), recorded};
  std::vector<Variable> keys;
  for (std::uint64_t lane = 0; lane < lane_count; ++lane)
    keys.push_back(f.variable(f.constant(i64, stepper.key_of(mark))));
  const auto run = [&](std::uint64_t from, std::uint64_t to) {
    f.count(f.constant(i64, from), f.constant(i64, to), 2, [&](Value offset) {
      text.at(offset * lane_count + block_bytes(lane_bytes)).prefetch();
      for (std::uint64_t lane = 0; lane < lane_count; ++lane) {
        // Loads and stores are the bottleneck, so one load serves two steps.
        const Value position = offset + lane * lane_bytes;
        const Value pair = text.at(position).load(i16).to(i64).opaque();
        const Value first = stepper.step(*keys[lane], pair & 0xFF);
        trace.set(position, first);
        keys[lane].set(stepper.step(first, pair >> 8));
        trace.set(position + 1, *keys[lane]);
      }
    });
  };

  run(0, lane_bytes);
  // A lane's last steps overwrite the warm-up of the next, which is saved for the comparison.
  const auto seam = [&](std::uint64_t lane) {
    return f.constant(i64, (lane + 1) * lane_bytes + warm_up_bytes);
  };
  const Array guesses = f.local_array(recorded, lane_count);
  for (std::uint64_t lane = 0; lane + 1 < lane_count; ++lane)
    guesses.set(f.constant(i64, lane), trace[seam(lane) - 1]);
  run(lane_bytes, lane_bytes + warm_up_bytes);
  for (std::uint64_t lane = 0; lane + 1 < lane_count; ++lane) {
    const Value right = (*keys[lane]).to(recorded) == guesses[f.constant(i64, lane)];
    trace.set(seam(lane), right.select(trace[seam(lane)], mark));
  }
  trace.set(seam(lane_count - 1), f.constant(recorded, mark));
  f.give(f.constant(i64, block_bytes(lane_bytes)));
}

}  // namespace

TraceKernel emit_scalar_trace(Module& module, Cpu cpu, const LaneAutomaton& lanes, LaneShape shape) {
  Function f{module, "trace", cpu, i64, {ptr, i64, ptr}};
  const Stepper stepper{f, lanes, shape};
  const auto trace = [&](std::uint64_t lane_bytes) {
    trace_block(f, stepper, lanes.mark(), recorded_state(shape), lane_bytes);
  };
  f.when(f.parameter(1) >= block_bytes(long_lane), [&] { trace(long_lane); });
  trace(short_lane);
  return {f.symbol(), block_bytes(short_lane)};
}

}  // namespace nerode::ir
