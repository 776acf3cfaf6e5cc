// A network as a pushdown automaton. A place is a node with the protocol on top of the stack, and
// the automaton's own stack holds the protocols below that one. A route is a path whose pushes and
// pops match like brackets, and a tunnel is a push, such a path, and the matching pop.
#pragma once

#include "networks/src/routes/scene.hpp"

namespace nwalk::routing {

struct Move {
  enum Kind { level, push, pop };

  int from = 0;
  int to = 0;
  Kind kind = level;
  int symbol = 0;  ///< The protocol that is covered, or uncovered.
  /// A function of several layers is several moves, of which the last has the leg.
  Itinerary::Leg leg{-1, -1};
};

struct Machine {
  /// The two ends of a trip. The place of a node and a protocol follows them.
  static constexpr int source = 0;
  static constexpr int target = 1;

  int protocols = 0;
  int places = 0;
  std::vector<Move> moves{};

  int place(int node, int protocol) const { return 2 + node * protocols + protocol; }

  /// All of the scene. Its source and target have no moves yet.
  void lay_out(const Scene& scene);
  /// Joins the source, or backward the target, to the places of these protocols at a node.
  void attach(Direction direction, int node, std::span<const int> own_protocols);

  /// Some nodes around one end of the trip, with one more place that stands for all others and can
  /// do anything. If this has no route, then the scene has none. `nodes` is sorted.
  void lay_out_region(const Scene& scene, const Trip& trip, Direction end,
                      std::span<const int> nodes);

  /// Turns every route round.
  void reverse();

 private:
  /// The moves of one leg, between the places for its two top protocols.
  void add(const Rewrite& rewrite, Itinerary::Leg leg, int from, int to);

  /// The moves before the last of one function at one place serve all of its links.
  std::vector<std::pair<int, int>> shared_;
};

/// The moves by the place that they leave, or backward that they enter.
class MovesByPlace {
 public:
  MovesByPlace(const Machine& machine, Direction direction);

  std::span<const Move> operator[](int place) const {
    return {moves_.data() + first_[place], moves_.data() + first_[place + 1]};
  }

 private:
  std::vector<long> first_;
  std::vector<Move> moves_;
};

}  // namespace nwalk::routing
