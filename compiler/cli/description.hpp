// Takes a description file as far as a plan.
#pragma once

#include <optional>
#include <span>

#include "compiler/cli/commands.hpp"
#include "compiler/plan/scanner_plan.hpp"

namespace nerode::cli {

struct PlannedScanner {
  TokenRules rules;
  ScannerPlan plan;
};

// Prints the diagnostics to standard error, and the plan for `cpus` too if that is asked for.
std::optional<PlannedScanner> plan_description(const DescriptionOptions& options, std::span<const Cpu> cpus);

}  // namespace nerode::cli
