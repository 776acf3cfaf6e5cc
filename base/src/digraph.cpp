#include "base/src/digraph.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace nwalk {

std::vector<char> reached_from(std::vector<int> starts, const Digraph& graph) {
  std::vector<char> reached(graph.size());
  std::vector<int> open = std::move(starts);
  while (!open.empty()) {
    const int v = open.back();
    open.pop_back();
    if (std::exchange(reached[v], 1) == 0)
      open.insert(open.end(), graph[v].begin(), graph[v].end());
  }
  return reached;
}

// The members of a component reach the same vertices, and more than those that they lead to.
std::vector<std::vector<int>> strong_components(const Digraph& graph, ComponentOrder order,
                                                const Budget& budget) {
  std::map<std::pair<long, std::vector<char>>, std::vector<int>> by_reach;
  for (int v = 0; v < std::ssize(graph); ++v) {
    budget.check();
    std::vector<char> reached = reached_from({v}, graph);
    const long count = std::ranges::count(reached, 1);
    const long rank = order == ComponentOrder::sinks_first ? count : -count;
    by_reach[{rank, std::move(reached)}].push_back(v);
  }
  std::vector<std::vector<int>> components;
  components.reserve(by_reach.size());
  for (auto& entry : by_reach) components.push_back(std::move(entry.second));
  return components;
}

}  // namespace nwalk
