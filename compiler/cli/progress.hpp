// Shows on a terminal that a long compilation goes on.
#pragma once

#include <atomic>
#include <thread>

namespace nerode::cli {

// From its first second on, for as long as it lives. Its line leaves the cursor at the start, for other text
// to cover.
class Progress {
 public:
  explicit Progress(const char* step);
  void begin(const char* step) { step_ = step; }

 private:
  std::atomic<const char*> step_;
  std::jthread thread_;
};

}  // namespace nerode::cli
