#include "compiler/cli/match/input_walk.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>

#include "compiler/cli/failure.hpp"

namespace nerode::cli {

namespace fs = std::filesystem;

InputWalk::InputWalk(const MatchOptions& options) {
  if (options.inputs.empty()) pending_.push_back({"", true});
  for (const std::string& path : options.inputs) pending_.push_back({path, options.walks(path)});
  std::ranges::reverse(pending_);
}

std::optional<std::string> InputWalk::next() {
  while (!pending_.empty()) {
    const Entry entry = std::move(pending_.back());
    pending_.pop_back();
    if (!entry.is_folder) return entry.path;
    enter(entry.path);
  }
  return std::nullopt;
}

void InputWalk::enter(const std::string& folder) {
  const std::string name = folder.empty() ? "." : folder;
  std::vector<Entry> entries;
  std::error_code fault;
  for (fs::directory_iterator item{name, fault}; item != fs::directory_iterator{}; item.increment(fault)) {
    std::error_code vanished;
    if (item->is_symlink(vanished)) continue;
    const bool is_folder = item->is_directory(vanished);
    if (!is_folder && !item->is_regular_file(vanished)) continue;
    const std::string path = folder / item->path().filename();
    entries.push_back({path == "-" ? "./-" : path, is_folder});
  }
  std::ranges::sort(entries, std::greater{}, &Entry::path);
  pending_.insert(pending_.end(), entries.begin(), entries.end());
  if (fault) throw ReadFailure{"cannot read '" + name + "': " + fault.message()};
}

}  // namespace nerode::cli
