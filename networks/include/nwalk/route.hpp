// Cheapest feasible routes. They are exact, and the stack needs no bound.
#pragma once

#include <functional>
#include <nwalk/network.hpp>

namespace nwalk {

struct RouteOptions {
  std::optional<std::string> from{};  ///< An id or a label, like the next.
  std::optional<std::string> to{};
  std::optional<long> max_stack{};    ///< The number of protocols, so 1 allows no tunnel.
  std::optional<std::string> send{};  ///< The first protocol, and the last.
  std::optional<std::string> receive{};
};

/// Nodes are given by their ids.
struct Route {
  /// `node` applies `function`, and sends the packet to `next`.
  struct Hop {
    std::string node{};
    std::string function{};
    std::vector<std::string> stack{};  ///< On the link, the innermost protocol first.
    std::string next{};
    Rational cost = 0;  ///< Of the function and the link.
  };

  std::string from{};
  std::string to{};
  bool feasible = false;
  Rational cost = 0;
  std::string send{};  ///< The protocol that the packet starts as, if there is a route.
  std::vector<Hop> hops{};
  /// For a picture: the bare graph, or if it is large the route's nodes and some near them.
  Network surroundings{};
};

/// Needs `from` and `to`. The route has passed find_fault(). It has at most 1,000,000 hops.
Route route(const Network& network, const RouteOptions& options, const Budget& budget = {});

/// Replays a feasible route on the network, by code that shares nothing with the search. Returns
/// what is wrong with it, or "".
std::string find_fault(const Network& network, const Route& route,
                       const RouteOptions& options = {});

struct RouteCost {
  int from = 0;
  int to = 0;
  Rational cost = 0;
};

/// All pairs of different nodes that have a route, in the order of the nodes; `from` and `to` keep
/// those with that end. For all pairs, the memory is 4 bytes times (nodes * protocols)^2.
std::vector<RouteCost> routes(const Network& network, const RouteOptions& options = {},
                              const Budget& budget = {});
/// The same, without keeping them.
void for_each_route(const Network& network, const RouteOptions& options,
                    const std::function<void(const RouteCost&)>& visit, const Budget& budget = {});

}  // namespace nwalk
