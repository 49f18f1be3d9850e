// Whole files in and out.
#include "bench/texts/files.hpp"

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace nerode::bench {

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream content;
  content << file.rdbuf();
  return std::move(content).str();
}

void write_file(const std::string& path, const std::string& content) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << content).flush()) throw std::runtime_error("cannot write " + path);
}

}  // namespace nerode::bench
