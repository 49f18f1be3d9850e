// The command line.
#include <CLI/CLI.hpp>
#include <iostream>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/failure.hpp"

namespace nerode::cli {
namespace {

void add_description_options(CLI::App& command, DescriptionOptions& options, const std::string& default_cpu) {
  command.add_option("FILE", options.file, "The description")->required()->type_name("");
  command
      .add_option("--cpu", options.cpu,
                  "baseline, avx2, avx512, native or a processor's name (default: " + default_cpu + ")")
      ->type_name("CPU");
  command
      .add_option("--max-states", options.budget.states,
                  "The budget: the most states that a DFA may have (default: " +
                      std::to_string(Budget::default_states) + ")")
      ->check(CLI::Range(std::size_t{1}, Budget::most_states).description(""))
      ->type_name("N");
  command.add_flag("--explain", options.explain, "Say on standard error how the code will run");
}

CLI::App* add_compile(CLI::App& app, CompileOptions& options) {
  static const std::map<std::string, Emit> forms{
      {"obj", Emit::Object}, {"llvm", Emit::Llvm}, {"asm", Emit::Asm}, {"shared", Emit::Shared}};
  CLI::App* const command = app.add_subcommand("compile", "Write an object file and its C++ and C headers");
  command
      ->add_option("-o,--output", options.output, "Write BASE.o, BASE.hpp and BASE.h (default: FILE's stem)")
      ->type_name("BASE");
  command
      ->add_option_function<std::string>(
          "--emit", [&options](const std::string& name) { options.emit = forms.at(name); },
          "obj, or in its place llvm (BASE.ll), asm (BASE.s) or shared (BASE.so)")
      ->check(CLI::IsMember(forms).description(""))
      ->type_name("FORM");
  command
      ->add_option("--namespace", options.cpp_namespace,
                   "The C++ namespace and C prefix (default: FILE's stem)")
      ->type_name("NAME");
  command
      ->add_option("--target", options.target, "The target, such as x86_64-linux-gnu (default: this machine)")
      ->type_name("TRIPLE");
  add_description_options(*command, options.description, "all, chosen at run time");
  return command;
}

CLI::App* add_scan(CLI::App& app, ScanOptions& options) {
  CLI::App* const command =
      app.add_subcommand("scan", "Compile a scanner in memory and list the tokens of a text");
  command->add_flag("--count", options.count, "Print the number of tokens of each kind instead");
  command->add_flag("--json", options.json, "Print one JSON object a line");
  command->add_flag("--bytes", options.bytes, "Take the input as it is, with any byte-order mark");
  command
      ->add_option("--condition", options.condition,
                   "For a flex specification, the start condition (default: INITIAL)")
      ->type_name("NAME");
  add_description_options(*command, options.description, "native");
  command->add_option("INPUT", options.input, "The text (default: standard input)")->type_name("");
  return command;
}

CLI::App* add_config(CLI::App& app, ConfigOptions& options) {
  CLI::App* const command = app.add_subcommand("config", "Print the flags for building with generated code");
  command->add_flag("--cflags", options.cflags, "The compiler's flags");
  command->add_flag("--libs", options.libs, "The linker's flags, which go after the objects");
  return command;
}

Exit run(int argc, char** argv) {
  if (argc > 1 && std::string_view{argv[1]} == "match") return match(argc - 1, argv + 1);
  CLI::App app{"nerode compiles token rules and regexes to native scanners and matchers.", "nerode"};
  app.set_version_flag("--version", "nerode " NERODE_VERSION);
  app.footer(
      "`nerode COMMAND --help` lists a command's options.\n"
      "The exit status is 0 for success, 1 for no match or an error token, and 2 for an error.");
  app.require_subcommand(0, 1);
  CompileOptions compile_options;
  ScanOptions scan_options;
  ConfigOptions config_options;
  const CLI::App* const compiling = add_compile(app, compile_options)->footer("");
  const CLI::App* const scanning = add_scan(app, scan_options)->footer("");
  const CLI::App* const configuring = add_config(app, config_options)->footer("");
  app.add_subcommand("match", "Compile patterns in memory and search texts by line, with grep's flags");
  app.add_subcommand("lex", "Write a scanner for a flex specification, with flex's flags");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Exit::Yes;
  } catch (const CLI::ParseError& error) {
    std::cerr << "nerode: error: " << error.what() << "\n--help lists the commands and options.\n";
    return Exit::Error;
  }
  if (compiling->parsed()) return compile(compile_options);
  if (scanning->parsed()) return scan(scan_options);
  if (configuring->parsed()) return config(config_options);
  std::cerr << app.help();
  return Exit::Error;
}

}  // namespace
}  // namespace nerode::cli

int main(int argc, char** argv) {
  using namespace nerode::cli;
  if (argc > 1 && std::string_view{argv[1]} == "lex") return lex("nerode-lex", {argv + 2, argv + argc});
  return report_failures("nerode", static_cast<int>(Exit::Error),
                         [&] { return static_cast<int>(run(argc, argv)); });
}
