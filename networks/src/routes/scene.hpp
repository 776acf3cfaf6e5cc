// A network as the searches see it: arcs in both directions, and functions as rewritings of the top
// of the stack. A node's functions are asked for when it is met, so they may be drawn only then.
#pragma once

#include <array>
#include <functional>
#include <limits>
#include <span>

#include "networks/src/graphs/network.hpp"

namespace nwalk::routing {

/// Backward, a search starts at the receiver and undoes functions.
enum Direction { forward, backward };

struct Arc {
  int node = 0;  ///< At its other end.
  int link = 0;
};

class Graph {
 public:
  explicit Graph(const Network& network);

  int size() const { return static_cast<int>(first_[forward].size()) - 1; }
  long arc_count() const { return std::ssize(arcs_[forward]); }
  /// Those that leave the node, or backward those that enter it.
  std::span<const Arc> arcs(int node, Direction direction) const {
    const Arc* all = arcs_[direction].data();
    return {all + first_[direction][node], all + first_[direction][node + 1]};
  }
  /// The nodes that paths from `start` lead to, the nearest first.
  std::vector<int> reached(int start, Direction direction) const;

 private:
  std::array<std::vector<int>, 2> first_;
  std::array<std::vector<Arc>, 2> arcs_;
};

/// A function takes sides[forward] off the stack and puts sides[backward] on. Each has its top
/// last.
struct Rewrite {
  std::array<std::vector<int>, 2> sides;
};

std::vector<Rewrite> rewrites_of(const Network& network);

struct Scene {
  const Graph& graph;
  int protocols;
  const std::vector<Rewrite>& rewrites;
  /// What the node may apply to a packet that it sends over the link.
  std::function<std::span<const int>(int node, int link)> functions;
};

constexpr long no_bound = std::numeric_limits<long>::max();

/// Refuses a bound below 1.
long stack_bound(const std::optional<long>& max_stack);

/// What is asked for. Both arrays are by Direction.
struct Trip {
  std::array<int, 2> ends{};
  std::array<std::vector<int>, 2> protocols{};  ///< That may be sent, and received.
  long max_stack = no_bound;
};

/// A route, as the searches give it.
struct Itinerary {
  struct Leg {
    int function = 0;
    int link = 0;
  };

  int sent = 0;
  std::vector<Leg> legs{};
};

constexpr long max_hops = 1'000'000;

/// Calls visit(other node, function, link) on each way to leave the node, or backward to enter it.
template <class Visit>
void for_each_leg(const Scene& scene, int node, Direction direction, Visit visit) {
  for (const Arc& arc : scene.graph.arcs(node, direction)) {
    for (const int function : scene.functions(direction == forward ? node : arc.node, arc.link))
      visit(arc.node, function, arc.link);
  }
}

}  // namespace nwalk::routing
