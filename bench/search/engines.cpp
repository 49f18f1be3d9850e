// The list of engines, and the checks that their makers share.
#include "bench/search/engines.hpp"

#include <algorithm>

#include "grammar/source/text_check.hpp"

namespace nerode::bench {

const std::vector<SearchEngine>& search_engines() {
  static const std::vector<SearchEngine> engines = [] {
    using enum SearchEngine::Role;
    std::vector<SearchEngine> all = nerode_engines();
    all.push_back({"re2", Reference, make_re2});
    all.push_back({"pcre2-jit", Reference, make_pcre2_jit});
#ifdef NERODE_BENCH_HYPERSCAN
    all.push_back({"hyperscan", Counter, make_hyperscan});
#endif
    all.push_back({"pcre2", Slow, make_pcre2});
    all.push_back({"std-regex", Slow, make_std_regex});
    return all;
  }();
  return engines;
}

void refuse_flags(const Query& query, std::string_view flags) {
  for (const char flag : flags) {
    if (query.has(flag)) throw Refusal(std::string("it has no flag ") + flag);
  }
}

bool is_valid_utf8(Subjects subjects) {
  return std::ranges::all_of(subjects, [](std::string_view subject) {
    return find_invalid_utf8(subject) == std::string_view::npos;
  });
}

}  // namespace nerode::bench
