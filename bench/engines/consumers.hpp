// What is done with each token. Every engine inlines the same consumers.
#pragma once

#include <cstddef>
#include <cstdint>

namespace nerode::bench {

// The least work that depends on every token.
class SumConsumer {
 public:
  [[gnu::always_inline]] void take(unsigned kind, const char* /*start*/, std::size_t length) {
    sum_ += kind * length;
  }
  std::uint64_t result() const { return sum_; }

 private:
  std::uint64_t sum_ = 0;
};

// Branches on every token, as a parser does. The arms differ, so that no compiler turns them into a table of
// values or a conditional move.
class SwitchConsumer {
 public:
  [[gnu::always_inline]] void take(unsigned kind, const char* start, std::size_t length) {
    switch (kind % 16) {
      case 0: a_ += length; break;
      case 1: b_ ^= length; break;
      case 2: c_ -= length; break;
      case 3: a_ += static_cast<unsigned char>(start[0]); break;
      case 4: b_ += a_; break;
      case 5: c_ ^= b_; break;
      case 6: ++a_; break;
      case 7: b_ = b_ * 3 + 1; break;
      case 8: c_ += length * 4; break;
      case 9: a_ ^= c_ >> 3; break;
      case 10: b_ -= static_cast<unsigned char>(start[length - 1]); break;
      case 11: c_ = c_ * 5 + length; break;
      case 12: a_ -= b_; break;
      case 13: b_ += kind; break;
      case 14: c_ = ~c_; break;
      default: a_ = a_ * 9 + length; break;
    }
  }
  std::uint64_t result() const { return a_ + b_ * 3 + c_ * 5; }

 private:
  std::uint64_t a_ = 0;
  std::uint64_t b_ = 0;
  std::uint64_t c_ = 0;
};

class TokenList;

// Records every token, for the comparison of engines. It is never timed.
struct ListConsumer {
  TokenList* list;

  void take(unsigned kind, const char* start, std::size_t length) const;
  static std::uint64_t result() { return 0; }
};

}  // namespace nerode::bench
