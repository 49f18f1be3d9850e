// Sets nerode's speed in each search against that of the peers that ran it.
#include "bench/report/search_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "bench/report/layout.hpp"

namespace nerode::bench {
namespace {

constexpr const char* best_peer = "best peer";

// By search, then by peer.
Table ratios(const Table& speed, const std::string& variant) {
  Table table;
  for (const auto& [search, row] : speed) {
    if (!row.contains(variant)) continue;
    double best = 0;
    for (const auto& [engine, figure] : row) {
      if (engine.starts_with("nerode") || engine == "table") continue;
      table[search][engine] = row.at(variant) / figure;
      best = std::max(best, figure);
    }
    if (best > 0) table[search][best_peer] = row.at(variant) / best;
  }
  return table;
}

// A mean covers the searches that its peer ran, and its label says how many those are.
Table summary(const Table& speed) {
  Table table;
  for (const std::string variant : {"nerode", "nerode-avx2", "nerode-baseline", "table"}) {
    std::map<std::string, std::vector<double>> by_peer;
    for (const auto& [search, row] : ratios(speed, variant)) {
      for (const auto& [peer, ratio] : row) by_peer[peer].push_back(ratio);
    }
    for (const auto& [peer, figures] : by_peer) {
      double logarithms = 0;
      for (const double ratio : figures) logarithms += std::log(ratio);
      table[fmt::format("geometric mean against {} ({} of {})", peer, figures.size(), speed.size())]
           [variant] = std::exp(logarithms / static_cast<double>(figures.size()));
    }
    if (!by_peer.empty()) table["worst against best peer"][variant] = std::ranges::min(by_peer.at(best_peer));
  }
  return table;
}

}  // namespace

std::string search_tables(const Results& results) {
  std::string text;
  for (const std::string group : {"search-shared", "search-own", "search-yours", "whole"}) {
    const Table speed = speeds(results, group);
    const bool is_whole = group == "whole";
    text += section(group + (is_whole ? ": million strings/s" : ": MB/s"), speed, is_whole ? 1 : 0);
    text += section(group + ": nerode's speed against each peer", ratios(speed, "nerode"), 2);
    text += section(group + ": summary", summary(speed), 2);
  }
  return text;
}

}  // namespace nerode::bench
