// A Network and RouteOptions, checked and in the terms of the searches.
#pragma once

#include <nwalk/route.hpp>

#include "networks/src/routes/scene.hpp"

namespace nwalk::routing {

struct Setting {
  Setting(const Network& own_network, const RouteOptions& options, const Budget& budget);
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;

  const Network& network;
  Graph graph;
  std::vector<Rewrite> rewrites;
  Scene scene;
  long max_stack;
  /// By Direction: the nodes and the protocols that the options fix.
  std::array<std::optional<int>, 2> ends;
  std::array<std::optional<int>, 2> fixed;

  /// Those that the node may send, or backward receive.
  std::vector<int> protocols_at(int node, Direction end) const;
};

}  // namespace nwalk::routing
