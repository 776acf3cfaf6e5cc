// Routes from the definition, and seeded networks. Nothing here calls the searches.
#pragma once

#include <nwalk/route.hpp>

#include "tests/plain.hpp"

namespace nwalk::plain {

using Costs = std::map<std::pair<int, int>, Rational>;

/// Dijkstra over a node and its whole stack, of at most `max_stack` protocols. It has the pairs of
/// different nodes from `from`.
inline Costs route_costs(const Network& network, int from, long max_stack) {
  using Kind = Network::Function::Kind;
  using State = std::pair<int, std::vector<int>>;
  std::set<std::pair<Rational, State>> queue;
  std::set<State> done;
  Costs costs;
  for (int p = 0; p < std::ssize(network.protocols); ++p) queue.insert({0, {from, {p}}});
  while (!queue.empty()) {
    const auto entry = queue.extract(queue.begin()).value();
    const auto& [cost, state] = entry;
    const auto& [node, stack] = state;
    if (!done.insert(state).second) continue;
    const auto& accepts = network.nodes[node].accepts;
    if (stack.size() == 1 && node != from &&
        (!accepts || std::ranges::count(*accepts, stack[0]) > 0))
      costs.emplace(std::pair(from, node), cost);
    for (const Network::Link& link : network.links) {
      if (link.from != node && (link.directed || link.to != node)) continue;
      for (const int index : link.functions.value_or(network.nodes[node].functions)) {
        const Network::Function& f = network.functions[index];
        std::vector<int> next = stack;
        bool fits = next.back() == f.protocols[0];
        for (std::size_t i = 1; i < f.protocols.size() && fits; ++i) {
          if (f.kind != Kind::encapsulate) next.pop_back();
          if (f.kind != Kind::decapsulate) next.push_back(f.protocols[i]);
          fits = !next.empty() && next.back() == f.protocols[i];
        }
        if (fits && std::ssize(next) <= max_stack)
          queue.insert({cost + link.cost + f.cost, {link.from + link.to - node, next}});
      }
    }
  }
  return costs;
}

inline Costs route_costs(const Network& network, long max_stack) {
  Costs all;
  for (int from = 0; from < std::ssize(network.nodes); ++from)
    all.merge(route_costs(network, from, max_stack));
  return all;
}

/// With loops, repeated links, costs of 0, functions of two layers, and those that a link has.
inline Network random_network(Random& random, long nodes, long links, long protocols) {
  Network network;
  const auto protocol = [&] {
    return std::string(1, static_cast<char>('a' + random.between(0, protocols - 1)));
  };
  const auto functions = [&] {
    std::vector<int> some;
    for (long i = random.between(0, 2 * protocols); i > 0; --i) {
      const char sign = ">+-"[random.between(0, 2)];
      std::string text = protocol() + sign;
      text += protocol();
      if (sign != '>' && random.between(0, 7) == 0) text += sign + protocol();
      some.push_back(network.add_function(text + (random.between(0, 4) == 0 ? ":1/2" : "")));
    }
    return some;
  };
  for (long p = 0; p < protocols; ++p)
    network.protocols.emplace_back(1, static_cast<char>('a' + p));
  for (long v = 0; v < nodes; ++v) {
    network.nodes.push_back({std::to_string(v), "", functions()});
    if (random.between(0, 4) == 0) network.nodes.back().accepts = {{0}};
  }
  for (long i = 0; i < links; ++i) {
    network.links.push_back({static_cast<int>(random.between(0, nodes - 1)),
                             static_cast<int>(random.between(0, nodes - 1)), random.between(0, 3),
                             random.between(0, 2) == 0});
    if (random.between(0, 9) == 0) network.links.back().functions = functions();
  }
  return network;
}

}  // namespace nwalk::plain
