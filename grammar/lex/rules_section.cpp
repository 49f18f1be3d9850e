// Reads the second section: rules, their start conditions and actions, and the code between them.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "grammar/lex/c_text.hpp"
#include "grammar/lex/pattern_parser.hpp"
#include "grammar/lex/sections.hpp"
#include "grammar/source/spelling.hpp"

namespace nerode {
namespace {

class RulesReader {
 public:
  RulesReader(Cursor& in, LexSource& source, const LexDeclarations& declarations, LexSpec& spec)
      : in_(in),
        source_(source),
        declared_(declarations),
        spec_(spec),
        patterns_(source, declarations.definitions, spec.options, spec.regexes),
        has_end_rule_(spec.conditions.size()) {}

  void read() {
    read_prologue();
    while (!at_section_end()) read_item();
    if (source_.report().full() || ran_off_) return;
    for (const Scope& scope : scopes_) {
      if (scope.looks_like_action) refuse_as_action(scope);
      source_.error(scope.opening, "this scope is never closed", "end it with `}` on a line of its own");
    }
  }

 private:
  struct Scope {
    Span opening;
    std::size_t named_before = 0;
    bool looks_like_action = false;  // a bare `{` after a rule with no action, and no fault so far
  };

  bool at_section_end() const {
    if (in_.at_end() || source_.report().full()) return true;
    return in_.looks_at("%%") && source_.text()[in_.offset() - 1] == '\n';
  }

  // Until the first line that starts in the margin, an indented line is code. After it, it is a rule.
  void read_prologue() {
    while (!at_section_end()) {
      if (source_.take_line_directive(in_)) continue;
      if (at_line_end(in_)) {
        skip_line(in_);
      } else if (is_blank(in_.peek())) {
        add_code(source_.take_indented_code(in_));
      } else if (in_.looks_at("%{")) {
        add_code(source_.code(source_.take_code_block(in_, true)));
        read_trailing_code();
      } else if (at_comment()) {
        add_code(take_action_text());
      } else {
        return;
      }
    }
  }

  bool at_comment() const { return in_.looks_at("/*") || in_.looks_at("//"); }

  void add_code(CodeBlock code) {
    (spec_.rules.empty() ? spec_.prologue : spec_.rules.back().code_after).push_back(std::move(code));
  }

  // What follows a `%}` or a scope's brace on its line is code to flex, and in practice a comment.
  void read_trailing_code() {
    in_.take_while(is_blank);
    if (at_line_end(in_)) return skip_line(in_);
    add_code(take_action_text());
  }

  void read_item() {
    if (source_.take_line_directive(in_)) return;
    in_.take_while(is_blank);
    if (at_line_end(in_)) return skip_line(in_);
    if (in_.looks_at("%{") || at_comment()) return add_code(take_action_text());
    if (in_.peek() == '}') return close_scope();

    const std::size_t begin = in_.offset();
    const std::size_t named_before = named_.size();
    if (in_.peek() == '<' && !in_.looks_at("<<EOF>>")) {
      if (!read_conditions()) {
        skip_faulty_rule();
        return forget_conditions(named_before);
      }
    }
    if (take_scope_opening()) {
      const bool looks_like_action = source_.text()[begin] == '{' && !spec_.rules.empty() &&
                                     spec_.rules.back().action.text.empty() && !source_.report().failed();
      scopes_.push_back({in_.span_from(begin), named_before, looks_like_action});
      if (is_blank(in_.peek())) read_trailing_code();
      return;
    }
    read_rule();
    forget_conditions(named_before);
  }

  // A `{` that starts neither a `{name}` nor a count.
  bool take_scope_opening() {
    Cursor ahead = in_;
    ahead.take_while(is_space);
    if (!ahead.take("{") || is_digit(ahead.peek())) return false;
    const std::size_t inside = ahead.offset();
    if (!take_lex_name(ahead).empty() && ahead.peek() == '}') return false;
    in_.move_to(inside);
    return true;
  }

