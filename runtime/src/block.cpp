#include "runtime/src/block.hpp"

#include <algorithm>
#include <cstdlib>

namespace nerode::runtime {
namespace {

// Rough costs, in cycles.
constexpr std::uint64_t cost_of_walk_call = 70;  // leaving `harvest` and coming back, with mispredictions
constexpr std::uint64_t cost_of_walked_token = 14;
constexpr std::uint64_t cost_of_walked_high_byte = 4;  // characters beyond ASCII stop the vector skips
constexpr std::uint64_t walked_bytes_per_cycle = 8;

constexpr std::uint64_t least_patience = std::uint64_t{64} * 1024;
constexpr std::uint32_t most_doublings = 5;

std::uint64_t estimate_high_bytes(const std::uint8_t* text, std::uint64_t size) {
  constexpr std::uint64_t samples = 32;
  std::uint64_t high = 0;
  for (std::uint64_t i = 0; i < samples; ++i) high += text[i * (size / samples)] >> 7;
  return high * size / samples;
}

}  // namespace

void Block::release() {
  if (memory_ != nullptr) std::free(memory_);
}

void Block::judge(const nerode_kernels& kernels) {
  const std::uint64_t size = end_ - begin_;
  const auto cost_of_trace = [&](const Lanes& lanes) { return size * lanes.cost / 64; };
  const std::uint64_t spent =
      cost_of_trace(*lanes_) + tally_.walks * cost_of_walk_call + tally_.walked * cost_of_walked_token;
  const std::uint64_t by_walking = (tally_.harvested + tally_.walked) * cost_of_walked_token +
                                   tally_.high_bytes * cost_of_walked_high_byte +
                                   size / walked_bytes_per_cycle;
  const std::uint32_t used = choice_;
  if (used + 1 < kernels.lane_count && cost_of_trace(kernels.lanes[used + 1]) < std::min(spent, by_walking)) {
    ++choice_;
  } else if (by_walking < spent) {
    choice_ = static_cast<std::uint32_t>(kernels.lane_count);
  }
  if (used == 0) {
    retry_at_ = end_ + (least_patience << failures_) / 2;
    failures_ = choice_ == 0 ? 0 : std::min(failures_ + 1, most_doublings);
  }
  lanes_ = nullptr;
}

void Block::advance(const nerode_kernels& kernels, const Window& window, std::uint64_t offset) {
  if (lanes_ != nullptr) judge(kernels);
  begin_ = end_ = 0;
  if (offset >= retry_at_) choice_ = 0;
  if (choice_ == kernels.lane_count) return;
  const Lanes& lanes = kernels.lanes[choice_];
  if (window.end() - offset < lanes.least_size) return;

  if (memory_ == nullptr) {
    constexpr std::size_t alignment = 64;
    memory_ = std::malloc(trace_bytes + alignment);
    if (memory_ == nullptr) return;  // walking needs no memory
    states_ = static_cast<std::uint8_t*>(memory_) + (-reinterpret_cast<std::uintptr_t>(memory_) % alignment);
  }
  lanes_ = &lanes;
  begin_ = offset;
  end_ = offset + lanes.trace(window.at(offset), window.end() - offset, states_);
  tally_ = {.high_bytes = estimate_high_bytes(window.at(offset), end_ - begin_)};
}

}  // namespace nerode::runtime
