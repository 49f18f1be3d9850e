// Counts the tokens of C and C++ source by kind, and says how fast they were found.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <vector>

#include "c_tokens.hpp"

namespace {

namespace fs = std::filesystem;
using Totals = std::array<std::size_t, c_tokens::kind_count>;

std::string read_file(const fs::path& path) {
  const std::ifstream file{path, std::ios::binary};
  if (!file) throw std::runtime_error{"cannot read " + path.string()};
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

void read_texts(const fs::path& path, std::vector<std::string>& texts) {
  if (!fs::is_directory(path)) return texts.push_back(read_file(path));
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator{path}) {
    if (entry.is_regular_file()) texts.push_back(read_file(entry.path()));
  }
}

Totals count_tokens(const std::vector<std::string>& texts) {
  Totals totals{};
  for (const std::string& text : texts) {
    for (const c_tokens::Token& token : c_tokens::scan(text)) ++totals[static_cast<std::size_t>(token.kind)];
  }
  return totals;
}

void report(const std::vector<std::string>& texts) {
  const auto start = std::chrono::steady_clock::now();
  const Totals totals = count_tokens(texts);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;

  std::size_t tokens = 0;
  for (std::size_t kind = 0; kind < totals.size(); ++kind) {
    if (totals[kind] == 0) continue;
    const std::string name{c_tokens::kind_name(static_cast<c_tokens::Kind>(kind))};
    std::printf("%-14s %10zu\n", name.c_str(), totals[kind]);
    tokens += totals[kind];
  }
  std::size_t bytes = 0;
  for (const std::string& text : texts) bytes += text.size();
  std::printf("\n%zu files, %zu bytes, %zu tokens, %.0f MB/s\n", texts.size(), bytes, tokens,
              static_cast<double>(bytes) / 1e6 / std::max(time.count(), 1e-9));
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc < 2) throw std::runtime_error{"name some files or folders"};
    std::vector<std::string> texts;
    for (int i = 1; i < argc; ++i) read_texts(argv[i], texts);
    report(texts);
  } catch (const std::exception& failure) {
    std::fprintf(stderr, "c_tokens: %s\n", failure.what());
    return 2;
  }
}
