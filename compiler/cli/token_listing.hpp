// What `nerode scan` prints.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/cli/commands.hpp"
#include "nerode/scanner.h"

namespace nerode::cli {

class TokenListing {
 public:
  TokenListing(const ScanOptions& options, std::vector<std::string> kinds)
      : count_(options.count), json_(options.json), kinds_(std::move(kinds)), totals_(kinds_.size()) {}

  // `position` is called only if the listing needs it.
  template <class GetPosition>
  void add(std::uint32_t kind, std::string_view text, std::uint64_t offset, GetPosition position) {
    ++totals_[kind];
    if (!count_) print(kinds_[kind], text, offset, position());
  }

  void flush();
  void finish();
  std::uint64_t total(std::size_t kind) const { return totals_[kind]; }

 private:
  void print(const std::string& kind, std::string_view text, std::uint64_t offset, nerode_position at);

  bool count_;
  bool json_;
  std::vector<std::string> kinds_;  // none needs escaping
  std::vector<std::uint64_t> totals_;
  std::string unwritten_;
};

}  // namespace nerode::cli
