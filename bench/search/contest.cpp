// Decides which engines run a search, by comparing what they find.
#include "bench/search/contest.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

namespace nerode::bench {
namespace {

using Role = SearchEngine::Role;

constexpr rlim_t patience_seconds = 2;
constexpr std::string_view other_spans = "it finds other spans";

// Throws Refusal if a pass crashes a child process or uses up its processor time.
void try_in_child(Searcher& searcher, Subjects subjects) {
  const pid_t child = fork();
  if (child == 0) {
    const rlimit no_core{0, 0};
    const rlimit time{patience_seconds, patience_seconds};
    setrlimit(RLIMIT_CORE, &no_core);
    setrlimit(RLIMIT_CPU, &time);
    try {
      searcher.tally(subjects);
    } catch (const Refusal&) {
      _exit(0);  // the parent will meet it too
    }
    _exit(0);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) != child)
    throw std::runtime_error("cannot run a child process");
  if (status == 0) return;
  const bool timed_out = WIFSIGNALED(status) && (WTERMSIG(status) == SIGKILL || WTERMSIG(status) == SIGXCPU);
  throw Refusal(timed_out ? fmt::format("a pass takes over {} s", patience_seconds) : "it crashes");
}

std::string first_difference(const Listing& found, const Listing& right) {
  const auto [left, other] = std::ranges::mismatch(found.spans, right.spans);
  const auto describe = [](const Listing& listing, auto span) {
    return span == listing.spans.end() ? "none" : fmt::format("[{}, {})", span->first, span->second);
  };
  return fmt::format("{}: {} for {}", other_spans, describe(found, left), describe(right, other));
}

}  // namespace

std::string_view Contest::text() {
  if (!text_) text_ = search_.make_text();
  return *text_;
}

Subjects Contest::subjects() {
  if (!subjects_.empty()) return subjects_;
  if (search_.query.task != Task::Whole) return subjects_ = {text()};
  for (std::string_view rest = text(); !rest.empty();) {
    subjects_.push_back(rest.substr(0, rest.find('\n')));
    rest.remove_prefix(std::min(subjects_.back().size() + 1, rest.size()));
  }
  return subjects_;
}

const Listing& Contest::reference() {
  if (reference_) return *reference_;
  std::string reasons;
  for (const SearchEngine& engine : search_engines()) {
    if (reference_ || engine.role != Role::Reference) continue;
    try {
      reference_ = engine.make(search_.query, subjects())->list(subjects());
    } catch (const Refusal& refusal) {
      reasons += fmt::format("; {}: {}", engine.name, refusal.what());
    }
  }
  if (!reference_)
    throw std::runtime_error(fmt::format("{}: no peer can check this{}", search_.name, reasons));
  if (search_.count && *search_.count != reference_->tally.matches) {
    throw std::runtime_error(fmt::format("{}: the reference finds {} matches, not {}", search_.name,
                                         reference_->tally.matches, *search_.count));
  }
  return *reference_;
}

Contest::Entry Contest::admit(const SearchEngine& engine) {
  std::unique_ptr<Searcher> searcher = engine.make(search_.query, subjects());
  if (engine.role == Role::Slow) try_in_child(*searcher, subjects());
  const Listing found = searcher->list(subjects());
  const Listing& right = reference();
  if (engine.role == Role::Counter && search_.query.task != Task::Whole) {
    if (found.tally.matches != right.tally.matches)
      throw Refusal(fmt::format("it counts {} for {}", found.tally.matches, right.tally.matches));
  } else if (found != right) {
    throw Refusal(first_difference(found, right));
  }
  return {std::move(searcher), "", found.tally};
}

const Contest::Entry& Contest::enter(const SearchEngine& engine) {
  if (const auto known = entries_.find(engine.name); known != entries_.end()) return known->second;
  try {
    return entries_[engine.name] = admit(engine);
  } catch (const Refusal& refusal) {
    if (engine.role == Role::Own)
      throw std::runtime_error(fmt::format("{}, {}: {}", search_.name, engine.name, refusal.what()));
    return entries_[engine.name] = {nullptr, refusal.what()};
  }
}

std::string Contest::check() {
  std::vector<std::string> agreeing;
  for (const SearchEngine& engine : search_engines()) {
    if (engine.name.starts_with("nerode-")) continue;
    const Entry& entry = enter(engine);
    if (entry.searcher) agreeing.push_back(engine.name);
    if (engine.role == Role::Reference && entry.reason.starts_with(other_spans))
      throw std::runtime_error(fmt::format("{}, {}: {}", search_.name, engine.name, entry.reason));
  }
  return fmt::format("{}: {} matches from {}", search_.name, reference().tally.matches,
                     fmt::join(agreeing, ", "));
}

}  // namespace nerode::bench
