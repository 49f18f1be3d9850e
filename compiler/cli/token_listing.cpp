#include "compiler/cli/token_listing.hpp"

#include <fmt/format.h>

#include "compiler/cli/json.hpp"
#include "compiler/cli/output.hpp"

namespace nerode::cli {

void TokenListing::print(const std::string& kind, std::string_view text, std::uint64_t offset,
                         nerode_position at) {
  constexpr std::size_t most_unwritten = std::size_t{64} * 1024;
  if (json_) {
    unwritten_ += fmt::format(R"({{"kind":"{}","start":{},"end":{},"line":{},"column":{},"text":)", kind,
                              offset, offset + text.size(), at.line, at.column);
  } else {
    unwritten_ += fmt::format("{}:{}\t{}\t", at.line, at.column, kind);
  }
  append_json_string(unwritten_, text);
  unwritten_ += json_ ? "}\n" : "\n";
  if (unwritten_.size() > most_unwritten) flush();
}

void TokenListing::flush() {
  write_standard_output(unwritten_);
  unwritten_.clear();
}

void TokenListing::finish() {
  for (std::size_t kind = 0; count_ && kind < kinds_.size(); ++kind) {
    if (totals_[kind] == 0) continue;
    unwritten_ += json_ ? fmt::format("{{\"kind\":\"{}\",\"count\":{}}}\n", kinds_[kind], totals_[kind])
                        : fmt::format("{}\t{}\n", kinds_[kind], totals_[kind]);
  }
  flush();
}

}  // namespace nerode::cli
