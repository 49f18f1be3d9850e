// Tables and trees for a terminal.
#include <algorithm>

#include "compiler/draw/render.hpp"
#include "grammar/source/glyphs.hpp"

namespace nerode::draw {

std::string to_text(const Table& table) {
  std::vector<std::size_t> widths(table.columns.size());
  const auto measure = [&](const std::vector<std::string>& row) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], display_width(row[i]));
  };
  measure(table.columns);
  std::ranges::for_each(table.rows, measure);
  std::string text;
  const auto print = [&](const std::vector<std::string>& row) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line += printable(row[i]) + std::string(widths[i] + 2 - display_width(row[i]), ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  };
  print(table.columns);
  std::ranges::for_each(table.rows, print);
  return text;
}

std::string tree_to_text(const Diagram& tree) {
  std::vector<std::vector<std::size_t>> children(tree.nodes.size());
  for (const Diagram::Edge& edge : tree.edges) children[edge.from].push_back(edge.to);
  struct Line {
    std::size_t node;
    std::string own;  // before this node, and before its children
    std::string inherited;
  };
  std::string text;
  for (std::vector<Line> stack{{0, "", ""}}; !stack.empty();) {
    const Line line = std::move(stack.back());
    stack.pop_back();
    text += line.own + printable(tree.nodes[line.node].label) + '\n';
    const std::vector<std::size_t>& below = children[line.node];
    for (auto child = below.rbegin(); child != below.rend(); ++child) {
      const bool is_last = child == below.rbegin();
      stack.push_back(
          {*child, line.inherited + (is_last ? "└─ " : "├─ "), line.inherited + (is_last ? "   " : "│  ")});
    }
  }
  return text;
}

}  // namespace nerode::draw
