#include "tests/oracle/backtracker.hpp"

#include <algorithm>
#include <ranges>
#include <stdexcept>

#include "grammar/source/utf8.hpp"
#include "tests/oracle/matcher.hpp"

namespace nerode::oracle {
namespace {

using Op = RegexNode::Op;

// Where a character, byte or assertion that begins at `at` ends.
std::optional<std::size_t> pass(const RegexNode& node, std::string_view text, std::size_t at) {
  if (node.op == Op::Assert) return holds(node.assertion, text, at) ? std::optional{at} : std::nullopt;
  if (at == text.size()) return std::nullopt;
  const DecodedChar c =
      node.op == Op::Bytes ? DecodedChar{static_cast<std::uint8_t>(text[at])} : decode_utf8(text, at);
  return c.valid && node.set.contains(c.value) ? std::optional{at + c.length} : std::nullopt;
}

}  // namespace

Backtracker::Backtracker(const RegexPool& pool, const Pattern& pattern)
    : pool_(&pool), pattern_(pattern), first_(write(pattern.regex, add(Step::Kind::Accept, nullptr, {}))) {}

std::size_t Backtracker::add(Step::Kind kind, const RegexNode* node, std::vector<std::size_t> next) {
  steps_.push_back({kind, node, std::move(next)});
  return steps_.size() - 1;
}

std::size_t Backtracker::write(RegexId regex, std::size_t next) {
  const RegexNode& node = (*pool_)[regex];
  switch (node.op) {
    case Op::Chars:
    case Op::Bytes:
    case Op::Assert: return add(Step::Kind::Test, &node, {next});
    case Op::Concat:
      for (const RegexId child : std::views::reverse(node.children)) next = write(child, next);
      return next;
    case Op::Union: {
      std::vector<std::size_t> ways;
      for (const RegexId child : node.children) ways.push_back(write(child, next));
      return add(Step::Kind::Fork, nullptr, ways);
    }
    case Op::Capture:
      return add(Step::Kind::Open, &node, {write(node.children[0], add(Step::Kind::Close, &node, {next}))});
    case Op::Repeat: return write_repeat(node, next);
    default: throw std::logic_error{"the operators on languages have no priorities"};
  }
}

// x{2,4} is xx(x(x)?)? and x{2,} is xx+. x* is (x+)? if x may be empty.
std::size_t Backtracker::write_repeat(const RegexNode& node, std::size_t next) {
  const RegexId child = node.children[0];
  const auto again_or_on = [&](std::size_t again) {
    return node.greedy ? std::vector{again, next} : std::vector{next, again};
  };
  std::size_t first = next;
  std::uint32_t copies = node.min;
  if (node.max == RegexNode::unbounded) {
    const std::size_t loop = add(Step::Kind::Fork, nullptr, {});
    first = write(child, loop);
    steps_[loop].next = again_or_on(first);
    if (copies > 0) {
      --copies;
    } else {
      first = may_be_empty(*pool_, child) ? add(Step::Kind::Fork, nullptr, again_or_on(first)) : loop;
    }
  } else {
    for (std::uint32_t count = node.min; count < node.max; ++count)
      first = add(Step::Kind::Fork, nullptr, again_or_on(write(child, first)));
  }
  for (; copies > 0; --copies) first = write(child, first);
  return first;
}

std::optional<Match> Backtracker::match_at(std::string_view text, std::size_t start, bool whole,
                                           std::vector<bool>& tried) const {
  struct Way {
    std::size_t step;
    std::size_t at;
    Match groups;
  };
  std::optional<Match> best;
  std::vector<Way> untried{{first_, start, Match(pattern_.group_names.size(), {no_offset, no_offset})}};
  while (!untried.empty()) {
    Way way = std::move(untried.back());
    untried.pop_back();
    if (tried[way.at * steps_.size() + way.step]) continue;
    tried[way.at * steps_.size() + way.step] = true;

    const Step& step = steps_[way.step];
    if (step.kind == Step::Kind::Accept) {
      if (whole && way.at != text.size()) continue;
      way.groups[0] = {start, way.at};
      if (!pattern_.longest) return way.groups;
      if (!best || way.at > best->front().second) best = way.groups;
    } else if (step.kind == Step::Kind::Test) {
      const std::optional<std::size_t> end = pass(*step.node, text, way.at);
      if (!end) continue;
      way.at = *end;
    } else if (step.kind == Step::Kind::Open) {
      way.groups[step.node->group].first = way.at;
    } else if (step.kind == Step::Kind::Close) {
      way.groups[step.node->group].second = way.at;
    }
    if (step.next.empty()) continue;
    for (std::size_t i = step.next.size() - 1; i > 0; --i)
      untried.push_back({step.next[i], way.at, way.groups});
    untried.push_back({step.next[0], way.at, std::move(way.groups)});
  }
  return best;
}

std::optional<Match> Backtracker::match_whole(std::string_view text) const {
  std::vector<bool> tried(steps_.size() * (text.size() + 1));
  return match_at(text, 0, true, tried);
}

std::optional<Match> Backtracker::find(std::string_view text, std::size_t from) const {
  // What led to no match from one start leads to none from a later one.
  std::vector<bool> tried(steps_.size() * (text.size() + 1));
  for (std::size_t start = from; start <= text.size(); ++start) {
    if (!pattern_.bytes && is_inside_character(text, start)) continue;
    if (std::optional<Match> match = match_at(text, start, false, tried)) return match;
  }
  return std::nullopt;
}

Matches Backtracker::find_all(std::string_view text, std::size_t from) const {
  return list_matches(from, text.size(), [&](std::size_t start) { return find(text, start); });
}

bool may_be_empty(const RegexPool& pool, RegexId regex) {
  const RegexNode& node = pool[regex];
  const auto is_so = [&](RegexId child) { return may_be_empty(pool, child); };
  if (node.op == Op::Chars || node.op == Op::Bytes) return false;
  if (node.op == Op::Union) return std::ranges::any_of(node.children, is_so);
  return (node.op == Op::Repeat && node.min == 0) || std::ranges::all_of(node.children, is_so);
}

bool is_inside_character(std::string_view text, std::size_t at) {
  for (std::size_t back = 1; back <= std::min<std::size_t>(at, 3); ++back) {
    if (decode_utf8(text, at - back).length > back) return true;
  }
  return false;
}

Matches list_matches(std::size_t from, std::size_t size,
                     const std::function<std::optional<Match>(std::size_t from)>& find) {
  Matches matches;
  while (from <= size) {
    const std::optional<Match> match = find(from);
    if (!match) break;
    const auto [start, end] = match->front();
    if (start < end || matches.empty() || matches.back().front().second != end) matches.push_back(*match);
    from = start < end ? end : end + 1;
  }
  return matches;
}

}  // namespace nerode::oracle
