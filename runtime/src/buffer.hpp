// An array on the C library's heap.
#pragma once

#include <cstddef>
#include <cstdlib>

namespace nerode::runtime {

// For elements that may be moved by memcpy. Failure is a result, never an exception.
template <class T>
class Buffer {
 public:
  Buffer() = default;
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { std::free(data_); }

  // Keeps the content.
  [[nodiscard]] bool reserve(std::size_t count) {
    if (count <= capacity_) return true;
    void* const grown = std::realloc(data_, count * sizeof(T));
    if (grown == nullptr) return false;
    data_ = static_cast<T*>(grown);
    capacity_ = count;
    return true;
  }

  // Replaces the content.
  [[nodiscard]] bool assign_zeros(std::size_t count) {
    void* const fresh = std::calloc(count, sizeof(T));
    if (fresh == nullptr) return false;
    std::free(data_);
    data_ = static_cast<T*>(fresh);
    capacity_ = count;
    return true;
  }

  T* data() const { return data_; }
  T& operator[](std::size_t index) const { return data_[index]; }
  std::size_t capacity() const { return capacity_; }

 private:
  T* data_ = nullptr;
  std::size_t capacity_ = 0;
};

}  // namespace nerode::runtime
