// Railroad tracks on a grid of cells, which become either characters or SVG.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace nerode::draw {

class TrackGrid {
 public:
  // The two sides of a cell that a piece joins.
  enum Piece : std::uint8_t {
    LeftRight = 1,
    UpDown = 2,
    LeftDown = 4,
    RightDown = 8,
    LeftUp = 16,
    RightUp = 32
  };
  enum class Style : std::uint8_t { Title, Terminal, Variable, Arrow };

  static std::size_t width_of(Style style, const std::string& text);

  void lay(std::size_t x, std::size_t y, Piece piece);
  void lay_line(std::size_t from_x, std::size_t to_x, std::size_t y);
  void write(std::size_t x, std::size_t y, Style style, const std::string& text);

  std::string to_text() const;
  std::string to_svg() const;

 private:
  struct Cell {
    std::uint8_t pieces = 0;
    Style style = Style::Title;
    std::string text;  // it covers the cells after it too
  };

  Cell& at(std::size_t x, std::size_t y);

  std::vector<std::vector<Cell>> rows_;
};

}  // namespace nerode::draw
