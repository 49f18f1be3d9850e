// The arguments are read by getopt_long, as grep's are, so that no pattern or file name has a second meaning.
#include "compiler/cli/match/options.hpp"

#include <fmt/format.h>
#include <getopt.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <filesystem>

#include "compiler/cli/failure.hpp"

namespace nerode::cli {
namespace {

// The codes of the flags that have no letter.
enum LongFlag : int {
  Whole = 256,
  Unicode,
  Bytes,
  Longest,
  Syntax,
  CountMatches,
  Json,
  Color,
  LineBuffered,
  CpuName,
  MaxStates,
  Explain,
  Help
};

struct Flag {
  int code;
  const char* name;
  std::string_view value;  // in brackets if it may be left out
  std::string_view help;
};

constexpr Flag flags[] = {
    {'e', "regexp", "=PATTERN", "Look for PATTERN; may be given more than once"},
    {'f', "file", "=FILE", "Look for the patterns in FILE, one a line"},
    {'F', "fixed-strings", "", "Take the patterns as plain text"},
    {'E', "extended-regexp", "", "Take them as regexes, which is the default"},
    {'P', "perl-regexp", "", "The same: there is one dialect"},
    {Syntax, "syntax", "=NAME", "re2 (the default), or theory, where + is union"},
    {'i', "ignore-case", "", "Ignore case"},
    {'w', "word-regexp", "", "Take only matches with no word character before or after"},
    {'x', "line-regexp", "", "Take only matches of a whole line"},
    {Unicode, "unicode", "", R"(Let \w, \d, \s, \b and -w follow Unicode)"},
    {Bytes, "bytes", "", "Match bytes, and take the input as it is, with any byte-order mark"},
    {Longest, "longest", "", "Prefer the longest match to the first alternative"},
    {Whole, "whole", "", "Take each input as one subject, not line by line"},
    {'r', "recursive", "", "Search the files under each folder, or with no INPUT under the current one"},
    {'v', "invert-match", "", "Select the lines with no match"},
    {'m', "max-count", "=N", "Leave an input after N selected lines"},
    {'o', "only-matching", "", "Print each match on a line of its own"},
    {Json, "json", "", "Print each match and its groups as a JSON object"},
    {'c', "count", "", "Print the number of selected lines"},
    {CountMatches, "count-matches", "", "Print the number of matches"},
    {'l', "files-with-matches", "", "Print the names of the inputs with a selected line"},
    {'L', "files-without-match", "", "Print the names of the others"},
    {'q', "quiet", "", "Print nothing, and stop at the first selected line"},
    {'n', "line-number", "", "Print line numbers"},
    {'H', "with-filename", "", "Print the input's name, even if there is only one"},
    {'h', "no-filename", "", "Never print it"},
    {'A', "after-context", "=N", "Print N lines after each selected one"},
    {'B', "before-context", "=N", "Print N lines before it"},
    {'C', "context", "=N", "Print N lines before and after it"},
    {Color, "color", "[=WHEN]", "auto (the default), always or never"},
    {LineBuffered, "line-buffered", "", "No effect: output is always written before a wait for input"},
    {'a', "text", "", "Print the lines of binary inputs too"},
    {'s', "no-messages", "", "Say nothing about inputs that cannot be read"},
    {CpuName, "cpu", "=CPU", "baseline, avx2, avx512, native or a processor's name (default: native)"},
    {MaxStates, "max-states", "=N", "The budget: the most states that a DFA may have"},
    {Explain, "explain", "", "Say on standard error how the search will run"},
    {Help, "help", "", "Print this and exit"},
};

[[noreturn]] void refuse(const std::string& cause) {
  throw Failure{cause + "\n`nerode match --help` lists the options."};
}

const Flag* find_flag(int code) {
  const Flag* const flag = std::ranges::find(flags, code, &Flag::code);
  return flag == std::end(flags) ? nullptr : flag;
}

std::uint64_t read_number(int code, const std::string& text) {
  std::uint64_t number = UINT64_MAX;  // stays if the text has a larger one
  const char* const end = text.data() + text.size();
  if (text.empty() || std::from_chars(text.data(), end, number).ptr != end)
    refuse(fmt::format("--{} takes a number of 0 or more, not '{}'", find_flag(code)->name, text));
  return number;
}

bool wants_theory(std::string_view syntax) {
  if (syntax != "re2" && syntax != "theory")
    refuse(fmt::format("--syntax takes re2 or theory, not '{}'", syntax));
  return syntax == "theory";
}

bool wants_color(std::string_view when) {
  if (when == "always" || when == "never") return when == "always";
  if (when != "auto") refuse(fmt::format("--color takes auto, always or never, not '{}'", when));
  const auto variable = [](const char* name) {
    const char* const value = std::getenv(name);
    return std::string_view{value != nullptr ? value : ""};
  };
  return ::isatty(STDOUT_FILENO) != 0 && variable("TERM") != "dumb" && variable("NO_COLOR").empty();
}

class OptionReader {
 public:
  void take(int code, const char* value) {
    switch (code) {
      case 'e': options_.patterns.push_back({value}); break;
      case 'f': options_.patterns.push_back({value, true}); break;
      case 'F': options_.fixed_strings = true; break;
      case 'P':
      case 'E': options_.fixed_strings = false; break;
      case 'i': options_.flags.fold_case = true; break;
      case 'w': options_.words = true; break;
      case 'x': options_.full_lines = true; break;
      case Unicode: options_.flags.unicode = true; break;
      case Bytes: options_.flags.bytes = options_.binary_as_text = true; break;
      case Longest: options_.flags.longest = true; break;
      case Syntax: options_.theory = wants_theory(value); break;
      case Whole: options_.whole = true; break;
      case 'r': options_.recursive = true; break;
      case 'v': options_.invert = true; break;
      case 'm': options_.most_lines = read_number(code, value); break;
      case Json: options_.json = true; [[fallthrough]];
      case 'o': list(Listing::Matches); break;
      case 'c': list(Listing::LineCount); break;
      case CountMatches: list(Listing::MatchCount); break;
      case 'l': list(Listing::MatchingFiles); break;
      case 'L': list(Listing::OtherFiles); break;
      case 'q': list(Listing::Nothing); break;
      case 'n': options_.line_numbers = true; break;
      case 'H': file_names_ = true; break;
      case 'h': file_names_ = false; break;
      case 'A': after_ = read_number(code, value); break;
      case 'B': before_ = read_number(code, value); break;
      case 'C': around_ = read_number(code, value); break;
      case Color: color_ = value != nullptr ? value : "auto"; break;
      case LineBuffered: break;
      case 'a': options_.binary_as_text = true; break;
      case 's': options_.hide_read_errors = true; break;
      case CpuName: options_.cpu = value; break;
      case MaxStates: options_.budget.states = read_number(code, value); break;
      case Explain: options_.explain = true; break;
      default: options_.inputs.emplace_back(value);
    }
  }

