// Writes files so that a failure leaves the old ones as they were.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace nerode::cli {

// A new file with a name of its own, which is removed unless it is moved into place.
class TemporaryFile {
 public:
  // `purpose` is the name that an error message gives.
  TemporaryFile(const std::filesystem::path& folder, std::string_view content, const std::string& purpose);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  const std::string& path() const { return path_; }
  void move_to(const std::filesystem::path& destination);

 private:
  std::string path_;
};

struct Output {
  std::filesystem::path path;  // "-" is standard output
  std::string content;
};

// Whether `path` is written to instead of being replaced: standard output, a pipe or a device.
bool is_stream(const std::filesystem::path& path);

void refuse_to_replace(const std::filesystem::path& description, const std::vector<Output>& outputs);

// Replaces no regular file until every output has been written in full. A symbolic link is followed.
void write_outputs(const std::vector<Output>& outputs);

void write_standard_output(std::string_view content);

}  // namespace nerode::cli
