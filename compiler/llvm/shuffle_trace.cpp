// The `trace` kernel with 64 lanes in one vector.
//
// A tile is the next 16 bytes of every lane. It is transposed so that a vector holds one byte of each lane,
// stepped through 16 times, and the states are transposed back into the order of the text.
#include "compiler/llvm/kernels.hpp"
#include "compiler/llvm/vectors.hpp"

namespace nerode::ir {
namespace {

constexpr unsigned lane_count = 64;
constexpr unsigned tile_bytes = 16;
// An odd number of cache lines, so that the lanes fall into different sets of the cache.
constexpr std::uint64_t longest_lane = std::uint64_t{7} * 64;
static_assert(lane_count * longest_lane + warm_up_bytes + 2 * 64 <= runtime::trace_bytes);
static_assert(warm_up_bytes % tile_bytes == 0);

Value step(Function& f, const LanePlan& plan, Value states, Value bytes) {
  const ShuffleTables& tables = *plan.shuffle;
  const Value classes = look_up(f, plan.automaton.classes.table(), bytes);
  const Value rows = look_up(f, tables.row_of, states);
  const Value groups = look_up(f, tables.group_of, states);
  std::vector<Value> entries;
  for (std::size_t g = 0; g < tables.groups.size(); ++g) {
    const ShuffleTables::Group& group = tables.groups[g];
    const Value entry = look_up(f, group.entries, rows + look_up(f, group.column_of, classes));
    // LLVM would move the mask from the shuffle, where it is free, to the OR.
    entries.push_back((groups == g).select(entry, 0).opaque());
  }
  // A tree of three-way ORs keeps the chain from one step to the next short.
  while (entries.size() > 1) {
    std::vector<Value> joined;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (i % 3 == 0) {
        joined.push_back(entries[i]);
      } else {
        joined.back() = joined.back() | entries[i];
      }
    }
    entries = std::move(joined);
  }
  const Value restarts = look_up(f, tables.restarts, classes);
  return entries.empty() ? restarts : restarts.max(entries.front());
}

// Vector r holds lanes r, r + 16, r + 32 and r + 48.
std::vector<Value> load_tile(Value first, Value lane_bytes) {
  std::vector<Value> rows;
  for (std::uint64_t r = 0; r < tile_bytes; ++r) {
    const auto part = [&](std::uint64_t q) {
      return (first + lane_bytes * (r + 16 * q)).load(i8 * tile_bytes);
    };
    const std::array parts{part(0), part(1), part(2), part(3)};
    const Value low = parts[0].joined(parts[1]);
    rows.push_back(low.joined(parts[2].joined(parts[3])));
  }
  return rows;
}

void store_tile(Value first, Value lane_bytes, const std::vector<Value>& rows) {
  for (unsigned r = 0; r < tile_bytes; ++r) {
    for (unsigned q = 0; q < 4; ++q)
      (first + lane_bytes * (r + 16 * q)).store(rows[r].slice(16 * q, tile_bytes));
  }
}

}  // namespace

TraceKernel emit_shuffle_trace(Module& module, const LanePlan& plan) {
  constexpr std::uint64_t least_size = lane_count * tile_bytes + warm_up_bytes;
  Function f{module, "trace", Cpu::Avx512, i64, {ptr, i64, ptr}};
  const Value text = f.parameter(0);
  const Value size = f.parameter(1);
  const Array trace{f.parameter(2), i8};
  const Value mark = f.constant(i8, plan.automaton.mark());

  const Value lane_bytes = ((size - warm_up_bytes) >> 10 << 4).min(longest_lane);
  const Value traced = lane_bytes * lane_count + warm_up_bytes;
  const Variable states = f.variable(mark.splat(lane_count));
  const Variable guesses = f.variable(*states);
  f.count(f.constant(i64, 0), lane_bytes + warm_up_bytes, tile_bytes, [&](Value offset) {
    f.when(offset == warm_up_bytes, [&] { guesses.set(*states); });
    std::vector<Value> columns = transpose(load_tile(text + offset, lane_bytes));
    for (std::uint64_t i = 0; i < tile_bytes; ++i) {
      // No hardware prefetcher follows 64 streams, so each step fetches a line of the next block.
      (text + traced + offset * 64 + i * 64).prefetch();
      columns[i] = step(f, plan, *states, columns[i]);
      states.set(columns[i]);
    }
    store_tile(trace.at(offset), lane_bytes, transpose(columns));
  });

  // Lane i ends where the warm-up of lane i + 1 does. The last lane's end is always marked.
  const Value next_guesses = (*guesses).slice(1, lane_count);
  const Variable seams =
      f.variable((*states != next_guesses).bits() | (std::uint64_t{1} << (lane_count - 1)));
  f.repeat([&] {
    trace.set(((*seams).trailing_zeros() + 1) * lane_bytes + warm_up_bytes, mark);
    seams.set(*seams & (*seams - 1));
    return *seams != 0;
  });
  f.give(traced);
  return {f.symbol(), least_size};
}

}  // namespace nerode::ir
