#include "compiler/plan/lane_plan.hpp"

namespace nerode {
namespace {

// With more, shuffles are no faster than scalar lanes on processors that have one shuffle port.
constexpr std::size_t most_shuffle_groups = 10;

}  // namespace

LaneShape LanePlan::shape(LaneShape fastest) const {
  if (fastest == LaneShape::Shuffle && shuffle) return LaneShape::Shuffle;
  return fastest != LaneShape::Wide && automaton.size() <= 255 ? LaneShape::Narrow : LaneShape::Wide;
}

std::uint32_t LanePlan::cost(LaneShape shape) const {
  switch (shape) {
    case LaneShape::Shuffle: return 24 + 3 * static_cast<std::uint32_t>(shuffle->groups.size());
    case LaneShape::Narrow: return 72;
    case LaneShape::Wide: break;
  }
  return 100;
}

std::vector<LanePlan> plan_lanes(const TokenAutomaton& tokens) {
  std::vector<LanePlan> plans;
  for (const Coverage coverage : {Coverage::Everything, Coverage::UnicodeInFreeText, Coverage::Ascii}) {
    std::optional<LaneAutomaton> automaton = build_lane_automaton(tokens, coverage);
    if (!automaton || (!plans.empty() && automaton->size() >= plans.back().automaton.size())) continue;
    std::optional<ShuffleTables> shuffle = pack_for_shuffles(*automaton, most_shuffle_groups);
    plans.push_back({std::move(*automaton), std::move(shuffle)});
  }
  return plans;
}

std::vector<LaneChoice> choose_lanes(const std::vector<LanePlan>& plans, LaneShape fastest) {
  if (plans.empty()) return {};
  const auto choice = [&](std::size_t plan) { return LaneChoice{plan, plans[plan].shape(fastest)}; };
  const auto cost = [&](std::size_t plan) { return plans[plan].cost(choice(plan).shape); };
  std::size_t best = 0;
  for (std::size_t plan = 1; plan < plans.size(); ++plan) {
    if (100 * cost(plan) < 85 * cost(best)) best = plan;
  }
  if (best == 0) return {choice(0)};
  return {choice(best), choice(0)};
}

}  // namespace nerode
