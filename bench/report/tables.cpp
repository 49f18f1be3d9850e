// Derives speeds and ratios from the results, and lays them out.
#include "bench/report/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

namespace nerode::bench {
namespace {

// Figures by row, then by column.
using Table = std::map<std::string, std::map<std::string, double>>;
using Line = std::vector<std::string>;

constexpr double mega = 1e6;

// Pads the cells, so that the table also reads well in a terminal. The first line is the heading.
std::string align(const std::vector<Line>& lines) {
  std::vector<std::size_t> widths(lines.front().size(), 3);
  for (const Line& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) widths[i] = std::max(widths[i], line[i].size());
  }
  std::string text;
  for (const Line& line : lines) {
    text += fmt::format("| {:<{}} |", line[0], widths[0]);
    for (std::size_t i = 1; i < line.size(); ++i) text += fmt::format(" {:>{}} |", line[i], widths[i]);
    text += '\n';
    if (&line != &lines.front()) continue;
    text += fmt::format("|{:-<{}}|", "", widths[0] + 2);
    for (std::size_t i = 1; i < line.size(); ++i) text += fmt::format("{:->{}}|", ":", widths[i] + 2);
    text += '\n';
  }
  return text;
}

// Empty unless every row has the column: means over different texts could not be compared.
std::string geometric_mean(const Table& table, const std::string& column, int decimals) {
  double logarithms = 0;
  for (const auto& [name, row] : table) {
    if (!row.contains(column)) return "";
    logarithms += std::log(row.at(column));
  }
  return fmt::format("{:.{}f}", std::exp(logarithms / static_cast<double>(table.size())), decimals);
}

std::string section(const std::string& title, const Table& table, int decimals, bool with_mean = false) {
  if (table.empty()) return "";
  std::set<std::string> columns;
  for (const auto& [name, row] : table) {
    for (const auto& [column, figure] : row) columns.insert(column);
  }
  std::vector<Line> lines{{""}};
  lines[0].insert(lines[0].end(), columns.begin(), columns.end());
  for (const auto& [name, row] : table) {
    Line& line = lines.emplace_back(1, name);
    for (const std::string& column : columns) {
      line.push_back(row.contains(column) ? fmt::format("{:.{}f}", row.at(column), decimals) : "");
    }
  }
  if (with_mean) {
    Line& line = lines.emplace_back(1, "geometric mean");
    for (const std::string& column : columns) line.push_back(geometric_mean(table, column, decimals));
  }
  return fmt::format("### {}\n\n{}\n", title, align(lines));
}

Table speeds(const Results& results, const std::string& group) {
  Table table;
  if (!results.contains(group)) return table;
  for (const auto& [name, row] : results.at(group)) {
    for (const auto& [column, best] : row) table[name][column] = best.bytes_per_second / mega;
  }
  return table;
}

Table ratios_to_re2c(const Table& speed) {
  Table table;
  for (const auto& [text, row] : speed) {
    double best = 0;
    for (const auto& [engine, figure] : row) {
      if (engine.starts_with("re2c")) best = std::max(best, figure);
    }
    if (best == 0) continue;
    for (const auto& [engine, figure] : row) table[text][engine] = figure / best;
  }
  return table;
}

// How much faster nerode-lex is than flex's default tables, and than its fastest.
Table ratios_to_flex(const Table& speed) {
  Table table;
  for (const auto& [text, row] : speed) {
    if (!row.contains("nerode-lex") || !row.contains("flex") || !row.contains("flex-Cf") ||
        !row.contains("flex-CFa"))
      continue;
    table[text] = {{"default", row.at("nerode-lex") / row.at("flex")},
                   {"fastest", row.at("nerode-lex") / std::max(row.at("flex-Cf"), row.at("flex-CFa"))}};
  }
  return table;
}

Table time_ratios(const Table& small, const Table& large) {
  Table table;
  for (const auto& [name, row] : small) {
    for (const auto& [path, speed] : row) {
      if (large.contains(name) && large.at(name).contains(path)) {
        table[name][path] = 10 * speed / large.at(name).at(path);
      }
    }
  }
  return table;
}

Table compile_figures(const Results& results) {
  Table table;
  if (!results.contains("compile")) return table;
  for (const auto& [rules, row] : results.at("compile")) {
    const Measurement& best = row.at("default");
    table[rules] = {{"milliseconds", best.seconds * 1000}, {"peak MB", best.peak_bytes / mega}};
  }
  return table;
}

}  // namespace

std::string markdown_tables(const Results& results) {
  std::string text;
  for (const std::string group : {"sum", "switch", "short-sum", "short-switch"}) {
    const Table speed = speeds(results, group);
    text += section(group + ": MB/s", speed, 0);
    text += section(group + ": speed against re2c's best mode", ratios_to_re2c(speed), 2, true);
  }
  text += section("sum: nerode-lex against flex's tables", ratios_to_flex(speeds(results, "sum")), 2, true);
  for (const std::string group : {"lex-file", "lex-strings", "lex-steering"}) {
    const Table speed = speeds(results, group);
    text += section(group + ": MB/s", speed, 0);
    text += section(group + ": nerode-lex against flex's tables", ratios_to_flex(speed), 2, true);
  }
  const Table large = speeds(results, "scaling-10x");
  text +=
      section("scaling: time for 10n bytes against n", time_ratios(speeds(results, "scaling-1x"), large), 1);
  text += section("scaling: MB/s at 10n bytes", large, 0);
  return text + section("compile", compile_figures(results), 0);
}

}  // namespace nerode::bench
