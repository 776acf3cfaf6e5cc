// Goes through all draws of a small network, as a tree of choices. A branch ends as soon as the
// functions that are sure give a route, or those that are still possible give none.
#pragma once

#include <map>

#include "networks/src/random/law.hpp"

namespace nwalk::routing {

/// The nodes that lie on a path between the ends and forward there, the nearest to an end first.
std::vector<int> nodes_that_matter(const Graph& graph, const std::array<int, 2>& ends);

/// An outcome of a choice is an N-step. Or else it is 2 * kind + 1 for a function that a node has,
/// and 2 * kind for one that it lacks.
struct Choices {
  /// Outcomes that are not `possible` have no weight, and are left out.
  Choices(const Law& law, const std::vector<bool>& possible);

  struct Option {
    int outcome = 0;
    std::vector<int> functions{};
  };

  long outcomes;
  /// Those of one node that have at least two options.
  std::vector<std::vector<Option>> open;
  /// The functions that a node has in every draw, and in some.
  std::vector<int> sure;
  std::vector<int> possible_functions;

  /// log2 of the number of draws of one node.
  double bits() const;
};

/// The branches that end with a route, over all the pairs. They are counted by how many of their
/// choices had each outcome.
using Branches = std::map<std::vector<int>, long>;

/// log2 of the most draws of the nodes that matter to one pair.
constexpr double most_bits = 200;

Branches feasible_branches(const Graph& graph, const Law& law, const Choices& choices,
                           const Pairs& pairs, const Budget& budget);

}  // namespace nwalk::routing
