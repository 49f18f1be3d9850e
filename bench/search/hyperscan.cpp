// Hyperscan as a searcher. It is not asked for the starts of matches, which would slow it.
#include <hs/hs.h>

#include <climits>

#include "bench/search/engines.hpp"

namespace nerode::bench {
namespace {

unsigned flags_for(const Query& query) {
  unsigned flags = 0;
  if (query.has('i')) flags |= HS_FLAG_CASELESS;
  if (query.has('m')) flags |= HS_FLAG_MULTILINE;
  if (query.has('s')) flags |= HS_FLAG_DOTALL;
  if (!query.has('b')) flags |= query.has('u') ? HS_FLAG_UTF8 | HS_FLAG_UCP : HS_FLAG_UTF8;
  return flags;
}

class Hyperscan {
 public:
  explicit Hyperscan(const Query& query) {
    const std::string pattern = query.task == Task::Whole ? "\\A(?:" + query.pattern + ")\\z" : query.pattern;
    hs_database_t* database = nullptr;
    hs_compile_error_t* error = nullptr;
    // No platform means this machine's.
    if (hs_compile(pattern.c_str(), flags_for(query), HS_MODE_BLOCK, nullptr, &database, &error) !=
        HS_SUCCESS) {
      const std::string message = error->message;
      hs_free_compile_error(error);
      throw Refusal(message);
    }
    database_.reset(database);
    hs_scratch_t* scratch = nullptr;
    if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS)
      throw Refusal("it cannot allocate its scratch space");
    scratch_.reset(scratch);
  }

  bool matches(std::string_view text) {
    Tally tally;
    search(text, tally);
    return tally.matches != 0;
  }

  template <class Sink>
  void search(std::string_view text, Sink& sink) {
    const auto on_match = [](unsigned, unsigned long long, unsigned long long, unsigned, void* context) {
      static_cast<Sink*>(context)->match();
      return 0;
    };
    if (text.size() > UINT_MAX || hs_scan(database_.get(), text.data(), static_cast<unsigned>(text.size()), 0,
                                          scratch_.get(), on_match, &sink) != HS_SUCCESS) {
      throw Refusal("it cannot scan the text");
    }
  }

 private:
  std::unique_ptr<hs_database_t, decltype(&hs_free_database)> database_{nullptr, hs_free_database};
  std::unique_ptr<hs_scratch_t, decltype(&hs_free_scratch)> scratch_{nullptr, hs_free_scratch};
};

}  // namespace

std::unique_ptr<Searcher> make_hyperscan(const Query& query, Subjects subjects) {
  refuse_flags(query, "x");
  if (hs_valid_platform() != HS_SUCCESS) throw Refusal("it does not run on this processor");
  if (query.task == Task::Groups) throw Refusal("it has no groups");
  if (!query.has('b') && !is_valid_utf8(subjects)) throw Refusal("the text is not valid UTF-8");
  return std::make_unique<SearcherOf<Hyperscan>>(query.task, query);
}

}  // namespace nerode::bench
