#include "compiler/cli/description.hpp"

#include <iostream>

#include "compiler/plan/explain.hpp"
#include "grammar/source/load.hpp"
#include "grammar/spec/spec.hpp"

namespace nerode::cli {

std::optional<PlannedScanner> plan_description(const DescriptionOptions& options, std::span<const Cpu> cpus) {
  const Result<SourceFile, Diagnostic> source = load_source(options.file);
  if (!source) {
    std::cerr << render(source.error(), SourceFile{options.file});
    return {};
  }
  Diagnostics diagnostics;
  std::optional<Spec> spec = read_spec(*source, diagnostics);
  std::optional<ScannerPlan> plan =
      spec ? plan_scanner(spec->tokens, {options.budget}, diagnostics) : std::nullopt;
  for (const Diagnostic& diagnostic : diagnostics) std::cerr << render(diagnostic, *source);
  if (!plan) return {};
  if (options.explain) std::cerr << explain(*plan, cpus);
  return PlannedScanner{std::move(spec->tokens), std::move(*plan)};
}

}  // namespace nerode::cli
