#include "runtime/src/lazy_dfa.hpp"

#include <algorithm>
#include <cstring>

#include "runtime/src/characters.hpp"

namespace nerode::runtime {

std::uint64_t LazyDfa::match_end(Text text, std::uint64_t start, Preference preference) {
  if (begin(preference, false, context_before(text.bytes, start), start) && run<true>(text, text.size)) {
    finish(text, NERODE_CONTEXT_EDGE);
  }
  return match_;
}

std::uint64_t LazyDfa::next_match_end(Text text, std::uint64_t from) {
  bool going = begin(Preference{tables_.preference}, true, context_before(text.bytes, from), from);
  if (going && doomed_count_ != 0 && doomed_at_ >= from) {
    going = run<true>(text, doomed_at_);
    if (!failed_ && position_ == doomed_at_) take_doomed_threads(context_before(text.bytes, position_));
  }
  doomed_count_ = 0;
  if (going && !failed_ && run<true>(text, text.size)) finish(text, NERODE_CONTEXT_EDGE);
  if (failed_) return NERODE_NO_OFFSET;
  if (match_ < text.size) keep_doomed_threads();
  return match_;
}

std::uint64_t LazyDfa::match_start(Text text, std::uint64_t end, std::uint64_t least) {
  if (begin(Preference::None, false, context_after(text.bytes, text.size, end), end) &&
      run<false>(text, least)) {
    finish(text, context_before(text.bytes, least));
  }
  return match_;
}

// Each transition that reports a pattern is built on the way, and `close` notes the pattern then.
void LazyDfa::find_patterns(Text text, std::uint64_t from, std::uint64_t* found) {
  found_ = found;
  if (begin(Preference::None, true, context_before(text.bytes, from), from) && run<true>(text, text.size)) {
    finish(text, NERODE_CONTEXT_EDGE);
  }
}

bool LazyDfa::prepare() {
  constexpr std::size_t first_slots = 64;
  if (columns_ != 0 || failed_) return !failed_;
  columns_ = std::size_t{tables_.class_count} * (tables_.words != nullptr ? 2 : 1);
  failed_ = !stepper_.prepare(nfa_);
  const std::size_t key_words = stepper_.longest_list() + 1;
  failed_ = failed_ || !moved_.reserve(stepper_.most_moved() + key_words) || !key_.reserve(key_words) ||
            !saved_key_.reserve(key_words) || !doomed_.reserve(key_words) ||
            !slots_.assign_zeros(first_slots);
  return !failed_;
}

bool LazyDfa::begin(Preference preference, bool seeding, unsigned before, std::uint64_t position) {
  position_ = position;
  match_ = NERODE_NO_OFFSET;
  after_match_ = 0;
  State& start = starts_[static_cast<unsigned>(preference)][seeding ? 1 : 0][before];
  if (start == 0 && prepare()) {
    moved_[0] = {nfa_.start, 0, 0};
    start = state_of_moved({.preference = preference, .seeding = seeding}, seeding ? 0 : 1, before);
  }
  state_ = start;
  return !failed_;
}

bool LazyDfa::at_boundary(Text text, State state, std::uint64_t position) const {
  return (StateHead::unpack(*key_of(state)).sees & sees_unicode_boundary) != 0 &&
         nerode_is_word_boundary(tables_.words, text.bytes, text.size, position) != 0;
}

// False if the search has ended before it could look at the limit.
template <bool Forward>
bool LazyDfa::run(Text text, std::uint64_t limit) {
  const std::uint8_t* const classes = tables_.classes;
  const bool has_boundaries = tables_.words != nullptr;
  const std::uint32_t* cache = cache_.data();
  std::size_t state = state_;
  std::uint64_t position = position_;
  std::uint32_t transition = 0;
  while (position != limit && (transition & stops) == 0) {
    const std::uint8_t byte = text.bytes[Forward ? position : position - 1];
    const bool boundary = has_boundaries && at_boundary(text, static_cast<State>(state), position);
    transition = cache[state + classes[byte] + (boundary ? columns_ / 2 : 0)];
    if (transition == 0) [[unlikely]] {
      transition = add_transition(static_cast<State>(state), byte, boundary);
      cache = cache_.data();
    }
    state = transition >> flag_bits;
    if ((transition & matched_before) != 0) {
      match_ = position;
      after_match_ = static_cast<State>(state);
    }
    position = Forward ? position + 1 : position - 1;
  }
  state_ = static_cast<State>(state);
  position_ = position;
  if (failed_) match_ = NERODE_NO_OFFSET;
  return (transition & stops) == 0;
}

void LazyDfa::finish(Text text, unsigned after) {
  close(state_, after, at_boundary(text, state_, position_));
  if (stepper_.match_count() != 0) match_ = position_;
}

StateHead LazyDfa::close(State state, unsigned after, bool boundary) {
  const std::uint32_t* const key = key_of(state);
  const StateHead head = StateHead::unpack(key[0]);
  const StateHead next =
      stepper_.close(head, key + 1, key_length(state) - 1, look_of(head.before, after, boundary));
  for (std::size_t i = 0; found_ != nullptr && i < stepper_.match_count(); ++i) {
    const std::uint32_t pattern = nfa_.nodes[stepper_.matches()[i].node].accepts - 1U;
    found_[pattern / 64] |= std::uint64_t{1} << (pattern % 64);
  }
  return next;
}

std::uint32_t LazyDfa::add_transition(State from, std::uint8_t byte, bool boundary) {
  const unsigned context = nerode_context_of(byte);
  const StateHead head = close(from, context, boundary);
  const bool matched = stepper_.match_count() != 0;
  const std::size_t flushes = flushes_;
  const State to = state_of_moved(head, stepper_.advance(byte, moved_.data()), context);
  if (failed_) return stops;
  const std::size_t length = key_length(to);
  const bool hopeless = !head.seeding && (length == 1 || key_of(to)[length - 1] == doom_mark);
  const std::uint32_t transition = to << flag_bits | (matched ? matched_before : 0) | (hopeless ? stops : 0);
  if (flushes == flushes_) cache_[from + tables_.classes[byte] + (boundary ? columns_ / 2 : 0)] = transition;
  return transition;
}

void LazyDfa::take_doomed_threads(unsigned before) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < doomed_count_; ++i) moved_[count++] = {doomed_[i], 0, 0};
  moved_[count++] = {doom_mark, 0, 0};
  const std::uint32_t* const key = key_of(state_);
  for (std::size_t i = 1; i < key_length(state_); ++i) moved_[count++] = {key[i], 0, 0};
  state_ = state_of_moved(StateHead::unpack(key[0]), count, before);
  if (match_ != NERODE_NO_OFFSET) after_match_ = state_;
}

