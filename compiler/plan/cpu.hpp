// The instruction sets that generated code comes in.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "nerode/program.h"

namespace nerode {

enum class Cpu : std::uint8_t {
  Baseline = NERODE_CPU_BASELINE,
  Avx2 = NERODE_CPU_AVX2,
  Avx512 = NERODE_CPU_AVX512,
};

inline constexpr std::array all_cpus{Cpu::Baseline, Cpu::Avx2, Cpu::Avx512};

inline Cpu host_cpu() {
  return static_cast<Cpu>(nerode_cpu_level());
}

constexpr std::string_view name_of(Cpu cpu) {
  constexpr std::array<std::string_view, all_cpus.size()> names{"baseline", "avx2", "avx512"};
  return names[static_cast<std::size_t>(cpu)];
}

}  // namespace nerode
