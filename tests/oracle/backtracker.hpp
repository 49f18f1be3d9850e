// A slow, obvious matcher with priorities and groups. It shares no code with the compiler or the runtime.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/regex/pattern.hpp"

namespace nerode::oracle {

inline constexpr std::uint64_t no_offset = UINT64_MAX;

// The start and end of each group, from group 0. Both are `no_offset` for a group that took no part.
using Match = std::vector<std::pair<std::uint64_t, std::uint64_t>>;
using Matches = std::vector<Match>;

// Tries the ways through a pattern in the order of preference, and no step twice at one offset. That rule,
// with RE2's way of writing out repeats, gives RE2's meaning to repeats of the empty word.
class Backtracker {
 public:
  // `pool` must outlive this. The pattern has no intersection or difference.
  Backtracker(const RegexPool& pool, const Pattern& pattern);

  std::optional<Match> match_whole(std::string_view text) const;
  std::optional<Match> find(std::string_view text, std::size_t from = 0) const;
  Matches find_all(std::string_view text, std::size_t from = 0) const;

 private:
  struct Step {
    enum class Kind { Accept, Test, Open, Close, Fork };
    Kind kind = Kind::Accept;
    const RegexNode* node = nullptr;  // what Test tests, or the group of Open and Close
    std::vector<std::size_t> next;    // the preferred first
  };

  // These give the first step of something that goes on to `next`.
  std::size_t add(Step::Kind kind, const RegexNode* node, std::vector<std::size_t> next);
  std::size_t write(RegexId regex, std::size_t next);
  std::size_t write_repeat(const RegexNode& node, std::size_t next);

  std::optional<Match> match_at(std::string_view text, std::size_t start, bool whole,
                                std::vector<bool>& tried) const;

  const RegexPool* pool_;
  Pattern pattern_;
  std::vector<Step> steps_;
  std::size_t first_;
};

// Takes every assertion to hold.
bool may_be_empty(const RegexPool& pool, RegexId regex);

// Whether `at` lies between two bytes of a valid character.
bool is_inside_character(std::string_view text, std::size_t at);

// Calls `find` from the end of each match on, and drops an empty match that lies directly after the last.
Matches list_matches(std::size_t from, std::size_t size,
                     const std::function<std::optional<Match>(std::size_t from)>& find);

}  // namespace nerode::oracle
