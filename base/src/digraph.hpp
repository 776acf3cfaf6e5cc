// What can be reached in a directed graph on the vertices 0, 1, ...
#pragma once

#include <nwalk/budget.hpp>
#include <vector>

namespace nwalk {

/// For each vertex, those that it leads to.
using Digraph = std::vector<std::vector<int>>;

/// 1 for the starts and for all that they reach, and 0 for the other vertices.
std::vector<char> reached_from(std::vector<int> starts, const Digraph& graph);

enum class ComponentOrder {
  sources_first,  ///< Each comes before those that it leads to.
  sinks_first,    ///< Each comes after them.
};

/// The sets of vertices that reach each other. The work is quadratic in the size of the graph.
std::vector<std::vector<int>> strong_components(const Digraph& graph, ComponentOrder order,
                                                const Budget& budget = {});

}  // namespace nwalk
