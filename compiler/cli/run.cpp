// `nerode run`: compiles a transducer in memory and prints its outputs for a text.
#include <fmt/format.h>

#include "compiler/cli/description.hpp"
#include "compiler/cli/failure.hpp"
#include "compiler/cli/host.hpp"
#include "compiler/cli/input.hpp"
#include "compiler/cli/output.hpp"
#include "compiler/llvm/jit.hpp"
#include "nerode/transducer.hpp"

namespace nerode::cli {

Exit run(const RunOptions& options) {
  const Cpu cpu = choose_host_cpu(options.description.cpu);
  const std::optional<PlannedDescription> planned =
      plan_description(options.description, Wanted::Transducer, {&cpu, 1});
  if (!planned) return Exit::Error;
  const SourceFile input = load_subject(options.word, options.input, true);
  const JitTransducer compiled =
      or_fail(JitTransducer::compile(*planned->scanner, *planned->transducer, cpu));
  const Transduction result = transduce(compiled.program(), input.text);
  write_standard_output(fmt::format("{}\n", fmt::join(result.outputs, " ")));
  if (result) return Exit::Yes;
  std::cerr << render(
      {.span = Span{*result.stopped_at, *result.stopped_at}, .cause = "the machine has no move for this"},
      input);
  return Exit::No;
}

}  // namespace nerode::cli