  void close_scope() {
    const Span brace{in_.offset(), in_.offset() + 1};
    in_.advance();
    if (scopes_.empty()) {
      source_.error(brace, "this `}` closes no scope",
                    "start an action on the line of its pattern, or write `\"}\"` to match the character");
      return skip_line(in_);
    }
    if (scopes_.back().looks_like_action && source_.report().failed()) refuse_as_action(scopes_.back());
    forget_conditions(scopes_.back().named_before);
    scopes_.pop_back();
    if (is_blank(in_.peek())) read_trailing_code();
  }

  void refuse_as_action(const Scope& scope) {
    source_.error(scope.opening, "this `{` opens a scope of rules, not the action of the rule above",
                  "start an action on the line of its pattern");
  }

  // From the `<` to the `>`. The list may run over several lines, and the pattern may start a new one.
  bool read_conditions() {
    const std::size_t begin = in_.offset();
    bool closed = in_.take("<*>");
    if (closed) {
      for (std::uint32_t condition = 0; condition < spec_.conditions.size(); ++condition) activate(condition);
    }
    for (std::string_view separator = "<"; !closed && in_.take(separator); separator = ",") {
      Cursor ahead = in_;
      ahead.take_while(is_space);
      const std::size_t name_begin = ahead.offset();
      take_lex_name(ahead);
      const Span name = ahead.span_from(name_begin);
      ahead.take_while(is_space);
      if (name.begin == name.end || (ahead.peek() != ',' && ahead.peek() != '>')) break;
      name_condition(name);
      in_ = ahead;
      closed = in_.take(">");
    }
    if (closed) return true;
    source_.error(in_.span_from(begin), "this list of start conditions is malformed",
                  "write `<A>`, `<A,B>` or `<*>`, or `\"<\"` to match the character");
    return false;
  }

  void name_condition(Span span) {
    const std::string_view name = source_.text(span);
    const auto found = declared_.conditions.find(name);
    if (found == declared_.conditions.end()) {
      if (source_.report().full()) return;
      source_.error(span, fmt::format("the start condition {} is not declared", cite(name)),
                    suggest_spelling(name, {spec_.conditions.begin(), spec_.conditions.end()},
                                     "declare it with `%s` or `%x` before the first `%%`"));
    } else if (!activate(found->second)) {
      source_.warn(span, fmt::format("the start condition {} applies here already", cite(name)),
                   "name it once");
    }
  }

  bool activate(std::uint32_t condition) {
    const bool added = active_.insert(condition).second;
    if (added) named_.push_back(condition);
    return added;
  }

  void forget_conditions(std::size_t keep) {
    for (; named_.size() > keep; named_.pop_back()) active_.erase(named_.back());
  }

  void read_rule() {
    const Span closing{in_.offset() - 1, in_.offset()};
    Cursor ahead = in_;
    ahead.take_while(is_blank);
    if (at_line_end(ahead)) in_.take_while(is_space);
    const std::size_t begin = in_.offset();
    if (is_blank(in_.peek()) || at_section_end()) {
      source_.error(closing, "no pattern follows these start conditions",
                    "write the pattern directly after the `>`");
      if (!at_section_end()) skip_faulty_rule();
      return;
    }
    LexRule rule;
    rule.end_of_file = take_end_of_file();
    if (!rule.end_of_file && !patterns_.read(in_, rule)) return skip_faulty_rule();
    rule.span = in_.span_from(begin);
    rule.line = source_.line_of(begin);
    if (rule.end_of_file) {
      rule.conditions = claim_end_of_file(rule.span);
    } else if (active_.empty()) {
      rule.conditions = declared_.inclusive_conditions;
    } else {
      rule.conditions.assign(active_.begin(), active_.end());
    }
    read_action(rule);
    spec_.rules.push_back(std::move(rule));
  }

