// What is shown of a stage, in each form that it has. All its strings are plain text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace nerode::draw {

struct Table {
  std::vector<std::string> columns;
  std::vector<std::vector<std::string>> rows;  // a row may be shorter than the heading
};

struct Diagram {
  enum class Shape : std::uint8_t { State, AcceptingState, Rule, Token };
  struct Node {
    std::string label;
    Shape shape = Shape::State;
    bool starts = false;
  };
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    std::vector<std::string> lines;
  };

  std::vector<Node> nodes;
  std::vector<Edge> edges;
  bool is_tree = false;  // the root is first, and edges are in the order of the children
};

struct Figure {
  std::optional<Table> table;
  std::string text;                // after the table
  std::optional<Diagram> diagram;  // the picture; without one, that is the table
  std::string svg;                 // for a picture that needs no layout
  std::string file;                // an automaton as its file
};

}  // namespace nerode::draw
