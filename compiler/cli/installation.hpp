// Finds the runtime that belongs to this program, in a build tree or an installation that may have moved.
#pragma once

#include <filesystem>

namespace nerode::cli {

struct Installation {
  std::filesystem::path include_folder;
  std::filesystem::path runtime_library;
};

Installation find_installation();

}  // namespace nerode::cli
