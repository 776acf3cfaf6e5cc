// Many random networks on one graph, each asked for a route.
#pragma once

#include <map>
#include <memory>

#include "networks/src/random/law.hpp"
#include "networks/src/routes/decider.hpp"

namespace nwalk::routing {

class Trials {
 public:
  Trials(const Graph& graph, const Law& law, const Pairs& pairs, Word seed, const Budget& budget);

  /// For each of these runs, whether it has a route. That does not depend on the threads.
  std::vector<char> outcomes(const Odds& odds, const std::vector<long>& runs);
  /// How many of the runs from 0 have one.
  long hits(const Odds& odds, long runs);

 private:
  struct Worker {
    Worker(const Graph& graph, const Law& law, const Budget& budget)
        : draw(graph, law), decider(draw.scene, budget) {}

    Draw draw;
    Decider decider;
  };

  const Graph& graph_;
  const Law& law_;
  Pairs pairs_;
  Word seed_;
  const Budget& budget_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

/// More functions never hurt, so each run has a threshold: the least P from which it has a route.
/// This keeps a bracket around each, and narrows only those that a question needs.
class Thresholds {
 public:
  /// P is a multiple of 1 / grid, and is given as that multiple.
  static constexpr long grid = 1'000'000;

  Thresholds(Trials& trials, long runs, std::function<Odds(const Rational&)> odds_at);

  /// The runs that have a route at p.
  long hits(long p);
  /// The k-th lowest threshold, from k = 1. It is grid + 1 if fewer runs have a route at P = 1.
  long kth(long k);
  /// Asks a few runs where this quantile is, and splits all runs just below and above it. That
  /// halves the work of kth() there, and does not change its answer.
  void approach(double quantile);

 private:
  long hits_among(long p, long runs);

  Trials& trials_;
  std::function<Odds(const Rational&)> odds_at_;
  /// For each run, a p without a route and a p with one.
  std::vector<std::pair<int, int>> brackets_;
  std::map<long, long> hits_;
};

/// Ranks r < s such that the r-th and s-th lowest of `runs` values enclose the quantile with a
/// probability of at least 95%, whatever their distribution. 0 and runs + 1 stand for no bound.
std::pair<long, long> enclosing_ranks(double quantile, long runs);

}  // namespace nwalk::routing