// Threads that failed soon are not worth keeping, unless they come with some that are.
void LazyDfa::keep_doomed_threads() {
  constexpr std::uint64_t short_way = 32;
  const std::uint32_t* const first = key_of(after_match_) + 1;
  const std::uint32_t* const last = first + key_length(after_match_) - 1;
  if (position_ - match_ <= short_way && std::find(first, last, doom_mark) == last) return;
  const std::uint32_t* const end =
      std::copy_if(first, last, doomed_.data(), [](std::uint32_t node) { return node < doom_mark; });
  doomed_count_ = static_cast<std::size_t>(end - doomed_.data());
  doomed_at_ = match_ + 1;
}

LazyDfa::State LazyDfa::state_of_moved(StateHead head, std::size_t count, unsigned before) {
  count = stepper_.settle(moved_.data(), count, head, before, false);
  key_[0] = head.packed();
  for (std::size_t i = 0; i < count; ++i) key_[i + 1] = moved_[i].node;
  return state_of(key_.data(), count + 1);
}

std::uint32_t& LazyDfa::slot_of(const std::uint32_t* key, std::size_t length) {
  std::uint64_t hash = length;
  for (std::size_t i = 0; i < length; ++i) hash = (hash + key[i]) * 0x9E37'79B9'7F4A'7C15;
  const std::size_t mask = slots_.capacity() - 1;
  for (std::size_t i = hash >> 40;; ++i) {
    State& slot = slots_[i & mask];
    if (slot == 0 || (key_length(slot) == length && std::equal(key, key + length, key_of(slot)))) return slot;
  }
}

LazyDfa::State LazyDfa::state_of(const std::uint32_t* key, std::size_t length) {
  State* slot = &slot_of(key, length);
  if (*slot != 0) return *slot;
  const std::size_t words = columns_ + 1 + length;
  if (used_ + words > cache_.capacity() || 2 * state_count_ >= slots_.capacity()) {
    failed_ = !make_room(words);
    if (failed_) return 0;
    slot = &slot_of(key, length);
    if (*slot != 0) return *slot;
  }
  *slot = static_cast<State>(used_);
  std::memset(&cache_[used_], 0, columns_ * sizeof(State));
  cache_[used_ + columns_] = static_cast<std::uint32_t>(length);
  std::memcpy(&cache_[used_ + columns_ + 1], key, length * sizeof *key);
  used_ += words;
  ++state_count_;
  return *slot;
}

// The cache grows by steps up to its limit, and beyond it only as far as two states need.
bool LazyDfa::make_room(std::size_t words) {
  constexpr std::size_t first_words = 4096;
  constexpr std::size_t growth = 4;
  const std::size_t limit = tables_.cache_bytes / sizeof(State);
  if (used_ + words > std::max(limit, cache_.capacity())) flush();
  if (used_ + words > cache_.capacity()) {
    const std::size_t wanted = std::min(std::max(growth * cache_.capacity(), first_words), limit);
    if (!cache_.reserve(std::max(wanted, used_ + words))) return false;
  }
  if (2 * state_count_ < slots_.capacity()) return true;
  if (!slots_.assign_zeros(growth * slots_.capacity())) return false;
  for (State state = 1; state < used_; state += static_cast<State>(columns_ + 1 + key_length(state))) {
    slot_of(key_of(state), key_length(state)) = state;
  }
  return true;
}

// Only the state after the latest match survives.
void LazyDfa::flush() {
  const std::size_t length = after_match_ != 0 ? key_length(after_match_) : 0;
  if (length != 0) std::memcpy(saved_key_.data(), key_of(after_match_), length * sizeof(State));
  std::memset(slots_.data(), 0, slots_.capacity() * sizeof(State));
  std::memset(starts_, 0, sizeof starts_);
  used_ = 1;
  state_count_ = 0;
  ++flushes_;
  if (length != 0) after_match_ = state_of(saved_key_.data(), length);
}

}  // namespace nerode::runtime
