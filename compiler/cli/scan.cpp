// `nerode scan`: compiles a scanner in memory and lists the tokens of an input.
#include <fmt/format.h>

#include <filesystem>

#include "compiler/cli/description.hpp"
#include "compiler/cli/failure.hpp"
#include "compiler/cli/input.hpp"
#include "compiler/cli/token_listing.hpp"
#include "compiler/llvm/jit.hpp"
#include "nerode/scanner.hpp"

namespace nerode::cli {
namespace {

using Scanner = BasicScanner<std::uint32_t, std::uint32_t>;

Cpu choose_cpu(const std::string& name) {
  if (name.empty()) return host_cpu();
  const Cpu cpu = or_fail(or_fail(Target::find("")).find_cpu(name));
  if (cpu > host_cpu()) {
    throw Failure{
        fmt::format("this processor cannot run {} code; its best is {}", name_of(cpu), name_of(host_cpu()))};
  }
  return cpu;
}

}  // namespace

Exit scan(const ScanOptions& options) {
  const std::filesystem::path extension = std::filesystem::path{options.description.file}.extension();
  if (extension == ".l" || extension == ".ll" || extension == ".lex" || extension == ".lpp")
    return scan_lex(options);
  if (!options.condition.empty())
    throw Failure{"--condition is for flex specifications: .l, .ll and .lex files"};

  const Cpu cpu = choose_cpu(options.description.cpu);
  const std::optional<PlannedScanner> planned = plan_description(options.description, {&cpu, 1});
  if (!planned) return Exit::Error;
  Input input{options.input, !options.bytes};
  const JitScanner compiled = or_fail(JitScanner::compile(planned->plan, cpu));
  std::vector<std::string> kinds = planned->rules.kinds;
  kinds.back() = "error";

  TokenListing listing{options, kinds};
  // Tokens are shown before the scanner waits for more input.
  Scanner scanner{compiled.program(), [&](char* buffer, std::size_t capacity) {
                    listing.flush();
                    return input.read(buffer, capacity);
                  }};
  for (const Scanner::Token& token : scanner) {
    listing.add(token.kind, token.text, token.offset, [&] { return scanner.position(token); });
  }
  listing.finish();
  return listing.total(kinds.size() - 1) == 0 ? Exit::Yes : Exit::No;
}

}  // namespace nerode::cli
