#include "bench/search/engines.hpp"
namespace nerode::bench {
std::vector<SearchEngine> nerode_engines() {
  return {};
}
}  // namespace nerode::bench
