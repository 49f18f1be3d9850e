// PCRE2 as a searcher, with and without its JIT.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "bench/search/engines.hpp"

namespace nerode::bench {
namespace {

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

[[noreturn]] void refuse(int error) {
  PCRE2_UCHAR message[256] = {};
  pcre2_get_error_message(error, message, sizeof message);
  throw Refusal(reinterpret_cast<const char*>(message));
}

std::uint32_t options_for(const Query& query, Subjects subjects) {
  // These two give `$` and `^` RE2's meaning beside a last newline.
  std::uint32_t options = PCRE2_DOLLAR_ENDONLY | PCRE2_ALT_CIRCUMFLEX;
  if (query.has('i')) options |= PCRE2_CASELESS;
  if (query.has('m')) options |= PCRE2_MULTILINE;
  if (query.has('s')) options |= PCRE2_DOTALL;
  if (query.has('U')) options |= PCRE2_UNGREEDY;
  if (query.has('x')) options |= PCRE2_EXTENDED;
  if (!query.has('b')) options |= is_valid_utf8(subjects) ? PCRE2_UTF : PCRE2_UTF | PCRE2_MATCH_INVALID_UTF;
  if (!query.has('b') && query.has('u')) options |= PCRE2_UCP;
  if (query.task != Task::Groups) options |= PCRE2_NO_AUTO_CAPTURE;
  if (query.task == Task::Whole) options |= PCRE2_ANCHORED | PCRE2_ENDANCHORED;
  return options;
}

template <bool Jit>
class Pcre2 {
 public:
  Pcre2(const Query& query, Subjects subjects) : bytes_(query.has('b')) {
    refuse_flags(query, "l");
    const std::uint32_t options = options_for(query, subjects);
    if ((options & PCRE2_MATCH_INVALID_UTF) != 0) match_options_ = 0;
    int error = 0;
    PCRE2_SIZE offset = 0;
    code_.reset(pcre2_compile(units(query.pattern), query.pattern.size(), options, &error, &offset, nullptr));
    if (!code_) refuse(error);
    if constexpr (Jit) {
      error = pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE);
      if (error != 0) refuse(error);
      stack_.reset(pcre2_jit_stack_create(1 << 20, 1 << 28, nullptr));
      pcre2_jit_stack_assign(context_.get(), nullptr, stack_.get());
    }
    data_.reset(pcre2_match_data_create_from_pattern(code_.get(), nullptr));
    offsets_ = pcre2_get_ovector_pointer(data_.get());
    if (query.task == Task::Groups) group_count_ = pcre2_get_ovector_count(data_.get());
  }

  bool matches(std::string_view text) { return find(text, 0); }
  void search(std::string_view text, auto& sink) { find_each(*this, group_count_, bytes_, text, sink); }

  bool find(std::string_view text, std::size_t from) {
    constexpr auto match = Jit ? pcre2_jit_match : pcre2_match;
    set_groups_ =
        match(code_.get(), units(text), text.size(), from, match_options_, data_.get(), context_.get());
    if (set_groups_ < PCRE2_ERROR_NOMATCH) refuse(set_groups_);
    return set_groups_ > 0;
  }

  std::pair<std::uint64_t, std::uint64_t> span(std::size_t group) const {
    static_assert(PCRE2_UNSET == no_offset);
    if (group >= static_cast<std::size_t>(set_groups_)) return {no_offset, no_offset};
    return {offsets_[2 * group], offsets_[2 * group + 1]};
  }

 private:
  static PCRE2_SPTR units(std::string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

  bool bytes_;
  Owned<pcre2_code> code_{nullptr, pcre2_code_free};
  Owned<pcre2_jit_stack> stack_{nullptr, pcre2_jit_stack_free};
  Owned<pcre2_match_context> context_{pcre2_match_context_create(nullptr), pcre2_match_context_free};
  Owned<pcre2_match_data> data_{nullptr, pcre2_match_data_free};
  const PCRE2_SIZE* offsets_ = nullptr;
  std::uint32_t match_options_ = PCRE2_NO_UTF_CHECK;
  std::size_t group_count_ = 1;
  int set_groups_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_pcre2_jit(const Query& query, Subjects subjects) {
  return std::make_unique<SearcherOf<Pcre2<true>>>(query.task, query, subjects);
}

std::unique_ptr<Searcher> make_pcre2(const Query& query, Subjects subjects) {
  return std::make_unique<SearcherOf<Pcre2<false>>>(query.task, query, subjects);
}

}  // namespace nerode::bench
