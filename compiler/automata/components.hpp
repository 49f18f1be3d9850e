// The strongly connected components of a graph (Tarjan, 1972).
#pragma once

#include <cstdint>
#include <vector>

namespace nerode {

using Graph = std::vector<std::vector<std::uint32_t>>;  // each node's successors

// For each node, 0 if it lies on no cycle, and otherwise a number that just those on its cycles share.
std::vector<std::uint32_t> find_cycles(const Graph& graph);

}  // namespace nerode
