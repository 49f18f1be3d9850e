// What the fuzzers run. Each takes any bytes, and throws or crashes at a fault.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace nerode::test {

using FuzzTarget = void (*)(std::string_view input);

// By the name of their folder in seeds/.
const std::map<std::string, FuzzTarget>& fuzz_targets();

}  // namespace nerode::test
