// What each option of flex 2.6.4 does to LexOptions.
#include "grammar/lex/option_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "grammar/source/ascii.hpp"
#include "grammar/source/report.hpp"

namespace nerode {
namespace {

using Effect = void (*)(LexOptions&, bool);

constexpr unsigned directive = LexOption::Directive;
constexpr unsigned flag = LexOption::Flag;
constexpr unsigned no_flag = LexOption::NoFlag;
constexpr unsigned both = directive | flag;
constexpr unsigned all = both | no_flag;

LexOption toggle(std::string_view name, unsigned places, char letter, bool LexOptions::* member,
                 std::string_view summary) {
  return {.name = name, .places = places, .letter = letter, .summary = summary, .toggle = member};
}

LexOption valued(std::string_view name, unsigned places, char letter, std::string LexOptions::* member,
                 std::string_view summary) {
  return {.name = name, .places = places, .letter = letter, .summary = summary, .text = member};
}

LexOption acting(std::string_view name, unsigned places, char letter, Effect effect,
                 std::string_view summary) {
  return {.name = name, .places = places, .letter = letter, .summary = summary, .effect = effect};
}

LexOption inert(std::string_view name, unsigned places, char letter = '\0') {
  return {.name = name, .places = places, .letter = letter};
}

LexOption omittable(std::string_view name, unsigned places, std::string_view function) {
  return {.name = name, .places = places, .function = function};
}

LexOption refused(std::string_view name, unsigned places, char letter, std::string_view refusal) {
  return {.name = name, .places = places, .letter = letter, .refusal = refusal};
}

void set_main(LexOptions& options, bool on) {
  options.main = on;
  if (on) options.yywrap = false;
}

void set_locations(LexOptions& options, bool on) {
  options.bison_locations = on;
  if (on) options.bison_bridge = true;
}

void set_always_interactive(LexOptions& options, bool on) {
  if (on) {
    options.always_interactive = true;
  } else if (options.always_interactive == true) {
    options.always_interactive.reset();
  }
}

// Of the two, always-interactive wins in either order.
void set_never_interactive(LexOptions& options, bool on) {
  if (options.always_interactive == true) return;
  options.always_interactive = on ? std::optional(false) : std::nullopt;
}

// The tables mean nothing here, but these options also choose read(2).
void set_full_tables(LexOptions& options, bool on) {
  if (on) options.use_read = options.batch = true;
}

void set_interactive(LexOptions& options, bool on) {
  options.batch = !on;
}

void set_case_sensitive(LexOptions& options, bool on) {
  options.caseless = !on;
}

void set_pointer(LexOptions& options, bool on) {
  options.array = !on;
}

void declare_reject(LexOptions& options, bool on) {
  options.declared_reject = on;
}

void declare_yymore(LexOptions& options, bool on) {
  options.declared_yymore = on;
}

std::vector<LexOption> make_table() {
  using O = LexOptions;
  constexpr std::string_view no_tables = "scanners are compiled to code, so there are no tables to serialise";
  std::vector<LexOption> table{
      valued("outfile", both, 'o', &O::outfile, "write the scanner to this file"),
      toggle("stdout", both, 't', &O::to_stdout, "write the scanner to standard output"),
      valued("header-file", both, 0, &O::header_file, "write the scanner's declarations to this file too"),
      valued("header", directive, 0, &O::header_file, ""),
      valued("prefix", both, 'P', &O::prefix, "begin public names with this in place of yy"),
      toggle("reentrant", all, 'R', &O::reentrant, "keep all state in a yyscan_t"),
      toggle("bison-bridge", both, 0, &O::bison_bridge, "give yylex a pointer to the token's value"),
      acting("bison-locations", both, 0, set_locations, "give yylex a pointer to its location as well"),
      valued("extra-type", directive, 0, &O::extra_type, "the type of yyextra"),
      toggle("c++", both, '+', &O::cxx, "make the scanner a C++ class"),
      valued("yyclass", both, 0, &O::yyclass, "define yylex in this subclass of yyFlexLexer"),
      toggle("case-insensitive", both, 'i', &O::caseless, "let letters match in either case"),
      toggle("caseless", directive, 0, &O::caseless, ""),
      acting("case-sensitive", directive, 0, set_case_sensitive, ""),
      acting("caseful", directive, 0, set_case_sensitive, ""),
      toggle("lex-compat", both, 'l', &O::lex_compat, "follow AT&T lex where it differs"),
      toggle("posix-compat", both, 'X', &O::posix_compat, "let {n,m} repeat all that precedes it"),
      toggle("yylineno", all, 0, &O::yylineno, "count lines in yylineno"),
      toggle("array", both, 0, &O::array, "make yytext an array"),
      acting("pointer", both, 0, set_pointer, "make yytext a pointer"),
      toggle("stack", both, 0, &O::stack, "provide a stack of start conditions"),
      acting("main", all, 0, set_main, "provide a main function"),
      acting("reject", all, 0, declare_reject, "provide REJECT even if no action names it"),
      acting("yymore", all, 0, declare_yymore, "provide yymore even if no action names it"),
      acting("always-interactive", both, 0, set_always_interactive, "read all input as from a terminal"),
      acting("never-interactive", both, 0, set_never_interactive, "read no input as from a terminal"),
      toggle("read", both, 0, &O::use_read, "take input from read(2), not stdio"),
      acting("full", both, 'f', set_full_tables, "the same as --read --batch"),
      acting("fast", both, 'F', set_full_tables, "the same as --read --batch"),
      toggle("stdinit", all, 0, &O::stdinit, "set yyin and yyout statically"),
      toggle("debug", all, 'd', &O::debug, "let the scanner trace the rules that match"),
      toggle("verbose", both, 'v', &O::verbose, "print the scanner's statistics"),
      toggle("backup", both, 'b', &O::backup_report, "list the states that back up in lex.backup"),
      valued("backup-file", flag, 0, &O::backup_file, "the name to use in place of lex.backup"),
      // These are on by default, so their letters and summaries are those of the no-forms.
      toggle("default", all, 's', &O::default_rule_echoes, "make unmatched text a fatal error"),
      toggle("line", directive | no_flag, 'L', &O::line_directives, "write no #line directives"),
      toggle("warn", all, 'w', &O::warnings, "print no warnings"),
      toggle("yywrap", all, 0, &O::yywrap, "stop at the end of input without calling yywrap"),
      toggle("unistd", directive | no_flag, 0, &O::unistd, "leave out the #include of unistd.h"),
      inert("7bit", both, '7'),
      inert("8bit", both, '8'),
      toggle("batch", both, 'B', &LexOptions::batch, "in C++, read streams by the block"),
      acting("interactive", both, 'I', set_interactive, "in C++, read streams by the byte (the default)"),
      inert("align", all),
      inert("ecs", all),
      inert("meta-ecs", all),
      inert("perf-report", both, 'p'),
      inert("hex", flag),
      inert("ansi-definitions", directive),
      inert("ansi-prototypes", directive),
      refused("tables-file", both, 0, no_tables),
      refused("tables-verify", both, 0, no_tables),
      refused("skel", flag, 'S', "a skeleton for flex depends on flex's tables"),
      refused("trace", flag, 'T', "it dumps flex's own automata"),
      refused("preproc", flag, 0, "the output does not pass through m4"),
      refused("unsafe-no-m4-sect3-escape", flag, 0, "the output does not pass through m4"),
      omittable("unput", directive | no_flag, "yyunput"),
      omittable("input", directive, "yyinput"),
  };
  for (const std::string_view name :
       {"yy_push_state", "yy_pop_state", "yy_top_state", "yy_scan_buffer", "yy_scan_bytes", "yy_scan_string",
        "yyget_extra",   "yyset_extra",  "yyget_leng",   "yyget_text",     "yyget_lineno",  "yyset_lineno",
        "yyget_column",  "yyset_column", "yyget_in",     "yyset_in",       "yyget_out",     "yyset_out",
        "yyget_lval",    "yyset_lval",   "yyget_lloc",   "yyset_lloc"}) {
    table.push_back(omittable(name, directive | no_flag, name));
  }
  for (const std::string_view name : {"yyget_debug", "yyset_debug", "yyalloc", "yyrealloc", "yyfree"}) {
    table.push_back(omittable(name, directive, name));
  }
  return table;
}

bool is_identifier(std::string_view text) {
  return !text.empty() && is_name_start(text[0]) && std::ranges::all_of(text, is_name_part);
}

}  // namespace

std::span<const LexOption> lex_option_table() {
  static const std::vector<LexOption> table = make_table();
  return table;
}

std::optional<LexOptionUse> find_lex_option(std::string_view word) {
  bool on = true;
  for (; word.starts_with("no"); word.remove_prefix(2)) on = !on;
  const auto table = lex_option_table();
  const auto option = std::ranges::find(table, word, &LexOption::name);
  if (option == table.end() || (option->takes_value() && !on)) return std::nullopt;
  return LexOptionUse{&*option, on};
}

std::optional<std::string> apply_lex_option(LexOptionUse use, std::string_view value, LexOptions& options) {
  const LexOption& option = *use.option;
  if (use.on && !option.refusal.empty()) {
    return fmt::format("the option `{}` is not supported: {}", option.name, option.refusal);
  }
  if (option.text == &LexOptions::prefix && !is_identifier(value)) {
    return fmt::format("the prefix {} is not a C identifier", cite(value));
  }
  if (option.takes_value() && value.empty()) return fmt::format("the value of `{}` is empty", option.name);

  if (option.takes_value()) options.*option.text = value;
  if (option.toggle != nullptr) options.*option.toggle = use.on;
  if (option.effect != nullptr) option.effect(options, use.on);
  if (!option.function.empty()) {
    options.omitted.erase(std::string(option.function));
    if (!use.on) options.omitted.emplace(option.function);
  }
  return std::nullopt;
}

}  // namespace nerode
