// Reads flex's command line.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/lex/options.hpp"
#include "grammar/source/result.hpp"

namespace nerode {

struct LexCommandLine {
  enum class Request : std::uint8_t { Generate, Help, Version };

  Request request = Request::Generate;
  LexOptions options;
  std::vector<std::string> files;        // none, or "-", is standard input
  std::vector<std::string> definitions;  // of -D, as NAME or NAME=VALUE
  std::string max_states;                // as given to --max-states, or empty
};

// The arguments after the program's name. An error is a message for the user.
Result<LexCommandLine, std::string> read_lex_command_line(const std::vector<std::string>& arguments);

// The options, one a line, for --help.
std::string lex_option_summary();

}  // namespace nerode
