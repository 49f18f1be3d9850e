// The engines that search, each at its best settings. The makers throw Refusal.
#pragma once

#include "bench/search/searcher.hpp"

namespace nerode::bench {

struct SearchEngine {
  enum class Role {
    Own,        // must give the reference's spans
    Reference,  // the first of these that takes a search gives the right spans
    Counter,    // reports match ends alone, so only its count is compared
    Slow,       // may crash or never end, so it is tried in another process first
  };

  std::string name;
  Role role;
  std::unique_ptr<Searcher> (*make)(const Query&, Subjects);
};

// Those that this build has and this machine runs.
const std::vector<SearchEngine>& search_engines();

std::vector<SearchEngine> nerode_engines();
std::unique_ptr<Searcher> make_re2(const Query& query, Subjects subjects);
std::unique_ptr<Searcher> make_pcre2_jit(const Query& query, Subjects subjects);
std::unique_ptr<Searcher> make_pcre2(const Query& query, Subjects subjects);
std::unique_ptr<Searcher> make_hyperscan(const Query& query, Subjects subjects);
std::unique_ptr<Searcher> make_std_regex(const Query& query, Subjects subjects);

// Throws Refusal if the query has one of these flags.
void refuse_flags(const Query& query, std::string_view flags);

bool is_valid_utf8(Subjects subjects);

}  // namespace nerode::bench
