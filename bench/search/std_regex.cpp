// std::regex as a searcher. It works on bytes, so it agrees on few patterns that go beyond ASCII.
#include <regex>

#include "bench/search/engines.hpp"

namespace nerode::bench {
namespace {

std::regex compile(Query query) {
  // ECMAScript has no flags inside a pattern.
  for (const char flag : {'i', 'm'}) {
    if (!query.pattern.starts_with(std::string{'(', '?', flag, ')'})) continue;
    query.pattern.erase(0, 4);
    query.flags += flag;
  }
  auto options = std::regex::ECMAScript | std::regex::optimize;
  if (query.has('i')) options |= std::regex::icase;
  if (query.has('m')) options |= std::regex::multiline;
  if (query.task != Task::Groups) options |= std::regex::nosubs;
  try {
    return std::regex(query.pattern, options);
  } catch (const std::regex_error& error) {
    throw Refusal(error.what());
  }
}

class StdRegex {
 public:
  explicit StdRegex(const Query& query) : regex_(compile(query)), bytes_(query.has('b')) {}

  bool matches(std::string_view text) { return std::regex_match(text.begin(), text.end(), match_, regex_); }

  void search(std::string_view text, auto& sink) {
    text_ = text.begin();
    find_each(*this, regex_.mark_count() + 1, bytes_, text, sink);
  }

  bool find(std::string_view text, std::size_t from) {
    const auto flags =
        from == 0 ? std::regex_constants::match_default : std::regex_constants::match_prev_avail;
    return std::regex_search(text.begin() + from, text.end(), match_, regex_, flags);
  }

  std::pair<std::uint64_t, std::uint64_t> span(std::size_t group) const {
    if (!match_[group].matched) return {no_offset, no_offset};
    return {match_[group].first - text_, match_[group].second - text_};
  }

 private:
  std::regex regex_;
  bool bytes_;
  std::match_results<std::string_view::const_iterator> match_;
  std::string_view::const_iterator text_{};
};

}  // namespace

std::unique_ptr<Searcher> make_std_regex(const Query& query, Subjects) {
  refuse_flags(query, "lsuUx");
  return std::make_unique<SearcherOf<StdRegex>>(query.task, query);
}

}  // namespace nerode::bench
