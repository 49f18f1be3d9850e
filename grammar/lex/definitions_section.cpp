// Reads the first section: definitions, options, start conditions and code.
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "grammar/lex/c_text.hpp"
#include "grammar/lex/option_table.hpp"
#include "grammar/lex/sections.hpp"
#include "grammar/source/spelling.hpp"

namespace nerode {
namespace {

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), to_lower);
  return lower;
}

std::string suggest_option(std::string_view word) {
  std::vector<std::string> names;
  for (const LexOption& option : lex_option_table()) {
    if ((option.places & LexOption::Directive) == 0) continue;
    names.emplace_back(option.name);
    if (!option.takes_value()) names.push_back(fmt::format("no{}", option.name));
  }
  return suggest_spelling(word, {names.begin(), names.end()}, "remove it");
}

class DefinitionsReader {
 public:
  DefinitionsReader(Cursor& in, LexSource& source, LexSpec& spec) : in_(in), source_(source), spec_(spec) {}

  LexDeclarations read() {
    spec_.conditions = {"INITIAL"};
    while (!in_.at_end() && !in_.looks_at("%%") && !source_.report().full()) read_line();
    return std::move(declared_);
  }

 private:
  void read_line() {
    if (source_.take_line_directive(in_)) return;
    if (at_line_end(in_)) return skip_line(in_);
    if (is_blank(in_.peek())) return spec_.declarations.push_back(source_.take_indented_code(in_));
    if (in_.looks_at("/*")) return read_comment();
    if (in_.looks_at("%{")) return read_code_block();
    if (in_.peek() == '%') return read_directive();
    if (is_name_start(in_.peek())) return read_definition();
    refuse_line(in_.offset(), "this line is not a definition, a directive or code",
                "indent C code and `//` comments, or put them between `%{` and `%}`");
  }

  void refuse_line(std::size_t begin, std::string cause, std::string remedy) {
    take_rest_of_line(in_);
    source_.error(in_.span_from(begin), std::move(cause), std::move(remedy));
    skip_line(in_);
  }

  void read_comment() {
    const std::size_t begin = in_.offset();
    const std::size_t close = source_.text().find("*/", begin + 2);
    const auto end = find_end_of_c_line(source_.text(), begin);
    if (!end) {
      source_.error({begin, begin + 2}, "this comment is never closed", "end it with `*/`");
      return in_.move_to(source_.text().size());
    }
    if (!holds_only_comments(source_.text({begin, *end}))) {
      in_.move_to(close + 2);
      return source_.finish_line(in_, "a comment", "move it to a line of its own");
    }
    in_.move_to(*end + 1);
    spec_.declarations.push_back(source_.code(in_.span_from(begin)));
  }

  // As in flex, whatever shares a line with either mark is dropped.
  void read_code_block() {
    Span inside = source_.take_code_block(in_, false);
    skip_line(in_);
    Cursor first_line(source_.text(), inside);
    skip_line(first_line);
    inside.begin = first_line.offset();
    spec_.declarations.push_back(source_.code(inside));
  }

  void read_definition() {
    const std::size_t begin = in_.offset();
    const std::string_view name = take_lex_name(in_);
    LexDefinition definition{.name = in_.span_from(begin)};
    in_.take_while(is_blank);
    const std::size_t body_begin = in_.offset();
    const std::string_view body = take_rest_of_line(in_);
    definition.body = {body_begin, body_begin + body.find_last_not_of(" \t") + 1};  // npos + 1 is 0
    skip_line(in_);
    if (body.empty()) {
      source_.error(definition.name, fmt::format("{} is given no pattern", cite(name)),
                    "write the pattern after the name, on the same line");
      definition.body = definition.name;  // so that its uses are not faults too
    }
    if (const auto [first, added] = declared_.definitions.emplace(name, definition); !added) {
      source_.error(definition.name, fmt::format("{} is defined twice", cite(name)),
                    "rename one, or indent the line if it is C code",
                    {{first->second.name, "the first definition is here"}});
    }
  }

  void read_directive() {
    const std::size_t begin = in_.offset();
    in_.advance();
    const std::string word = lower_case(in_.take_while(is_letter));
    if (word == "option") return read_options();
    if (word == "top") return read_top(in_.span_from(begin));
    if (word == "array" || word == "pointer") {
      spec_.options.array = word == "array";
      declared_.options[find_lex_option(word)->option->name] = in_.span_from(begin);
      return skip_line(in_);
    }
    // Only the first letter counts, so %start and %state are %s.
    if (word.starts_with('s') || word.starts_with('x')) {
      in_.take_while(is_lex_name_part);
      return read_conditions(in_.span_from(begin), word[0] == 's');
    }
    // AT&T lex took table sizes and the host language from these.
    if (word.size() == 1 && word.find_first_of("aceknopr") == 0) return skip_line(in_);
    if (word.empty() && in_.peek() == '}') return refuse_line(begin, "this `%}` closes nothing", "remove it");
    refuse_line(begin, fmt::format("unknown directive {}", cite(in_.text_from(begin))),
                suggest_spelling(word, {"option", "top", "array", "pointer"},
                                 "the directives are %option, %s, %x, %top, %array and %pointer"));
  }

