#include "compiler/cli/shared_library.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>

#include "compiler/cli/failure.hpp"
#include "compiler/cli/installation.hpp"
#include "compiler/cli/output.hpp"

namespace nerode::cli {
namespace {

// $CC may have several words, as in "ccache gcc".
std::vector<std::string> c_compiler() {
  const char* const chosen = std::getenv("CC");
  std::istringstream text{chosen != nullptr ? chosen : ""};
  std::vector<std::string> words{std::istream_iterator<std::string>{text}, {}};
  if (words.empty()) words.emplace_back("cc");
  return words;
}

void run(std::vector<std::string> command) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  pid_t child = 0;
  errno = ::posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ);
  if (errno != 0) fail_to("run the C compiler", command[0]);
  int status = 0;
  while (::waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) fail_to("wait for", command[0]);
  }
  if (status != 0)
    throw Failure{"'" + command[0] + "' could not link the shared library; CC names another compiler"};
}

}  // namespace

std::string link_shared_library(std::string_view object) {
  const std::filesystem::path folder = std::filesystem::temp_directory_path();
  const TemporaryFile input{folder, object, folder};
  const TemporaryFile library{folder, "", folder};
  std::vector<std::string> command = c_compiler();
  command.insert(command.end(), {"-shared", "-o", library.path(), input.path(), "-Wl,--whole-archive",
                                 find_installation().runtime_library, "-Wl,--no-whole-archive"});
  run(std::move(command));
  std::ifstream file{library.path(), std::ios::binary};
  if (!file) fail_to("read", library.path());
  return {std::istreambuf_iterator<char>{file}, {}};
}

}  // namespace nerode::cli
