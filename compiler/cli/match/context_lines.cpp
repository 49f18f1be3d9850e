#include "compiler/cli/match/context_lines.hpp"

namespace nerode::cli {
namespace {

std::string_view take_line(std::string_view& lines) {
  const std::string_view line = lines.substr(0, lines.find('\n') + 1);
  lines.remove_prefix(line.size());
  return line;
}

std::string_view last_lines(std::string_view lines, std::uint64_t count) {
  std::size_t start = lines.size();
  for (; count > 0 && start > 0; --count)
    start = lines.substr(0, start - 1).rfind('\n') + 1;  // npos + 1 is 0
  return lines.substr(start);
}

}  // namespace

void ContextLines::start_input() {
  recent_.clear();
  owed_ = 0;
  has_gap_ = true;
}

void ContextLines::print(std::string_view line, std::uint64_t number) {
  printer_.start_line(number, '-');
  printer_.text(line);
}

void ContextLines::pass(std::string_view lines, std::uint64_t number) {
  for (; owed_ > 0 && !lines.empty(); --owed_) print(take_line(lines), number++);
  std::string_view kept = last_lines(lines, options_.lines_before);
  has_gap_ = has_gap_ || kept.size() < lines.size();
  while (!kept.empty()) recent_.emplace_back(take_line(kept));
  for (; recent_.size() > options_.lines_before; has_gap_ = true) recent_.pop_front();
}

void ContextLines::select(std::uint64_t number) {
  if (has_printed_ && has_gap_) printer_.group_separator();
  for (; !recent_.empty(); recent_.pop_front()) print(recent_.front(), number - recent_.size());
  has_printed_ = true;
  has_gap_ = false;
  owed_ = options_.lines_after;
}

}  // namespace nerode::cli
