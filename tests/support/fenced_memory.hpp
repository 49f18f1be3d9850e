// Places texts where a read beyond either end is a crash.
#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <new>
#include <string_view>

namespace nerode::test {

// Readable memory between two pages that are not.
class FencedMemory {
 public:
  FencedMemory() : mapping_(mmap(nullptr, size + 2 * page_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) {
    if (mapping_ == MAP_FAILED || mprotect(begin(), size, PROT_READ | PROT_WRITE) != 0)
      throw std::bad_alloc{};
  }
  FencedMemory(const FencedMemory&) = delete;
  ~FencedMemory() { munmap(mapping_, size + 2 * page_); }

  std::string_view at_start(std::string_view text) { return {begin(), text.copy(begin(), size)}; }
  std::string_view at_end(std::string_view text) {
    char* const first = begin() + size - text.size();
    return {first, text.copy(first, size)};
  }

 private:
  static constexpr std::size_t size = 1 << 17;

  char* begin() const { return static_cast<char*>(mapping_) + page_; }

  std::size_t page_ = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* mapping_;
};

}  // namespace nerode::test
