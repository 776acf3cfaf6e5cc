// How the nodes of a random network get their functions.
#pragma once

#include <nwalk/steps.hpp>

#include "base/src/integers.hpp"
#include "networks/src/routes/scene.hpp"

namespace nwalk::routing {

constexpr long max_drawn_protocols = 26;

/// What can be drawn, whatever the probabilities.
struct Law {
  /// One protocol, and each node draws one N-step. The jump 2 is the function a+a+a.
  explicit Law(const std::vector<Jumps>& jumps);
  /// Each node draws each of the 3 K^2 functions on its own.
  explicit Law(long protocol_count);

  Network table;  ///< Its protocols and functions.
  std::vector<Rewrite> rewrites;
  std::vector<int> protocols;
  std::vector<std::vector<int>> steps;  ///< The functions of each N-step, if there are N-steps.
};

/// The weights of the N-steps, or else the probabilities of the three kinds of function.
using Odds = std::vector<Rational>;

/// One random network at a time. A node draws when it is first asked, from numbers that depend on
/// the run and the node alone. So higher probabilities give a run the same functions and more.
class Draw {
 public:
  Draw(const Graph& graph, const Law& law);
  Draw(const Draw&) = delete;
  Draw& operator=(const Draw&) = delete;

  void set(const Odds& odds);
  void start(Word state);
  std::span<const int> functions(int node);

  const Scene scene;

 private:
  const Law& law_;
  std::vector<Word> bounds_;  ///< The odds, out of 2^63. Those of N-steps are summed up.
  Word state_ = 0;
  long network_ = 0;
  std::vector<long> drawn_for_;
  std::vector<std::vector<int>> functions_;
};

/// The trips that a question is about. An end that is not given is any other node.
struct Pairs {
  std::array<std::optional<int>, 2> ends;
  long max_stack = no_bound;

  long count(const Graph& graph) const;
  /// The one with this number, from 0.
  Trip trip(long number, const Graph& graph, const Law& law) const;
  /// The one of the run whose stream starts at `state`.
  Trip random_trip(Word state, const Graph& graph, const Law& law) const;
};

}  // namespace nwalk::routing
