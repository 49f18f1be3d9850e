// The command line.
#include <CLI/CLI.hpp>
#include <iostream>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/failure.hpp"

namespace nerode::cli {
namespace {

template <class Value>
void add_choice(CLI::App& command, const std::string& flag, Value& value,
                std::map<std::string, Value> choices, const std::string& help) {
  command
      .add_option_function<std::string>(
          flag, [&value, choices](const std::string& name) { value = choices.at(name); }, help)
      ->check(CLI::IsMember(std::move(choices)).description(""))
      ->type_name("NAME");
}

void add_engine(CLI::App& command, DescriptionOptions& options) {
  add_choice(command, "--engine", options.engine, {{"auto", ParserEngine::Auto}, {"cyk", ParserEngine::Cyk}},
             "For a grammar: auto, which is linear where the grammar is LR(1), or cyk");
}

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
  add_choice(command, "--notation", options.notation,
             {{"auto", Notation::Auto},
              {"letters", Notation::Letters},
              {"words", Notation::Words},
              {"bnf", Notation::Bnf},
              {"ebnf", Notation::Bnf}},
             "Read FILE as a grammar in letters, words, bnf or ebnf (default: as its text suggests)");
  command.add_flag("--explain", options.explain, "Say on standard error how the code will run");
}

CLI::App* add_compile(CLI::App& app, CompileOptions& options) {
  CLI::App* const command = app.add_subcommand("compile", "Write an object file and its C++ and C headers");
  command
      ->add_option("-o,--output", options.output, "Write BASE.o, BASE.hpp and BASE.h (default: FILE's stem)")
      ->type_name("BASE");
  add_choice(*command, "--emit", options.emit,
             {{"obj", Emit::Object}, {"llvm", Emit::Llvm}, {"asm", Emit::Asm}, {"shared", Emit::Shared}},
             "obj, or in its place llvm (BASE.ll), asm (BASE.s) or shared (BASE.so)");
  add_engine(*command, options.description);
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

CLI::App* add_parse(CLI::App& app, ParseCommandOptions& options) {
  CLI::App* const command =
      app.add_subcommand("parse", "Compile a parser in memory and print the tree of a text");
  CLI::Option* const word =
      command->add_option("--word", options.word, "The text itself, in place of INPUT")->type_name("W");
  command->add_flag("--lines", options.lines, "Print yes or no for each line instead");
  CLI::Option* const count = command->add_flag("--count", options.count, "Print the number of trees instead");
  command->add_option("--trees", options.trees, "Print the first N trees")
      ->check(CLI::PositiveNumber.description(""))
      ->excludes(count)
      ->type_name("N");
  command->add_flag("--json", options.json, "Print one JSON object a line");
  command->add_flag("--bytes", options.bytes, "Take the input as it is, with any byte-order mark");
  command
      ->add_option("--max-memory", options.limits.memory_limit,
                   "The most that CYK may use, such as 500M (default: 1G)")
      ->transform(CLI::AsSizeValue(false).description(""))
      ->check(CLI::PositiveNumber.description(""))
      ->type_name("SIZE");
  command->add_option("--max-errors", options.limits.error_limit, "The most errors to report (default: 100)")
      ->check(CLI::PositiveNumber.description(""))
      ->type_name("N");
  add_engine(*command, options.description);
  add_description_options(*command, options.description, "native");
  command->add_option("INPUT", options.input, "The text (default: standard input)")
      ->excludes(word)
      ->type_name("");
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
  CLI::App app{"nerode compiles token rules, regexes and grammars to native scanners, matchers and parsers.",
               "nerode"};
  app.set_version_flag("--version", "nerode " NERODE_VERSION);
  app.footer(
      "`nerode COMMAND --help` lists a command's options.\n"
      "The exit status is 0 for success, 1 for no match, an error token or a rejected text, and 2 for an "
      "error.");
  app.require_subcommand(0, 1);
  CompileOptions compile_options;
  ScanOptions scan_options;
  ParseCommandOptions parse_options;
  ConfigOptions config_options;
  const CLI::App* const compiling = add_compile(app, compile_options)->footer("");
  const CLI::App* const scanning = add_scan(app, scan_options)->footer("");
  const CLI::App* const parsing = add_parse(app, parse_options)->footer("");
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
  if (parsing->parsed()) return parse(parse_options);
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
