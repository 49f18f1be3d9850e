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

std::optional<PlannedLex> plan_lex_description(const std::vector<std::string>& files,
                                               const LexOptions& options, const Budget& budget) {
  SourceFile source;
  for (const std::string& file : files.empty() ? std::vector<std::string>{"-"} : files) {
    const std::string name = file == "-" ? "<stdin>" : file;
    const Result<SourceFile, Diagnostic> part = file == "-" ? load_source(stdin, name) : load_source(file);
    if (!part) {
      std::cerr << render(part.error(), SourceFile{name});
      return {};
    }
    if (source.name.empty()) source.name = name;
    source.text += part->text;
  }
  Diagnostics diagnostics;
  std::optional<LexSpec> read = read_lex_spec(source, options, diagnostics);
  auto spec = read ? std::make_unique<const LexSpec>(std::move(*read)) : nullptr;
  std::optional<LexPlan> plan = spec ? plan_lex(*spec, {budget}, diagnostics) : std::nullopt;
  for (const Diagnostic& diagnostic : diagnostics) std::cerr << render(diagnostic, source);
  if (!plan) return {};
  return PlannedLex{std::move(spec), std::move(*plan)};
}

}  // namespace nerode::cli
