// RE2 as a searcher.
#include <re2/re2.h>

#include "bench/search/engines.hpp"

namespace nerode::bench {
namespace {

std::string translate(const Query& query) {
  std::string pattern = query.pattern;
  for (std::size_t at = 0; (at = pattern.find("(?<", at)) != std::string::npos;) pattern.insert(at + 2, "P");
  for (const char flag : {'i', 'm', 's', 'U'}) {
    if (query.has(flag)) pattern.insert(0, {'(', '?', flag, ')'});
  }
  return pattern;
}

RE2::Options options_for(const Query& query) {
  RE2::Options options(query.has('b') ? RE2::Latin1 : RE2::DefaultOptions);
  options.set_log_errors(false);
  options.set_max_mem(std::int64_t{1} << 30);
  options.set_longest_match(query.has('l'));
  options.set_never_capture(query.task != Task::Groups);
  return options;
}

class Re2 {
 public:
  explicit Re2(const Query& query) : regex_(translate(query), options_for(query)), bytes_(query.has('b')) {
    if (!regex_.ok()) throw Refusal(regex_.error().substr(0, 80));
    groups_.resize(query.task == Task::Groups ? regex_.NumberOfCapturingGroups() + 1 : 1);
  }

  bool matches(std::string_view text) const {
    return regex_.Match({text.data(), text.size()}, 0, text.size(), RE2::ANCHOR_BOTH, nullptr, 0);
  }

  void search(std::string_view text, auto& sink) {
    text_ = text.data();
    find_each(*this, groups_.size(), bytes_, text, sink);
  }

  bool find(std::string_view text, std::size_t from) {
    return regex_.Match({text.data(), text.size()}, from, text.size(), RE2::UNANCHORED, groups_.data(),
                        static_cast<int>(groups_.size()));
  }

  std::pair<std::uint64_t, std::uint64_t> span(std::size_t group) const {
    const re2::StringPiece piece = groups_[group];
    if (piece.data() == nullptr) return {no_offset, no_offset};
    return {piece.data() - text_, piece.data() + piece.size() - text_};
  }

 private:
  RE2 regex_;
  bool bytes_;
  std::vector<re2::StringPiece> groups_;
  const char* text_ = nullptr;
};

}  // namespace

std::unique_ptr<Searcher> make_re2(const Query& query, Subjects) {
  refuse_flags(query, "ux");
  return std::make_unique<SearcherOf<Re2>>(query.task, query);
}

}  // namespace nerode::bench
