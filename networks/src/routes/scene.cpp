#include "networks/src/routes/scene.hpp"

#include <numeric>

#include "base/src/fail.hpp"

namespace nwalk::routing {

Graph::Graph(const Network& network) {
  for (const Direction direction : {forward, backward}) {
    const auto for_each_arc = [&](auto visit) {
      for (int i = 0; i < std::ssize(network.links); ++i) {
        const Network::Link& link = network.links[i];
        const bool both = !link.directed && link.from != link.to;
        if (both || direction == forward) visit(link.from, Arc{link.to, i});
        if (both || direction == backward) visit(link.to, Arc{link.from, i});
      }
    };
    std::vector<int>& first = first_[direction];
    first.resize(network.nodes.size() + 1);
    for_each_arc([&](int node, Arc) { ++first[node + 1]; });
    std::partial_sum(first.begin(), first.end(), first.begin());
    arcs_[direction].resize(first.back());
    std::vector<int> next = first;
    for_each_arc([&](int node, Arc arc) { arcs_[direction][next[node]++] = arc; });
  }
}

std::vector<int> Graph::reached(int start, Direction direction) const {
  std::vector<bool> is_reached(size());
  is_reached[start] = true;
  std::vector<int> order{start};
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Arc& arc : arcs(order[i], direction)) {
      if (!is_reached[arc.node]) order.push_back(arc.node);
      is_reached[arc.node] = true;
    }
  }
  return order;
}

std::vector<Rewrite> rewrites_of(const Network& network) {
  std::vector<Rewrite> rewrites;
  for (const Network::Function& function : network.functions) {
    const std::vector<int>& chain = function.protocols;
    auto& [takes, leaves] = rewrites.emplace_back().sides;
    takes = {chain.front()};
    leaves = {chain.back()};
    if (function.kind == Kind::encapsulate) leaves = chain;
    if (function.kind == Kind::decapsulate) takes.assign(chain.rbegin(), chain.rend());
  }
  return rewrites;
}

long stack_bound(const std::optional<long>& max_stack) {
  if (max_stack.value_or(1) < 1) fail_input("--max-stack is at least 1, for the packet itself");
  return max_stack.value_or(no_bound);
}

}  // namespace nwalk::routing
