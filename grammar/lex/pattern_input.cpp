// Keeps the stack of definitions that a pattern has entered.
#include "grammar/lex/pattern_input.hpp"

#include <fmt/core.h>

#include <utility>

#include "grammar/source/spelling.hpp"

namespace nerode {

void PatternInput::start(Cursor& rule) {
  rule_ = &rule;
  frames_.clear();
  active_.clear();
}

bool PatternInput::at_pattern_end() const {
  if (!frames_.empty()) return frames_.back().ends_pattern && frames_.back().in.at_end();
  return is_blank(rule_->peek()) || at_line_end(*rule_);
}

const LexDefinition* PatternInput::find(Span use) {
  const std::string_view name = source_.text({use.begin + 1, use.end - 1});
  const auto found = definitions_.find(name);
  if (found == definitions_.end()) {
    if (source_.report().full() || !undefined_uses_.insert(use.begin).second) return nullptr;
    std::vector<std::string_view> names;
    names.reserve(definitions_.size());
    for (const auto& entry : definitions_) names.push_back(entry.first);
    error(use, fmt::format("{} is not defined", cite(name)),
          suggest_spelling(name, names, "define it before the first `%%`"));
    return nullptr;
  }
  if (active_.contains(&found->second)) {
    error(use, fmt::format("{} is defined in terms of itself", cite(name)),
          "repeat with `*` or `+`, or handle nesting with start conditions");
    return nullptr;
  }
  return &found->second;
}

bool PatternInput::enter(const LexDefinition& definition, Span use, bool parenthesized) {
  spliced_bytes_ += definition.body.end - definition.body.begin;
  if (spliced_bytes_ > max_spliced_bytes) {
    source_.error(frames_.empty() ? use : frames_.front().use,
                  fmt::format("the definitions expand to more than {} MiB", max_spliced_bytes >> 20U),
                  "let fewer definitions repeat one another");
    return false;
  }
  frames_.push_back({Cursor(source_.text(), definition.body), &definition, use, parenthesized,
                     !parenthesized && at_pattern_end()});
  active_.insert(&definition);
  return true;
}

const LexDefinition* PatternInput::leave() {
  const Frame frame = frames_.back();
  frames_.pop_back();
  active_.erase(frame.definition);
  return frame.parenthesized ? frame.definition : nullptr;
}

void PatternInput::error(Span span, std::string cause, std::string remedy) {
  std::vector<Note> notes;
  if (!frames_.empty()) notes.push_back({frames_.front().use, "reached from this use"});
  source_.error(span, std::move(cause), std::move(remedy), std::move(notes));
}

}  // namespace nerode
