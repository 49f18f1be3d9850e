// What `nerode match` is asked to do, and how that is read from its arguments.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/automata/budget.hpp"
#include "grammar/regex/flags.hpp"

namespace nerode::cli {

struct PatternSource {
  std::string text;  // or a file's path
  bool is_file = false;
};

// What is printed, from most to least. Of two that are asked for, the later one here wins.
enum class Listing : std::uint8_t {
  Lines,
  Matches,
  LineCount,
  MatchCount,
  MatchingFiles,
  OtherFiles,
  Nothing
};

struct MatchOptions {
  std::vector<PatternSource> patterns;
  std::vector<std::string> inputs;  // "-" is standard input; none, only with -r, is the current folder
  bool recursive = false;
  RegexFlags flags;
  bool fixed_strings = false;
  bool theory = false;
  bool full_lines = false;
  bool words = false;
  bool invert = false;
  bool whole = false;
  std::uint64_t most_lines = UINT64_MAX;

  Listing listing = Listing::Lines;
  bool json = false;
  bool color = false;
  bool line_numbers = false;
  bool file_names = false;
  bool binary_as_text = false;
  bool hide_read_errors = false;
  bool context = false;  // groups of lines are separated, even where both counts are 0
  std::uint64_t lines_before = 0;
  std::uint64_t lines_after = 0;

  std::string cpu;
  Budget budget;
  bool explain = false;

  // Whether this operand stands for the files under it.
  bool walks(const std::string& input) const;

  // Whether it matters where in a selected line the matches are.
  bool needs_spans() const {
    return !invert && (listing == Listing::Matches || listing == Listing::MatchCount ||
                       (listing == Listing::Lines && color));
  }
  // Whether a NUL is a character like any other.
  bool takes_all_as_text() const { return binary_as_text || json; }
  bool needs_groups() const { return json && needs_spans() && listing == Listing::Matches; }
};

// `argv` starts with the command's name. Gives nothing if --help is among the arguments.
std::optional<MatchOptions> read_match_options(int argc, char** argv);

std::string match_help();

}  // namespace nerode::cli
