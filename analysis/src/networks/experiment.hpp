// A question about random networks, checked: the graph, its pairs of nodes, and the weights.
#pragma once

#include <nwalk/feasibility.hpp>

#include "analysis/src/parameters/letters.hpp"
#include "networks/src/random/law.hpp"

namespace nwalk::routing {

struct Experiment {
  Experiment(const Network& own_network, const FeasibilityOptions& own_options,
             const Budget& own_budget);

  const Network& network;
  const FeasibilityOptions& options;
  const Budget& budget;
  Graph graph;
  Pairs pairs;
  /// Those of the N-steps, or p if that is left open.
  Letters letters;
  std::vector<Jumps> jumps;
  /// Odds, in the letters.
  std::vector<MultiPoly> weights;

  bool has_steps() const { return !jumps.empty(); }
  Law law() const { return has_steps() ? Law(jumps) : Law(options.draws.protocols); }
  /// At this value of the one letter, if there is one.
  Odds odds(const Rational& value = 0) const;

  /// Why no draw has a route, if the links alone show that. Else "".
  std::string obstacle() const;
};

/// An exact probability.
class Exact {
 public:
  virtual ~Exact() = default;

  /// At this value of the one letter, if there is one.
  virtual Rational at(const Rational& value) const = 0;
  /// The numerator and the denominator, in the letters.
  virtual std::pair<MultiPoly, MultiPoly> quotient() const = 0;
  /// The length of the longest excursions that it needs, or 0.
  virtual long length() const { return 0; }
};

/// Null if the question is to be simulated.
std::unique_ptr<Exact> exact_probability(const Experiment& experiment);

/// Each fills in the solutions or the reason.
void solve_exactly(const Experiment& experiment, const Exact& exact, Feasibility& result);
void solve_by_simulation(const Experiment& experiment, Feasibility& result);

}  // namespace nwalk::routing
