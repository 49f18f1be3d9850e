// The engines that are linked into the program.
#pragma once

#include <string_view>
#include <vector>

#include "bench/engines/engine.hpp"

namespace nerode::bench {

// Sorted by name.
std::vector<Engine> engines_for(std::string_view token_set);

}  // namespace nerode::bench
