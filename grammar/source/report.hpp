// Collects the diagnostics of one reading, up to a limit.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/source/diagnostic.hpp"

namespace nerode {

class Report {
 public:
  // Of errors, and apart from them of warnings.
  static constexpr std::size_t limit = 50;

  void add(Diagnostic diagnostic);
  void error(Span span, std::string cause, std::string remedy = {}, std::vector<Note> notes = {});

  bool failed() const { return errors_ > 0; }
  // Further errors would be dropped, so a reader may as well stop.
  bool full() const { return errors_ > limit; }

  // In file order, and then a line for each limit that was passed.
  void append_to(Diagnostics& diagnostics) const;

 private:
  Diagnostics kept_;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
};

// A piece of a description for use in a message: in back quotes, and cut short if it is long.
std::string cite(std::string_view text);

}  // namespace nerode
