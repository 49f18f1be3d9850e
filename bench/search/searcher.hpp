// A searcher is one engine with one pattern compiled.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace nerode::bench {

enum class Task {
  Spans,   // list all matches
  Groups,  // list all matches with their groups
  Whole,   // tell which subjects match in full
};

struct Query {
  std::string pattern;
  std::string flags;  // as in a .nrd file
  Task task = Task::Spans;
  std::optional<std::size_t> number;  // in sets/short_strings.nrd, which the build compiles

  bool has(char flag) const { return flags.find(flag) != std::string::npos; }
};

using Subjects = std::span<const std::string_view>;

// Results go to a sink, as a call of `group` for each span and then one of `match`. Task::Whole gives the
// number of the subject as both ends. A group that took no part has `no_offset` as both.
inline constexpr std::uint64_t no_offset = UINT64_MAX;

// The sink that is timed.
struct Tally {
  std::uint64_t matches = 0;
  std::uint64_t offsets = 0;

  void group(std::uint64_t start, std::uint64_t end) { offsets += start + end; }
  void match() { ++matches; }
  bool operator==(const Tally&) const = default;
};

// The sink that is compared.
struct Listing {
  Tally tally;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> spans;

  void group(std::uint64_t start, std::uint64_t end) {
    tally.group(start, end);
    spans.emplace_back(start, end);
  }
  void match() { tally.match(); }
  bool operator==(const Listing&) const = default;
};

// An engine cannot take a pattern or a text, or gives up on it.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Searcher {
 public:
  virtual ~Searcher() = default;
  virtual Tally tally(Subjects subjects) = 0;
  virtual Listing list(Subjects subjects) = 0;
};

// `Engine` has `bool matches(std::string_view)` and `void search(std::string_view, auto& sink)`.
template <class Engine>
class SearcherOf final : public Searcher {
 public:
  template <class... Arguments>
  explicit SearcherOf(Task task, Arguments&&... arguments)
      : task_(task), engine_(std::forward<Arguments>(arguments)...) {}

  Tally tally(Subjects subjects) override { return run<Tally>(subjects); }
  Listing list(Subjects subjects) override { return run<Listing>(subjects); }

 private:
  template <class Sink>
  Sink run(Subjects subjects) {
    Sink sink;
    if (task_ != Task::Whole) {
      for (const std::string_view subject : subjects) engine_.search(subject, sink);
      return sink;
    }
    for (std::size_t i = 0; i < subjects.size(); ++i) {
      if (!engine_.matches(subjects[i])) continue;
      sink.group(i, i);
      sink.match();
    }
    return sink;
  }

  Task task_;
  Engine engine_;
};

// Lists matches by nerode's rule, for a peer that finds one at a time: an empty match lies neither inside a
// character nor directly after the previous match. `Peer` has `bool find(text, from)`, and `span(group)` for
// the last match.
template <class Peer, class Sink>
void find_each(Peer& peer, std::size_t group_count, bool bytes, std::string_view text, Sink& sink) {
  const auto is_inside = [&](std::size_t at) {
    return !bytes && at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0) == 0x80;
  };
  std::uint64_t last_end = no_offset;
  for (std::size_t from = 0; from <= text.size() && peer.find(text, from);) {
    const auto [start, end] = peer.span(0);
    from = end;
    if (start == end) {
      ++from;
      while (is_inside(from)) ++from;
      if (end == last_end || is_inside(end)) continue;
    }
    last_end = end;
    sink.group(start, end);
    for (std::size_t group = 1; group < group_count; ++group) {
      const auto [group_start, group_end] = peer.span(group);
      sink.group(group_start, group_end);
    }
    sink.match();
  }
}

}  // namespace nerode::bench
