#include "compiler/cli/progress.hpp"

#include <unistd.h>

#include <condition_variable>
#include <cstdio>
#include <mutex>

namespace nerode::cli {

Progress::Progress(const char* step) : step_(step) {
  if (::isatty(STDERR_FILENO) == 0) return;
  thread_ = std::jthread{[this](const std::stop_token& stop) {
    constexpr int width = 40;
    std::mutex mutex;
    std::unique_lock lock{mutex};
    std::condition_variable_any waiting;
    int seconds = 0;
    while (!waiting.wait_for(lock, stop, std::chrono::seconds{1}, [&] { return stop.stop_requested(); }))
      std::fprintf(stderr, "nerode: %3d s, %-*s\r", ++seconds, width / 2, step_.load());
    if (seconds > 0) std::fprintf(stderr, "%*s\r", width, "");
  }};
}

}  // namespace nerode::cli
