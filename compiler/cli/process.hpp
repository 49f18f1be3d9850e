// Runs another program on temporary files.
#pragma once

#include <string>
#include <vector>

namespace nerode::cli {

// Gives whether it has succeeded. `role` words a failure to start it, as in "run the C compiler".
bool run_process(std::vector<std::string> command, const char* role);

std::string read_whole_file(const std::string& path);

}  // namespace nerode::cli
