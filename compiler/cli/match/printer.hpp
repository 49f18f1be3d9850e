// How `nerode match` writes lines, matches, counts and names: as grep does, or as JSON.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "compiler/cli/match/options.hpp"
#include "nerode/matcher.h"

namespace nerode::cli {

class Printer {
 public:
  explicit Printer(const MatchOptions& options) : options_(options) {}

  void start_input(const std::string& name);

  // Whether lines are printed with nothing before them.
  bool has_bare_lines() const { return !options_.file_names && !options_.line_numbers; }
  // The mark is `:` for a selected line and `-` for context.
  void start_line(std::uint64_t number, char mark);
  void text(std::string_view text);
  void matched_text(std::string_view text);
  void group_separator();

  // The spans count from `offset`.
  void json_match(std::uint64_t line, std::size_t pattern, std::span<const nerode_span> groups,
                  std::uint64_t offset);
  void count(std::uint64_t count);
  void name();

  void flush();

 private:
  void colored(std::string_view color, std::string_view content);
  void number(std::uint64_t number);
  void start_json_object();

  const MatchOptions& options_;
  std::string name_;  // with --json, as a JSON string
  std::string unwritten_;
};

}  // namespace nerode::cli
