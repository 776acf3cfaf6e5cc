// Whether a trip has a route, at a cost that grows with the part of the network that decides it.
#pragma once

#include "networks/src/routes/contraction.hpp"
#include "networks/src/routes/stack_search.hpp"

namespace nwalk::routing {

/// The scene's functions may change between questions.
class Decider {
 public:
  Decider(const Scene& scene, const Budget& budget) : scene_(scene), budget_(budget) {}

  bool has_route(const Trip& trip);

 private:
  struct Hops {
    long operator()(const Itinerary::Leg& /*leg*/) const { return 1; }
  };
  using Search = StackSearch<long, Hops>;

  /// Whether the packet can get out of the nodes that the search has tried around this end.
  bool can_escape(const Trip& trip, Direction end);

  const Scene& scene_;
  const Budget& budget_;
  Hops hops_;
  Search search_{scene_, hops_, Search::Goal::any_route};
  std::vector<int> region_;
  Machine machine_;
  Contraction contraction_;
};

}  // namespace nwalk::routing
