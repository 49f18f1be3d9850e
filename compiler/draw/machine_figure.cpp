#include "compiler/draw/machine_figure.hpp"

#include <fmt/format.h>

#include <map>

#include "grammar/regex/writing.hpp"

namespace nerode::draw {
namespace {

using Edges = std::vector<const Machine::Edge*>;

std::string output_of(const std::string& output) {
  return output.empty() ? "ε" : output;
}

std::string symbol_of(const Machine::Edge& edge) {
  return edge.symbol.empty() ? "ε" : edge.symbol;
}

std::string label_of(const Machine& machine, const Machine::State& state) {
  return machine.kind == Machine::Kind::Moore ? state.name + " / " + output_of(state.output) : state.name;
}

// The letters come first, and then a transducer's symbols, or ε and the anchors.
Table table_of(const Machine& machine, const std::vector<Edges>& edges) {
  const std::vector<CharSet> letters = letters_of(machine);
  Table table{{"", "state"}};
  for (const CharSet& letter : letters) table.columns.push_back(write_label(letter, machine.bytes));
  std::map<std::string, std::size_t> columns;
  for (const Machine::Edge& edge : machine.edges) {
    if (edge.chars.empty() && columns.emplace(edge.symbol, table.columns.size()).second)
      table.columns.push_back(symbol_of(edge));
  }
  for (std::size_t number = 0; number < edges.size(); ++number) {
    const Machine::State& state = machine.states[number];
    std::vector<std::string>& row = table.rows.emplace_back(table.columns.size());
    row[0] = std::string{state.starts ? "→" : ""} + (state.accepts ? "*" : "");
    row[1] = label_of(machine, state);
    for (const Machine::Edge* const edge : edges[number]) {
      const auto add = [&](std::string& cell) {
        cell += (cell.empty() ? "" : ",") + machine.states[edge->to].name;
        if (machine.kind == Machine::Kind::Mealy) cell += " / " + output_of(edge->output);
      };
      if (edge->chars.empty()) add(row[columns.at(edge->symbol)]);
      for (std::size_t i = 0; i < letters.size(); ++i) {
        if (edge->chars.contains(letters[i].ranges()[0].first)) add(row[2 + i]);
      }
    }
    for (std::size_t i = 2; i < row.size(); ++i) row[i] = row[i].empty() ? "-" : row[i];
  }
  return table;
}

std::vector<std::string> lines_of(const Machine& machine, const Edges& parallel) {
  std::vector<std::string> lines;
  CharSet chars;
  for (const Machine::Edge* const edge : parallel) {
    chars = unite(chars, edge->chars);
    if (edge->chars.empty())
      lines.push_back(symbol_of(*edge) +
                      (machine.kind == Machine::Kind::Mealy ? " / " + output_of(edge->output) : ""));
  }
  if (!chars.empty()) lines.push_back(write_label(chars, machine.bytes));
  return lines;
}

// All later states are one node.
Diagram diagram_of(const Machine& machine, const std::vector<Edges>& edges) {
  Diagram diagram;
  for (std::size_t from = 0; from < edges.size(); ++from) {
    const Machine::State& state = machine.states[from];
    diagram.nodes.push_back({label_of(machine, state),
                             state.accepts ? Diagram::Shape::AcceptingState : Diagram::Shape::State,
                             state.starts});
    std::map<std::size_t, Edges> by_target;
    for (const Machine::Edge* const edge : edges[from])
      by_target[std::min<std::size_t>(edge->to, edges.size())].push_back(edge);
    for (const auto& [to, parallel] : by_target)
      diagram.edges.push_back({from, to, lines_of(machine, parallel)});
  }
  if (edges.size() < machine.states.size())
    diagram.nodes.push_back(
        {fmt::format("{} more", machine.states.size() - edges.size()), Diagram::Shape::Rule});
  return diagram;
}

}  // namespace

Figure figure_of(const Machine& machine, std::size_t count) {
  std::vector<Edges> edges = machine.edges_by_state();
  edges.resize(std::min(count, edges.size()));
  const std::size_t rest = machine.states.size() - edges.size();
  return {table_of(machine, edges), rest == 0 ? "" : fmt::format("and {} more states\n", rest),
          diagram_of(machine, edges)};
}

}  // namespace nerode::draw