  void read_top(Span directive) {
    in_.take_while(is_blank);
    if (!in_.take("{")) return refuse_line(directive.begin, "`%top` has no `{`", "write `%top{` on one line");
    const auto close = find_closing_brace(source_.text(), in_.offset());
    if (!close) {
      source_.error(in_.span_from(directive.begin), "this `%top{` is never closed", "balance its braces");
      return in_.move_to(source_.text().size());
    }
    in_.take_while(is_blank);
    if (at_line_end(in_)) skip_line(in_);
    spec_.top.push_back(source_.code({in_.offset(), *close}));
    in_.move_to(*close + 1);
    source_.finish_line(in_, "the `%top` block", "move it to a line of its own");
  }

  void read_conditions(Span directive, bool inclusive) {
    in_.take_while(is_blank);
    if (at_line_end(in_)) {
      source_.error(directive, "this declares no start condition", "name one or more on the same line");
    }
    for (; is_name_start(in_.peek()); in_.take_while(is_blank)) {
      const std::size_t begin = in_.offset();
      const std::string_view name = take_lex_name(in_);
      const auto index = static_cast<std::uint32_t>(spec_.conditions.size());
      if (!declared_.conditions.emplace(name, index).second) {
        source_.warn(in_.span_from(begin), fmt::format("the start condition {} exists already", cite(name)),
                     "remove this declaration");
        continue;
      }
      spec_.conditions.emplace_back(name);
      if (inclusive) declared_.inclusive_conditions.push_back(index);
    }
    source_.finish_line(in_, "the start conditions", "put only names on this line, with blanks between them");
  }

  void read_options() {
    const auto is_word_part = [](char c) { return is_lex_name_part(c) || c == '+'; };
    for (in_.take_while(is_blank); is_word_part(in_.peek()); in_.take_while(is_blank)) {
      const std::size_t begin = in_.offset();
      std::string word = lower_case(in_.take_while(is_word_part));
      if (word == "no" && !in_.take_while(is_blank).empty()) word += lower_case(in_.take_while(is_word_part));
      const Span name = in_.span_from(begin);
      in_.take_while(is_blank);
      std::optional<std::string_view> value;
      if (in_.take("=")) {
        value = take_value();
        if (!value) break;
      }
      apply_option(word, name, value);
    }
    source_.finish_line(in_, "the options", "put only options on this line, with blanks between them");
  }

  std::optional<std::string_view> take_value() {
    in_.take_while(is_blank);
    const std::size_t begin = in_.offset();
    if (!in_.take("\"")) return in_.take_while([](char c) { return !is_space(c); });
    const std::string_view value = in_.take_while([](char c) { return c != '"' && c != '\n'; });
    if (in_.take("\"")) return value;
    source_.error({begin, begin + 1}, "this string is never closed", "end it with `\"` on the same line");
    return std::nullopt;
  }

  void apply_option(std::string_view word, Span name, std::optional<std::string_view> value) {
    const auto use = find_lex_option(word);
    if (!use || (use->option->places & LexOption::Directive) == 0) {
      return source_.error(name, fmt::format("unknown option {}", cite(source_.text(name))),
                           suggest_option(word));
    }
    const LexOption& option = *use->option;
    if (option.takes_value() && !value) {
      return source_.error(name, fmt::format("the option {} needs a value", cite(word)),
                           fmt::format("write `{}=\"VALUE\"`", option.name));
    }
    if (!option.takes_value() && value && option.refusal.empty()) {
      return source_.error(name, fmt::format("the option {} takes no value", cite(word)), "remove the value");
    }
    if (auto fault = apply_lex_option(*use, value.value_or(""), spec_.options)) {
      return source_.error(name, *std::move(fault), option.takes_value() ? "change the value" : "remove it");
    }
    if (use->on) declared_.options[option.name] = name;
  }

  Cursor& in_;
  LexSource& source_;
  LexSpec& spec_;
  LexDeclarations declared_;
};

}  // namespace

LexDeclarations read_definitions_section(Cursor& in, LexSource& source, LexSpec& spec) {
  return DefinitionsReader(in, source, spec).read();
}

}  // namespace nerode