  bool take_end_of_file() {
    Cursor ahead = in_;
    if (!ahead.take("<<EOF>>") || !(is_blank(ahead.peek()) || at_line_end(ahead))) return false;
    in_ = ahead;
    return true;
  }

  // The first <<EOF>> rule of a condition is the one that runs.
  std::vector<std::uint32_t> claim_end_of_file(Span span) {
    std::vector<std::uint32_t> conditions(active_.begin(), active_.end());
    const auto is_served = [&](std::uint32_t condition) -> bool { return has_end_rule_[condition]; };
    if (conditions.empty()) {
      conditions.resize(spec_.conditions.size());
      std::iota(conditions.begin(), conditions.end(), 0U);
      if (std::ranges::all_of(conditions, is_served) && !source_.report().failed()) {
        source_.warn(span, "this rule never runs: no start condition lacks an `<<EOF>>` rule", "remove it");
      }
    } else if (const auto served = std::ranges::find_if(conditions, is_served); served != conditions.end()) {
      source_.warn(span, fmt::format("an earlier `<<EOF>>` rule serves {}", cite(spec_.conditions[*served])),
                   "remove one, or put a rule with no start conditions after the others");
    }
    std::erase_if(conditions, is_served);
    for (const std::uint32_t condition : conditions) has_end_rule_[condition] = true;
    return conditions;
  }

  void read_action(LexRule& rule) {
    in_.take_while(is_blank);
    if (in_.peek() == '|') {
      rule.shares_next_action = true;
      rule.action = source_.code({in_.offset(), in_.offset()});
      // flex drops the rest of the line. A comment that starts there is dropped whole.
      in_.move_to(find_end_of_c_line(source_.text(), in_.offset()).value_or(source_.text().size()));
      return skip_line(in_);
    }
    rule.action = take_action_text();
    rule.does_nothing = holds_only_comments(rule.action.text, "{};");
  }

  // Takes the line end too.
  CodeBlock take_action_text() {
    const std::size_t begin = in_.offset();
    const bool marked = in_.take("%{");
    const std::string_view text = source_.text();
    const auto end = marked ? find_percent_brace(text, in_.offset()) : find_end_of_action(text, begin);
    Span span{in_.offset(), end.value_or(in_.offset())};
    if (!end) {
      take_rest_of_line(in_);
      source_.error(in_.span_from(begin), "this code runs on to the end of the file",
                    marked ? "end it with `%}`" : "close its braces, comments and raw strings");
      ran_off_ = true;
    }
    if (!marked && source_.text(span).ends_with('\r')) --span.end;
    in_.move_to(end.value_or(text.size()));
    skip_line(in_);
    return source_.code(span);
  }

  // Skips the action too where it can be told from the pattern, lest its lines be taken for rules.
  void skip_faulty_rule() {
    const std::size_t begin = in_.offset();
    const std::string_view line = take_rest_of_line(in_);
    const std::size_t brace = std::min(line.find(" {"), line.find("\t{"));
    if (brace != std::string_view::npos) {
      const auto end = find_end_of_action(source_.text(), begin + brace);
      ran_off_ = !end;
      in_.move_to(end.value_or(source_.text().size()));
    }
    skip_line(in_);
  }

  Cursor& in_;
  LexSource& source_;
  const LexDeclarations& declared_;
  LexSpec& spec_;
  LexPatternParser patterns_;
  std::vector<Scope> scopes_;
  std::set<std::uint32_t> active_;    // the conditions of the open scopes and of the current rule
  std::vector<std::uint32_t> named_;  // the same, in the order in which they were named
  std::vector<bool> has_end_rule_;
  bool ran_off_ = false;  // an action took the rest of the text, with any `}` of a scope
};

}  // namespace

void read_rules_section(Cursor& in, LexSource& source, const LexDeclarations& declarations, LexSpec& spec) {
  RulesReader(in, source, declarations, spec).read();
}

}  // namespace nerode
