// `nerode scan`: compiles a scanner in memory and lists the tokens of an input.
#include <fmt/format.h>

#include "compiler/cli/description.hpp"
#include "compiler/cli/failure.hpp"
#include "compiler/cli/input.hpp"
#include "compiler/cli/json_string.hpp"
#include "compiler/cli/output.hpp"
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

void append_token(std::string& out, std::string_view kind, const Scanner::Token& token, Position at,
                  bool json) {
  if (json) {
    out += fmt::format(R"({{"kind":"{}","start":{},"end":{},"line":{},"column":{},"text":)", kind,
                       token.offset, token.offset + token.text.size(), at.line, at.column);
  } else {
    out += fmt::format("{}:{}\t{}\t", at.line, at.column, kind);
  }
  append_json_string(out, token.text);
  out += json ? "}\n" : "\n";
}

void append_total(std::string& out, std::string_view kind, std::uint64_t count, bool json) {
  out += json ? fmt::format("{{\"kind\":\"{}\",\"count\":{}}}\n", kind, count)
              : fmt::format("{}\t{}\n", kind, count);
}

}  // namespace

Exit scan(const ScanOptions& options) {
  constexpr std::size_t most_unwritten = std::size_t{64} * 1024;
  const Cpu cpu = choose_cpu(options.description.cpu);
  const std::optional<PlannedScanner> planned = plan_description(options.description, {&cpu, 1});
  if (!planned) return Exit::Error;
  Input input{options.input, !options.bytes};
  const JitScanner compiled = or_fail(JitScanner::compile(planned->plan, cpu));
  std::vector<std::string> kinds = planned->rules.kinds;
  kinds.back() = "error";

  std::string out;
  const auto flush = [&] {
    write_standard_output(out);
    out.clear();
  };
  // Tokens are shown before the scanner waits for more input.
  Scanner scanner{compiled.program(), [&](char* buffer, std::size_t capacity) {
                    flush();
                    return input.read(buffer, capacity);
                  }};
  std::vector<std::uint64_t> totals(kinds.size());
  for (const Scanner::Token& token : scanner) {
    ++totals[token.kind];
    if (options.count) continue;
    append_token(out, kinds[token.kind], token, scanner.position(token), options.json);
    if (out.size() > most_unwritten) flush();
  }
  for (std::size_t kind = 0; options.count && kind < kinds.size(); ++kind) {
    if (totals[kind] != 0) append_total(out, kinds[kind], totals[kind], options.json);
  }
  flush();
  return totals.back() == 0 ? Exit::Yes : Exit::No;
}

}  // namespace nerode::cli
