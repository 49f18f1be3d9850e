#include "compiler/cli/process.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <iterator>

#include "compiler/cli/failure.hpp"

namespace nerode::cli {

bool run_process(std::vector<std::string> command, const char* role) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  pid_t child = 0;
  errno = ::posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ);
  if (errno != 0) fail_to(role, command[0]);
  int status = 0;
  while (::waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) fail_to("wait for", command[0]);
  }
  return status == 0;
}

std::string read_whole_file(const std::string& path) {
  std::ifstream file{path, std::ios::binary};
  if (!file) fail_to("read", path);
  return {std::istreambuf_iterator<char>{file}, {}};
}

}  // namespace nerode::cli
