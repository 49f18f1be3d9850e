// Which variant of the generated code this machine can run.
#include "nerode/matcher.h"

unsigned nerode_cpu_level() {
#if defined(__x86_64__)
  // The compiler's support library asks the processor once. It also checks that the system saves the
  // vector registers. The call matters only to scanners that run during static initialisation.
  if (!__builtin_cpu_supports("sse2")) __builtin_cpu_init();
  if (!(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
        __builtin_cpu_supports("popcnt"))) {
    return NERODE_CPU_BASELINE;
  }
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2");
  return avx512 ? NERODE_CPU_AVX512 : NERODE_CPU_AVX2;
#else
  return NERODE_CPU_BASELINE;
#endif
}

// It is 0, the baseline, until its initialiser has run.
unsigned nerode_known_cpu_level = nerode_cpu_level();
