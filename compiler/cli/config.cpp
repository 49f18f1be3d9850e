// `nerode config`: the flags for building with generated code.
#include "compiler/cli/commands.hpp"
#include "compiler/cli/installation.hpp"
#include "compiler/cli/output.hpp"

namespace nerode::cli {
namespace {

// As pkg-config does it, for a shell that make or `eval` hands the flags to.
std::string escaped(const std::string& path) {
  std::string text;
  for (const char c : path) {
    if (std::string_view{" \t\"'\\$`&|;<>()*?[]#!{}"}.find(c) != std::string_view::npos) text += '\\';
    text += c;
  }
  return text;
}

}  // namespace

Exit config(const ConfigOptions& options) {
  const Installation installation = find_installation();
  const bool both = options.cflags == options.libs;
  std::string flags;
  if (both || options.cflags) flags += "-I" + escaped(installation.include_folder);
  if (both) flags += " ";
  if (both || options.libs)
    flags += "-L" + escaped(installation.runtime_library.parent_path()) + " -lnerode_runtime";
  write_standard_output(flags + "\n");
  return Exit::Yes;
}

}  // namespace nerode::cli
