// Graphviz reads entities and backslashes in both of its kinds of label.
#include <fmt/format.h>

#include <array>

#include "compiler/draw/render.hpp"
#include "grammar/source/glyphs.hpp"

namespace nerode::draw {
namespace {

constexpr const char* font = "fontname=\"DejaVu Sans\", fontsize=12";

// Graphviz limits a string's length, and a picture has no room for one anyway.
std::string escape(std::string_view text) {
  constexpr std::size_t most_bytes = 200;
  std::size_t size = std::min(text.size(), most_bytes);
  while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
  std::string escaped;
  for (const char c : escape_xml(text.substr(0, size))) escaped.append(c == '\\' ? 2 : 1, c);
  return size < text.size() ? escaped + "…" : escaped;
}

std::string row_of(const std::vector<std::string>& cells, bool is_heading) {
  std::string row = "    <tr>";
  for (const std::string& cell : cells)
    row += fmt::format("<td{}>{}</td>", is_heading || &cell == cells.data() ? R"( bgcolor="#e8eef7")" : "",
                       escape(cell));
  return row + "</tr>\n";
}

}  // namespace

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool is_special = std::string_view{"&<>\"'[]"}.find(c) != std::string_view::npos;
    escaped += is_special ? fmt::format("&#{};", static_cast<int>(c)) : std::string{c};
  }
  return escaped;
}

std::string to_dot(const Table& table) {
  std::string rows = row_of(table.columns, true);
  for (const std::vector<std::string>& row : table.rows) rows += row_of(row, false);
  return fmt::format(R"(digraph {{
  table [shape=plain, {}, label=<<table border="0" cellborder="1" cellspacing="0" cellpadding="6">
{}  </table>>];
}}
)",
                     font, rows);
}

std::string to_dot(const Diagram& diagram) {
  constexpr std::array shapes{"shape=ellipse", "shape=ellipse, peripheries=2", "shape=plaintext",
                              "shape=box, style=\"rounded,filled\", fillcolor=\"#e8eef7\""};
  std::string dot =
      fmt::format("digraph {{\n  {0};\n  node [{1}, width={2}, height={2}, margin=0.04];\n  edge [{1}{3}];\n",
                  diagram.is_tree ? "ordering=out; ranksep=0.25" : "rankdir=LR", font,
                  diagram.is_tree ? 0.3 : 0.5, diagram.is_tree ? ", dir=none" : "");
  for (std::size_t i = 0; i < diagram.nodes.size(); ++i) {
    const Diagram::Node& node = diagram.nodes[i];
    dot += fmt::format("  n{} [label=\"{}\", {}];\n", i, escape(node.label),
                       shapes[static_cast<std::size_t>(node.shape)]);
    if (node.starts)
      dot += fmt::format("  start{0} [shape=none, label=\"\", width=0];\n  start{0} -> n{0};\n", i);
  }
  for (const Diagram::Edge& edge : diagram.edges) {
    std::vector<std::string> lines;
    for (const std::string& line : edge.lines) lines.push_back('"' + escape(line) + '"');
    dot += fmt::format("  n{} -> n{}{};\n", edge.from, edge.to,
                       lines.empty() ? "" : fmt::format(" [label={}]", fmt::join(lines, R"( + "\n" + )")));
  }
  return dot + "}\n";
}

}  // namespace nerode::draw
