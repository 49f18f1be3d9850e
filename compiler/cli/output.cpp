#include "compiler/cli/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <list>

#include "compiler/cli/failure.hpp"

namespace nerode::cli {
namespace {

namespace fs = std::filesystem;

bool write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

// Some file systems report a full disk only on closing.
bool write_and_close(int descriptor, std::string_view content) {
  const bool written = write_all(descriptor, content);
  const int reason = errno;
  if (::close(descriptor) != 0) return false;
  errno = reason;
  return written;
}

void write_stream(const Output& output) {
  if (output.path == "-") return write_standard_output(output.content);
  const int descriptor = ::open(output.path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0 || !write_and_close(descriptor, output.content)) fail_to("write", output.path);
}

// A link's target need not exist yet.
fs::path follow_links(const fs::path& path) {
  constexpr int most_links = 40;
  fs::path target = path;
  std::error_code unreadable;
  for (int links = 0; fs::is_symlink(target, unreadable); ++links) {
    errno = ELOOP;
    if (links == most_links) fail_to("write", path);
    target = target.parent_path() / fs::read_symlink(target);
  }
  return target;
}

// Those of the file that is replaced, or those that a new file gets.
mode_t permissions_for(const fs::path& path) {
  struct stat old{};
  if (::stat(path.c_str(), &old) == 0) return old.st_mode & 0777;
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return 0666 & ~mask;
}

}  // namespace

TemporaryFile::TemporaryFile(const fs::path& folder, std::string_view content, const std::string& purpose)
    : path_(folder / ".nerode-XXXXXX") {
  const int descriptor = ::mkstemp(path_.data());
  if (descriptor < 0) fail_to("write", purpose);
  if (write_and_close(descriptor, content)) return;
  const int reason = errno;
  ::unlink(path_.c_str());
  errno = reason;
  fail_to("write", purpose);
}

TemporaryFile::~TemporaryFile() {
  if (!path_.empty()) ::unlink(path_.c_str());
}

void TemporaryFile::move_to(const fs::path& destination) {
  ::chmod(path_.c_str(), permissions_for(destination));  // some file systems have no permissions
  if (::rename(path_.c_str(), destination.c_str()) != 0) fail_to("write", destination);
  path_.clear();
}

bool is_stream(const fs::path& path) {
  std::error_code missing;
  return path == "-" || fs::is_other(path, missing);
}

void refuse_to_replace(const fs::path& description, const std::vector<Output>& outputs) {
  for (const Output& output : outputs) {
    if (std::error_code missing;
        !is_stream(output.path) && fs::equivalent(output.path, description, missing)) {
      throw Failure{"'" + output.path.string() + "' is the description itself: choose another name with -o"};
    }
  }
}

void write_outputs(const std::vector<Output>& outputs) {
  std::list<TemporaryFile> files;
  std::vector<fs::path> destinations;
  for (const Output& output : outputs) {
    if (is_stream(output.path)) continue;
    const fs::path& destination = destinations.emplace_back(follow_links(output.path));
    if (::access(destination.c_str(), W_OK) != 0 && errno != ENOENT) fail_to("write", output.path);
    if (fs::is_directory(destination))
      throw Failure{"cannot write '" + output.path.string() + "': it is a folder"};
    files.emplace_back(destination.parent_path(), output.content, output.path);
  }
  for (const Output& output : outputs) {
    if (is_stream(output.path)) write_stream(output);
  }
  auto destination = destinations.begin();
  for (TemporaryFile& file : files) file.move_to(*destination++);
}

void write_standard_output(std::string_view content) {
  if (!write_all(STDOUT_FILENO, content)) fail_to("write", "standard output");
}

}  // namespace nerode::cli
