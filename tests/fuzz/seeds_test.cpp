// The fuzzers' seeds, among which are the inputs that once showed a fault.
#include <gtest/gtest.h>

#include "tests/fuzz/targets.hpp"
#include "tests/support/files.hpp"

namespace nerode::test {
namespace {

TEST(FuzzSeeds, ShowNoFault) {
  for (const auto& [name, target] : fuzz_targets()) {
    for (const auto& seed :
         std::filesystem::directory_iterator{NERODE_SOURCE_DIR "/tests/fuzz/seeds/" + name})
      EXPECT_NO_THROW(target(read_file(seed))) << seed;
  }
}

}  // namespace
}  // namespace nerode::test
