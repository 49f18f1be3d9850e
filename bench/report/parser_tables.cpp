// Sets the parsers' times against each other.
#include "bench/report/parser_tables.hpp"

#include "bench/report/layout.hpp"

namespace nerode::bench {
namespace {

Table figures(const Results& results, const std::string& group, double Measurement::* figure, double factor) {
  Table table;
  if (!results.contains(group)) return table;
  for (const auto& [name, row] : results.at(group)) {
    for (const auto& [engine, best] : row) table[name][engine] = best.*figure * factor;
  }
  return table;
}

// Each figure as a multiple of nerode's in `base`.
Table multiples(const Table& table, const Table& base, const std::string& own = "nerode") {
  Table ratios;
  for (const auto& [name, row] : table) {
    if (!base.contains(name) || !base.at(name).contains(own)) continue;
    for (const auto& [engine, figure] : row) {
      if (&table != &base || engine != own) ratios[name][engine] = figure / base.at(name).at(own);
    }
  }
  return ratios;
}

}  // namespace

std::string parser_tables(const Results& results) {
  const auto times = [&](const std::string& group) {
    return figures(results, group, &Measurement::seconds, 1000);
  };
  const Table small = times("cyk-200");
  const Table usual = times("cyk-2000");
  const Table json = times("json-1x");
  return section("cyk-2000: ms", usual, 2) +
         section("cyk-2000: time against nerode's verdict", multiples(usual, usual), 2, true) +
         section("cyk-10000: time against 2,000 symbols", multiples(times("cyk-10000"), usual), 1) +
         section("cyk-10000: MB of the fullest chart",
                 figures(results, "cyk-10000", &Measurement::peak_bytes, 1 / mega), 0) +
         section("cyk-200: time against nerode's tree", multiples(small, small, "nerode-tree"), 0, true) +
         section("json: MB/s", speeds(results, "json-1x"), 0) +
         section("json: time against nerode's", multiples(json, json), 2) +
         section("json: time for 10n bytes against n", multiples(times("json-10x"), json), 1);
}

}  // namespace nerode::bench
