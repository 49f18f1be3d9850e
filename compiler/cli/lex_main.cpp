// `nerode lex` under a name that build systems can be given.
#include <filesystem>

#include "compiler/cli/commands.hpp"

int main(int argc, char** argv) {
  if (argc < 1) return 1;
  // CMake looks for the name by which it called the program in the answer to --version.
  return nerode::cli::lex(std::filesystem::path{argv[0]}.filename(), {argv + 1, argv + argc});
}
