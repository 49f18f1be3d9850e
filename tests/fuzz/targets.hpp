// What the fuzzers run. Each takes any bytes, and throws or crashes at a fault.
#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

#include "compiler/automata/budget.hpp"

namespace nerode::test {

inline constexpr Budget fuzz_budget{300};

inline void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error{claim};
}

using FuzzTarget = void (*)(std::string_view input);

// By the name of their folder in seeds/.
const std::map<std::string, FuzzTarget>& fuzz_targets();

}  // namespace nerode::test
