// A text of over 4 GiB that takes next to no memory.
#pragma once

#include <sys/mman.h>

#include <new>
#include <string_view>

namespace nerode::test {

// Zeros, and then a tail.
class SparseText {
 public:
  static constexpr std::size_t zeros = (std::size_t{1} << 32) + 1000;

  explicit SparseText(std::string_view tail)
      : size_(zeros + tail.size()),
        data_(mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1,
                   0)) {
    if (data_ == MAP_FAILED) throw std::bad_alloc{};
    madvise(data_, size_, MADV_HUGEPAGE);  // fewer faults
    tail.copy(static_cast<char*>(data_) + zeros, tail.size());
  }
  SparseText(const SparseText&) = delete;
  ~SparseText() { munmap(data_, size_); }

  std::string_view text() const { return {static_cast<const char*>(data_), size_}; }

 private:
  std::size_t size_;
  void* data_;
};

}  // namespace nerode::test
