// Whole files in and out. Both functions throw std::runtime_error on failure.
#pragma once

#include <string>

namespace nerode::bench {

std::string read_file(const std::string& path);
void write_file(const std::string& path, const std::string& content);

}  // namespace nerode::bench
