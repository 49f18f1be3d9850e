// A DFA whose states are built when the text first needs them, in a cache of bounded size.
//
// "Doomed threads"
//
// To know that a match is final, a search runs its better threads until all have failed. That can be far
// beyond the match, and the next search would go the same way again. So the next search takes those threads
// along, ahead of its own. They are known to fail, and so is any new thread that meets one, which is dropped.
// A search stops once only doomed threads are left. It therefore passes a position in vain only with a thread
// that was not doomed there and now is, which can happen once for each node of the NFA.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/src/search_kernels.hpp"
#include "runtime/src/threads.hpp"

namespace nerode::runtime {

struct Text {
  const std::uint8_t* bytes;
  std::uint64_t size;
};

// Where memory runs out a search finds nothing, and `failed` says so.
class LazyDfa {
 public:
  LazyDfa(const nerode_matcher_tables& tables, const FlatNfa& nfa) : tables_(tables), nfa_(nfa) {}

  // These give an offset or NERODE_NO_OFFSET.
  std::uint64_t match_end(Text text, std::uint64_t start, Preference preference);
  std::uint64_t next_match_end(Text text, std::uint64_t from);
  // With the reverse NFA: the earliest start that is not before `least`.
  std::uint64_t match_start(Text text, std::uint64_t end, std::uint64_t least);

  // Adds a bit for each pattern that matches. Only for a DFA that has not been used.
  void find_patterns(Text text, std::uint64_t from, std::uint64_t* found);

  std::uint64_t reached() const { return position_; }
  bool failed() const { return failed_; }
  bool has_doomed_threads() const { return doomed_count_ != 0; }
  void forget_doomed_threads() { doomed_count_ = 0; }

 private:
  // The index in `cache_` of a row of transitions, which the length of a key and the key follow. A key is a
  // packed head and the threads' nodes.
  using State = std::uint32_t;
  // A transition is 0 while it is unknown, and otherwise a state, shifted, with these flags.
  static constexpr std::uint32_t matched_before = 1;
  static constexpr std::uint32_t stops = 2;
  static constexpr unsigned flag_bits = 2;

  bool prepare();
  bool begin(Preference preference, bool seeding, unsigned before, std::uint64_t position);
  template <bool Forward>
  bool run(Text text, std::uint64_t limit);
  void finish(Text text, unsigned after);
  bool at_boundary(Text text, State state, std::uint64_t position) const;
  StateHead close(State state, unsigned after, bool boundary);
  std::uint32_t add_transition(State from, std::uint8_t byte, bool boundary);
  void take_doomed_threads(unsigned before);
  void keep_doomed_threads();

  const std::uint32_t* key_of(State state) const { return &cache_[state + columns_ + 1]; }
  std::size_t key_length(State state) const { return cache_[state + columns_]; }
  State state_of_moved(StateHead head, std::size_t count, unsigned before);
  State state_of(const std::uint32_t* key, std::size_t length);
  std::uint32_t& slot_of(const std::uint32_t* key, std::size_t length);
  bool make_room(std::size_t words);
  void flush();

  const nerode_matcher_tables& tables_;
  const FlatNfa& nfa_;
  ThreadStepper stepper_;
  Buffer<Thread> moved_;
  Buffer<std::uint32_t> key_;
  Buffer<std::uint32_t> saved_key_;
  bool failed_ = false;

  std::size_t columns_ = 0;
  Buffer<std::uint32_t> cache_;
  std::size_t used_ = 1;
  Buffer<State> slots_;
  std::size_t state_count_ = 0;
  std::size_t flushes_ = 0;
  State starts_[3][2][NERODE_CONTEXT_COUNT] = {};

  // The current search.
  State state_ = 0;
  std::uint64_t position_ = 0;
  std::uint64_t match_ = NERODE_NO_OFFSET;
  State after_match_ = 0;  // one byte after it
  std::uint64_t* found_ = nullptr;

  Buffer<std::uint32_t> doomed_;
  std::size_t doomed_count_ = 0;
  std::uint64_t doomed_at_ = 0;
};

}  // namespace nerode::runtime
