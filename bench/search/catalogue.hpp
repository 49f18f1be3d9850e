// The searches of the benchmarks.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bench/search/searcher.hpp"

namespace nerode::bench {

struct Search {
  std::string name;
  Query query;
  std::function<std::string()> make_text;  // for Task::Whole, each line is a subject
  std::optional<std::uint64_t> count;      // of matches, where it is known beforehand
};

// Those of the shared data folder. Where that is absent it says so and gives none.
std::vector<Search> shared_searches();

// On Debian's texts and the generated log.
std::vector<Search> own_searches();

// The patterns of sets/short_strings.nrd, each with generated strings.
std::vector<Search> whole_matches();

}  // namespace nerode::bench
