// Lists the inputs of a search: the operands, and with -r the files under those that are folders.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/cli/match/options.hpp"

namespace nerode::cli {

// Goes depth first and in the order of names. Links and devices count only as operands.
class InputWalk {
 public:
  explicit InputWalk(const MatchOptions& options);

  // Throws ReadFailure for a folder that cannot be listed. The call after that goes on with the rest.
  std::optional<std::string> next();

 private:
  struct Entry {
    std::string path;  // empty for the current folder, whose files are named without ./
    bool is_folder = false;
  };

  void enter(const std::string& folder);

  std::vector<Entry> pending_;  // the next one is last
};

}  // namespace nerode::cli
