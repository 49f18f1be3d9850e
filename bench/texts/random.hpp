// Seeded choices. The standard's distributions differ between libraries, so only its generator is used.
#pragma once

#include <random>
#include <string>
#include <string_view>

namespace nerode::bench {

class Random {
 public:
  std::size_t below(std::size_t limit) { return generator_() % limit; }
  std::size_t between(std::size_t first, std::size_t last) { return first + below(last - first + 1); }

  std::string word(std::size_t length, std::string_view alphabet) {
    std::string letters(length, ' ');
    for (char& letter : letters) letter = alphabet[below(alphabet.size())];
    return letters;
  }

 private:
  std::mt19937_64 generator_{1958};
};

}  // namespace nerode::bench
