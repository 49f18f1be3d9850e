#include "compiler/draw/track_grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "compiler/draw/render.hpp"
#include "grammar/source/glyphs.hpp"

namespace nerode::draw {
namespace {

using Style = TrackGrid::Style;

constexpr std::size_t cell_width = 10;
constexpr std::size_t cell_height = 32;

const char* character_for(unsigned pieces) {
  using enum TrackGrid::Piece;
  constexpr std::array characters{" ", "─", "─", "─", "│", "╯", "╰", "┴",
                                  "│", "╮", "╭", "┬", "│", "┤", "├", "┼"};
  const auto side = [&](unsigned touching, std::size_t bit) { return (pieces & touching) != 0 ? bit : 0; };
  return characters[side(LeftRight | LeftDown | LeftUp, 1) + side(LeftRight | RightDown | RightUp, 2) +
                    side(UpDown | LeftUp | RightUp, 4) + side(UpDown | LeftDown | RightDown, 8)];
}

// From the middle of the cell's left side, in the order of the pieces' bits.
std::string path_for(unsigned pieces, std::size_t left, std::size_t middle) {
  constexpr std::array paths{"h10",          "m5 -16v32",          "q5 0 5 8v8", "m10 0q-5 0 -5 8v8",
                             "q5 0 5 -8v-8", "m10 0q-5 0 -5 -8v-8"};
  std::string path;
  for (std::size_t bit = 0; bit < paths.size(); ++bit) {
    if ((pieces >> bit & 1) != 0) path += fmt::format("M{} {}{}", left, middle, paths[bit]);
  }
  return path;
}

std::string label_for(Style style, const std::string& text, std::size_t left, std::size_t middle) {
  if (style == Style::Arrow) return fmt::format("<path d=\"M{} {}l9 -4v8z\"/>\n", left, middle);
  if (style == Style::Title)
    return fmt::format("<text x=\"{}\" y=\"{}\" font-weight=\"bold\">{}</text>\n", left, middle + 10,
                       escape_xml(text));
  const std::size_t width = cell_width * TrackGrid::width_of(style, text);
  return fmt::format(R"(<rect x="{}" y="{}" width="{}" height="24" rx="{}" fill="{}" stroke="black"/>)"
                     "<text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{}</text>\n",
                     left, middle - 12, width, style == Style::Terminal ? 12 : 0,
                     style == Style::Terminal ? "#e8eef7" : "white", left + width / 2, middle + 5,
                     escape_xml(text));
}

}  // namespace

std::size_t TrackGrid::width_of(Style style, const std::string& text) {
  return display_width(text) + (style == Style::Terminal || style == Style::Variable ? 2 : 0);
}

TrackGrid::Cell& TrackGrid::at(std::size_t x, std::size_t y) {
  rows_.resize(std::max(rows_.size(), y + 1));
  rows_[y].resize(std::max(rows_[y].size(), x + 1));
  return rows_[y][x];
}

void TrackGrid::lay(std::size_t x, std::size_t y, Piece piece) {
  at(x, y).pieces |= piece;
}

void TrackGrid::lay_line(std::size_t from_x, std::size_t to_x, std::size_t y) {
  for (std::size_t x = from_x; x < to_x; ++x) lay(x, y, LeftRight);
}

void TrackGrid::write(std::size_t x, std::size_t y, Style style, const std::string& text) {
  at(x + width_of(style, text), y);
  at(x, y).style = style;
  at(x, y).text = text;
}

std::string TrackGrid::to_text() const {
  constexpr std::array forms{"{}", "({})", "[{}]", "{}"};
  std::string text;
  for (const std::vector<Cell>& row : rows_) {
    std::string line;
    for (std::size_t x = 0; x < row.size();) {
      const Cell& cell = row[x];
      line += cell.text.empty() ? character_for(cell.pieces)
                                : fmt::format(fmt::runtime(forms[static_cast<std::size_t>(cell.style)]),
                                              printable(cell.text));
      x += std::max<std::size_t>(1, width_of(cell.style, cell.text));
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string TrackGrid::to_svg() const {
  std::string tracks;
  std::string labels;
  std::size_t width = 0;
  for (std::size_t y = 0; y < rows_.size(); ++y) {
    width = std::max(width, rows_[y].size());
    for (std::size_t x = 0; x < rows_[y].size(); ++x) {
      const Cell& cell = rows_[y][x];
      const std::size_t left = (x + 1) * cell_width;
      const std::size_t middle = y * cell_height + cell_height / 2;
      tracks += path_for(cell.pieces, left, middle);
      if (!cell.text.empty()) labels += label_for(cell.style, cell.text, left, middle);
    }
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" font-family="DejaVu Sans Mono, monospace" font-size="14">
<rect width="100%" height="100%" fill="white"/>
<path fill="none" stroke="black" d="{}"/>
{}</svg>
)",
      (width + 2) * cell_width, rows_.size() * cell_height + cell_height / 4, tracks, labels);
}

}  // namespace nerode::draw
