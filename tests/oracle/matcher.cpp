#include "tests/oracle/matcher.hpp"

#include <algorithm>
#include <cctype>
#include <iterator>
#include <set>
#include <stdexcept>

#include "grammar/regex/pattern.hpp"
#include "grammar/source/utf8.hpp"

namespace nerode::oracle {
namespace {

using Op = RegexNode::Op;

// Maps the offsets at which a regex may begin to those at which it then ends, up to `limit`.
struct Matcher {
  const RegexPool& pool;
  std::string_view text;
  std::size_t limit;

  Offsets ends(RegexId regex, Offsets starts) const {
    const RegexNode& node = pool[regex];
    if (starts.empty()) return starts;
    Offsets found;
    switch (node.op) {
      case Op::Concat:
      case Op::Capture:
        for (const RegexId child : node.children) starts = ends(child, std::move(starts));
        return starts;
      case Op::Repeat: return repeat(node, std::move(starts));
      case Op::Union:
        for (const RegexId child : node.children)
          std::ranges::copy(ends(child, starts), std::back_inserter(found));
        break;
      default:
        for (const std::size_t start : starts) add_ends(node, start, found);
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  Offsets repeat(const RegexNode& node, Offsets frontier) const {
    for (std::uint32_t count = 0; count < node.min; ++count)
      frontier = ends(node.children[0], std::move(frontier));
    std::set<std::size_t> reached{frontier.begin(), frontier.end()};
    for (std::uint32_t count = node.min; count < node.max && !frontier.empty(); ++count) {
      frontier = ends(node.children[0], std::move(frontier));
      std::erase_if(frontier, [&](std::size_t end) { return !reached.insert(end).second; });
    }
    return {reached.begin(), reached.end()};
  }

  void add_ends(const RegexNode& node, std::size_t start, Offsets& found) const {
    if (node.op == Op::Assert) {
      if (holds(node.assertion, text, start)) found.push_back(start);
    } else if (node.op == Op::Bytes) {
      if (start < limit && node.set.contains(static_cast<std::uint8_t>(text[start])))
        found.push_back(start + 1);
    } else if (node.op == Op::Chars) {
      if (start == limit) return;
      const DecodedChar c = decode_utf8(text.substr(0, limit), start);
      if (c.valid && node.set.contains(c.value)) found.push_back(start + c.length);
    } else {
      const Offsets left = ends(node.children[0], {start});
      if (left.empty()) return;
      const Offsets right = Matcher{pool, text, left.back()}.ends(node.children[1], {start});
      for (const std::size_t end : left) {
        if (std::ranges::binary_search(right, end) == (node.op == Op::Intersection)) found.push_back(end);
      }
    }
  }
};

bool is_word_byte(std::string_view text, std::size_t at) {
  return at < text.size() && (std::isalnum(static_cast<std::uint8_t>(text[at])) != 0 || text[at] == '_');
}

bool is_word_character(const DecodedChar& c) {
  static const CharSet word_characters = [] {
    RegexPool pool;
    Diagnostics diagnostics;
    return pool[read_pattern("\\w", {.unicode = true}, pool, diagnostics).value().regex].set;
  }();
  return c.valid && word_characters.contains(c.value);
}

bool is_unicode_boundary(std::string_view text, std::size_t at) {
  bool word_before = false;
  for (std::size_t length = 1; length <= std::min<std::size_t>(at, 4); ++length) {
    const DecodedChar c = decode_utf8(text, at - length);
    if (c.length == length && is_word_character(c)) word_before = true;
  }
  return word_before != (at < text.size() && is_word_character(decode_utf8(text, at)));
}

}  // namespace

bool holds(Assertion assertion, std::string_view text, std::size_t at) {
  switch (assertion) {
    case Assertion::TextStart: return at == 0;
    case Assertion::TextEnd: return at == text.size();
    case Assertion::LineStart: return at == 0 || text[at - 1] == '\n';
    case Assertion::LineEnd: return at == text.size() || text[at] == '\n';
    case Assertion::WordBoundary: return (at > 0 && is_word_byte(text, at - 1)) != is_word_byte(text, at);
    case Assertion::NotWordBoundary: return !holds(Assertion::WordBoundary, text, at);
    case Assertion::UnicodeWordBoundary: return is_unicode_boundary(text, at);
    case Assertion::NotUnicodeWordBoundary: return !is_unicode_boundary(text, at);
  }
  throw std::logic_error{"an unknown assertion"};
}

Offsets match_ends(const RegexPool& pool, RegexId regex, std::string_view text, std::size_t start) {
  return Matcher{pool, text, text.size()}.ends(regex, {start});
}

Token Tokenizer::next() {
  while (offset_ < text_.size()) {
    const std::size_t start = offset_;
    const TokenRule* winner = nullptr;
    for (const TokenRule& rule : rules_.rules) {
      if (!std::ranges::binary_search(rule.modes, mode_)) continue;
      const Offsets ends = match_ends(rules_.regexes, rule.regex, text_, start);
      if (ends.empty() || ends.back() <= offset_) continue;
      winner = &rule;
      offset_ = ends.back();
    }
    if (winner == nullptr) {
      offset_ += decode_utf8(text_, start).length;
      return {static_cast<std::uint32_t>(rules_.kinds.size() - 1), start, offset_ - start};
    }
    change_mode(winner->change);
    if (winner->kind) return {*winner->kind, start, offset_ - start};
  }
  return {0, offset_, 0};
}

void Tokenizer::change_mode(ModeChange change) {
  if (change.op == ModeChange::Op::Push) stack_.push_back(mode_);
  if (change.op == ModeChange::Op::Pop) {
    mode_ = stack_.empty() ? 0 : stack_.back();
    if (!stack_.empty()) stack_.pop_back();
  } else if (change.op != ModeChange::Op::None) {
    mode_ = change.target;
  }
}

Tokens tokenize(const TokenRules& rules, std::string_view text, std::uint32_t mode) {
  Tokenizer tokenizer{rules, text};
  tokenizer.change_mode({ModeChange::Op::Switch, mode});
  Tokens tokens;
  for (Token token = tokenizer.next(); token.kind != 0; token = tokenizer.next()) tokens.push_back(token);
  return tokens;
}

std::vector<Place> places_in(std::string_view text) {
  std::vector<Place> places{Place{}};
  while (places.back().offset < text.size()) {
    const auto [offset, line, column] = places.back();
    places.push_back(text[offset] == '\n'
                         ? Place{offset + 1, line + 1, 1}
                         : Place{offset + decode_utf8(text, offset).length, line, column + 1});
  }
  return places;
}

}  // namespace nerode::oracle
