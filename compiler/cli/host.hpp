// The variant of the code that a command runs in this process.
#pragma once

#include <fmt/core.h>

#include <string>

#include "compiler/cli/failure.hpp"

namespace nerode::cli {

// With no name, the best that this processor has.
inline Cpu choose_host_cpu(const std::string& name) {
  if (name.empty()) return host_cpu();
  const Cpu cpu = or_fail(or_fail(Target::find("")).find_cpu(name));
  if (cpu > host_cpu()) {
    throw Failure{
        fmt::format("this processor cannot run {} code; its best is {}", name_of(cpu), name_of(host_cpu()))};
  }
  return cpu;
}

}  // namespace nerode::cli
