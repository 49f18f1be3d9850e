// Lowers flex's patterns to regexes on bytes.
#pragma once

#include <compare>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "grammar/lex/pattern_input.hpp"

namespace nerode {

// Open groups are kept on a stack, so patterns and definitions may nest to any depth.
class LexPatternParser {
 public:
  // The most atoms that one pattern may have once its definitions are written out.
  static constexpr std::size_t max_atoms = std::size_t{1} << 24U;

  LexPatternParser(LexSource& source, const LexDefinitions& definitions, const LexOptions& options,
                   RegexPool& pool)
      : source_(source), options_(options), pool_(pool), input_(source, definitions) {}

  // Fills in the rule's `at_line_start`, `head` and `tail`, and leaves `in` after the pattern. If it gives
  // false, a fault has been reported and `in` is somewhere inside the pattern.
  bool read(Cursor& in, LexRule& rule);

 private:
  struct Flags {
    bool caseless = false;
    bool dot_matches_newline = false;
    bool free_spacing = false;
    auto operator<=>(const Flags&) const = default;
  };

  struct Group {
    Span opening;
    Flags flags;
    const LexDefinition* definition = nullptr;  // whose parentheses these are
    std::size_t atoms_before = 0;
    std::vector<RegexId> alternatives;
    std::vector<RegexId> series;
  };

  struct Expansion {
    RegexId regex{};
    std::size_t atoms = 0;
  };

  // Those that give a bool give false after a fault that ends the pattern.
  bool read_element(LexRule& rule);
  bool read_opening();
  bool read_braces();
  bool read_count(Span opening);
  bool read_string();
  bool start_tail(Span mark, LexRule& rule);
  bool expand(Span use);
  bool close_group(Span closing, const LexDefinition* ended);
  bool repeat(Span mark, std::uint32_t min, std::uint32_t max, bool whole_series);
  bool end_alternative(Span mark);
  std::optional<RegexId> end_alternatives(Span mark);

  void open_group(Span opening, Flags flags, const LexDefinition* definition);
  bool append(RegexId regex, std::size_t atoms = 1);
  RegexId bytes(const CharSet& set);
  RegexId join(RegexNode::Op op, std::vector<RegexId> children);
  bool fail(Span span, std::string cause, std::string remedy);
  bool follows_posix() const { return options_.lex_compat || options_.posix_compat; }

  LexSource& source_;
  const LexOptions& options_;
  RegexPool& pool_;
  PatternInput input_;
  std::map<CharSet, RegexId> byte_nodes_;
  std::map<std::pair<const LexDefinition*, Flags>, Expansion> expansions_;

  // Of the pattern that is being read.
  std::vector<Group> groups_;
  std::size_t atoms_ = 0;
  bool at_start_ = true;
  bool in_tail_ = false;
};

}  // namespace nerode