  MatchOptions finish() {
    if (options_.patterns.empty()) {
      if (options_.inputs.empty()) refuse("a PATTERN is required");
      options_.patterns.push_back({options_.inputs.front()});
      options_.inputs.erase(options_.inputs.begin());
    }
    if (options_.budget.states == 0 || options_.budget.states > Budget::most_states)
      refuse(fmt::format("--max-states takes a number from 1 to {}", Budget::most_states));
    if (options_.inputs.empty() && !options_.recursive) options_.inputs.emplace_back("-");
    options_.file_names =
        file_names_.value_or(options_.inputs.size() != 1 || options_.walks(options_.inputs.front()));
    options_.color = wants_color(color_) && !options_.json;
    options_.words = options_.words && !options_.full_lines;
    options_.flags.longest = options_.flags.longest || options_.fixed_strings;
    options_.context =
        (before_ || after_ || around_) && options_.listing == Listing::Lines && !options_.whole;
    if (options_.context) {
      options_.lines_before = before_.value_or(around_.value_or(0));
      options_.lines_after = after_.value_or(around_.value_or(0));
    }
    return options_;
  }

 private:
  void list(Listing listing) { options_.listing = std::max(options_.listing, listing); }

  MatchOptions options_;
  std::optional<bool> file_names_;
  std::optional<std::uint64_t> before_;
  std::optional<std::uint64_t> after_;
  std::optional<std::uint64_t> around_;
  std::string color_ = "auto";
};

// `fault` and `code` are getopt_long's, and `argument` is the last that it has left behind.
[[noreturn]] void refuse_flag(int fault, int code, const char* argument) {
  if (const Flag* const flag = find_flag(code))
    refuse(fmt::format("--{} {}", flag->name, fault == ':' ? "needs a value" : "takes no value"));
  refuse(fmt::format("there is no option {}; a pattern that starts with - goes after -e or --",
                     code == 0 ? argument : std::string{'-', static_cast<char>(code)}));
}

}  // namespace

bool MatchOptions::walks(const std::string& input) const {
  std::error_code unreadable;
  return recursive && input != "-" && std::filesystem::is_directory(input, unreadable);
}

std::optional<MatchOptions> read_match_options(int argc, char** argv) {
  constexpr int operand = 1;
  std::string letters = "-:";  // operands come in their turn, and faults are left to the caller
  std::vector<option> names{{"colour", optional_argument, nullptr, Color}};
  for (const Flag& flag : flags) {
    const int value = flag.value.empty()     ? no_argument
                      : flag.value[0] == '[' ? optional_argument
                                             : required_argument;
    names.push_back({flag.name, value, nullptr, flag.code});
    if (flag.code < Whole)
      letters.append(1, static_cast<char>(flag.code)).append(value == no_argument ? "" : ":");
  }
  names.push_back({});

  OptionReader reader;
  for (int code = 0; (code = ::getopt_long(argc, argv, letters.c_str(), names.data(), nullptr)) != -1;) {
    if (code == Help) return std::nullopt;
    if (code == '?' || code == ':') refuse_flag(code, optopt, argv[optind - 1]);
    reader.take(code, optarg);
  }
  for (int index = optind; index < argc; ++index) reader.take(operand, argv[index]);
  return reader.finish();
}

std::string match_help() {
  std::string help =
      "Compile patterns in memory and search texts by line\n"
      "Usage: nerode match [OPTIONS] PATTERN [INPUT...]\n"
      "       nerode match [OPTIONS] -e PATTERN | -f FILE ... [INPUT...]\n\n"
      "With no INPUT, or with -, standard input is read.\n\nOptions:\n";
  for (const Flag& flag : flags) {
    const std::string letter = flag.code < Whole ? fmt::format("-{:c},", static_cast<char>(flag.code)) : "";
    help += fmt::format("  {:3} {:22} {}\n", letter, fmt::format("--{}{}", flag.name, flag.value), flag.help);
  }
  return help + "\nThe exit status is 0 if a line is selected, 1 if none is, and 2 for an error.\n";
}

}  // namespace nerode::cli
