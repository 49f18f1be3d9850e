// Splits flex's command line into options of the table, a few flags of its own, and files.
#include "grammar/lex/command_line.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "grammar/lex/option_table.hpp"
#include "grammar/source/ascii.hpp"
#include "grammar/source/report.hpp"
#include "grammar/source/spelling.hpp"

namespace nerode {
namespace {

using Fault = std::optional<std::string>;
using Request = LexCommandLine::Request;

// The flag for something that is on by default turns it off.
bool flag_turns_on(const LexOption& option) {
  return option.toggle == nullptr || !(LexOptions{}.*option.toggle);
}

// The long flags that may be abbreviated.
std::vector<std::string> flex_flags() {
  std::vector<std::string> names{"help", "version"};
  for (const LexOption& option : lex_option_table()) {
    if ((option.places & LexOption::Flag) != 0) names.emplace_back(option.name);
    if ((option.places & LexOption::NoFlag) != 0) names.push_back(fmt::format("no{}", option.name));
  }
  return names;
}

struct FlagName {
  std::string name;
};

Result<FlagName, std::string> complete_flag(std::string_view word) {
  if (word == "max-states" || find_lex_option(word)) return FlagName{std::string(word)};
  const std::vector<std::string> names = flex_flags();
  std::vector<std::string_view> matches;
  for (const std::string& name : names) {
    if (!word.empty() && name.starts_with(word)) matches.emplace_back(name);
  }
  if (matches.size() == 1) return FlagName{std::string(matches[0])};
  const std::string shown = cite(fmt::format("--{}", word));
  if (matches.empty()) {
    return fmt::format("unknown option {}; {}", shown,
                       suggest_spelling(word, {names.begin(), names.end()}, "--help lists the options"));
  }
  return fmt::format("{} is ambiguous: it could be `--{}` or `--{}`{}", shown, matches[0], matches[1],
                     matches.size() > 2 ? ", among others" : "");
}

class ArgumentReader {
 public:
  explicit ArgumentReader(const std::vector<std::string>& arguments) : arguments_(arguments) {}

  Result<LexCommandLine, std::string> read() {
    bool only_files = false;
    while (next_ < arguments_.size() && line_.request == Request::Generate) {
      const std::string_view word = arguments_[next_++];
      if (only_files || word.size() < 2 || word[0] != '-') {
        line_.files.emplace_back(word);
      } else if (word == "--") {
        only_files = true;
      } else if (Fault fault = word[1] == '-' ? read_long(word.substr(2)) : read_bundle(word.substr(1))) {
        return *std::move(fault);
      }
    }
    return std::move(line_);
  }

 private:
  using Value = std::optional<std::string_view>;

  Value value_or_next_word(Value joined) {
    if (joined || next_ == arguments_.size()) return joined;
    return arguments_[next_++];
  }

  Fault read_long(std::string_view word) {
    const std::size_t equals = word.find('=');
    Value value = equals == std::string_view::npos ? Value() : word.substr(equals + 1);
    const auto flag = complete_flag(word.substr(0, equals));
    if (!flag) return flag.error();
    const std::string& name = flag->name;
    const auto use = find_lex_option(name);
    if (use && use->on && !use->option->refusal.empty()) return apply_lex_option(*use, {}, line_.options);

    if (name == "max-states" || (use && use->option->takes_value())) {
      // flex never takes this value from the next word, and with no value it writes no header.
      if (!value && use && use->option->text == &LexOptions::header_file) {
        line_.options.header_file.clear();
        return std::nullopt;
      }
      value = value_or_next_word(value);
      if (!value || value->empty()) return fmt::format("`--{0}` needs a value, as in `--{0}=VALUE`", name);
    } else if (value) {
      return fmt::format("`--{}` takes no value", name);
    }

    if (use) return apply_lex_option(*use, value.value_or(""), line_.options);
    if (name == "max-states") {
      line_.max_states = *value;
    } else {
      line_.request = name == "help" ? Request::Help : Request::Version;
    }
    return std::nullopt;
  }

  // A letter that takes a value ends the bundle.
  Fault read_bundle(std::string_view letters) {
    const auto table = lex_option_table();
    while (!letters.empty()) {
      const char letter = letters[0];
      letters.remove_prefix(1);
      const Value joined = letters.empty() ? Value() : letters;
      if (letter == 'c' || letter == 'n') continue;  // POSIX gives these no meaning
      if (letter == 'C') return read_compression(letters);
      if (letter == 'D') return read_definition(value_or_next_word(joined).value_or(""));
      if (letter == 'h' || letter == '?' || letter == 'V') {
        line_.request = letter == 'V' ? Request::Version : Request::Help;
        return std::nullopt;
      }
      const auto option = std::ranges::find(table, letter, &LexOption::letter);
      if (letter == '\0' || option == table.end()) {
        return fmt::format("unknown option {}; --help lists the options", cite(std::string{'-', letter}));
      }
      const LexOptionUse use{&*option, flag_turns_on(*option)};
      if (option->takes_value()) {
        const Value value = value_or_next_word(joined);
        if (!value) return fmt::format("`-{}` needs a value", letter);
        return apply_lex_option(use, *value, line_.options);
      }
      if (Fault fault = apply_lex_option(use, {}, line_.options)) return fault;
    }
    return std::nullopt;
  }

  Fault read_compression(std::string_view letters) {
    if (letters.find_first_not_of("aefFmr") != std::string_view::npos) {
      return fmt::format("{} has a letter other than a, e, f, F, m and r",
                         cite(fmt::format("-C{}", letters)));
    }
    if (letters.find('r') != std::string_view::npos) line_.options.use_read = true;
    if (letters.find_first_of("fF") != std::string_view::npos) line_.options.batch = true;
    return std::nullopt;
  }

  Fault read_definition(std::string_view definition) {
    if (definition.empty() || !is_name_start(definition[0])) {
      return "`-D` needs the name of a macro, as in `-DNAME` or `-DNAME=VALUE`";
    }
    line_.definitions.emplace_back(definition);
    return std::nullopt;
  }

  const std::vector<std::string>& arguments_;
  std::size_t next_ = 0;
  LexCommandLine line_;
};

}  // namespace

Result<LexCommandLine, std::string> read_lex_command_line(const std::vector<std::string>& arguments) {
  return ArgumentReader(arguments).read();
}

std::string lex_option_summary() {
  std::string text;
  const auto add = [&](std::string_view flags, std::string_view summary) {
    text += fmt::format("  {:<28}{}\n", flags, summary);
  };
  for (const LexOption& option : lex_option_table()) {
    if (option.summary.empty()) continue;
    const std::string letter = option.letter != '\0' ? fmt::format("-{},", option.letter) : "";
    add(fmt::format("{:<4}--{}{}{}", letter, flag_turns_on(option) ? "" : "no", option.name,
                    option.takes_value() ? "=VALUE" : ""),
        option.summary);
  }
  add("    --noFUNCTION", "leave a function out, as in --nounput or --noyy_top_state");
  add("-DNAME[=VALUE]", "define a macro in the scanner");
  add("    --max-states=N", "give up on an automaton with more states than this");
  add("-C[aefFmr]", "r is --read; the other letters change nothing");
  add("-7 -8 -B -I -c -n -p", "change nothing, like --align, --ecs, --meta-ecs and --hex");
  add("-h, --help", "print this list");
  add("-V, --version", "print the version");
  return text;
}

}  // namespace nerode
