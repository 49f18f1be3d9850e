// libFuzzer's entry. NERODE_FUZZ_TARGET names the target.
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls this name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("NERODE_FUZZ_TARGET");
  static const auto target = nerode::test::fuzz_targets().at(name != nullptr ? name : "regex");
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
