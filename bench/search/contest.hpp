// One search and its engines. Each is made and checked on first use, so a filtered run pays only for its own.
#pragma once

#include <map>

#include "bench/search/catalogue.hpp"
#include "bench/search/engines.hpp"

namespace nerode::bench {

class Contest {
 public:
  explicit Contest(Search search) : search_(std::move(search)) {}
  Contest(const Contest&) = delete;

  const Search& search() const { return search_; }
  std::string_view text();
  Subjects subjects();

  struct Entry {
    std::unique_ptr<Searcher> searcher;  // null for a peer that is left out
    std::string reason;                  // why it is
    Tally tally;                         // what each of its passes must give
  };

  // A peer is left out if it refuses, crashes, takes too long or differs from the reference. Throws
  // std::runtime_error if one of nerode's engines does.
  const Entry& enter(const SearchEngine& engine);

  // Enters the peers, nerode and its table interpreter, and gives one line that sums them up. Also throws if
  // the two reference peers differ.
  std::string check();

 private:
  const Listing& reference();
  Entry admit(const SearchEngine& engine);

  Search search_;
  std::optional<std::string> text_;
  std::vector<std::string_view> subjects_;
  std::optional<Listing> reference_;
  std::map<std::string, Entry> entries_;
};

}  // namespace nerode::bench
