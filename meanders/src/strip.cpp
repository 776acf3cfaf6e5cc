// Meanders and excursions under a ceiling: a walk on the finite graph of their reachable sets.
#include "kernel/src/tables/finite_walk.hpp"
#include "meanders/src/meanders.hpp"
#include "walks/src/follower.hpp"

namespace nwalk {

// A set is counted with the weight of the last steps that end well, since the end is not cut.
Fraction strip_series(const ReducedSteps& steps, const Levels& levels, const Budget& budget) {
  Follower follower(steps.jumps, levels, budget);
  std::vector<Follower::Set> sets{follower.start()};
  std::map<std::pair<long, long>, long> ids{{{sets[0].shape, sets[0].min}, 0}};
  FiniteWalk walk{{}, {}, steps.total};
  for (std::size_t i = 0; i < sets.size(); ++i) {
    budget.require_states(std::ssize(sets));
    if (i % 256 == 0) budget.report("reachable sets");
    auto& moves = walk.moves.emplace_back();
    Integer& counted = walk.counted.emplace_back();
    for (long s = 0; s < steps.size(); ++s) {
      Follower::Set next = sets[i];
      if (follower.can_end(next, s)) counted += steps.weights[s];
      follower.step(next, s);
      if (next.is_empty()) continue;
      const auto [place, added] = ids.try_emplace({next.shape, next.min}, sets.size());
      if (added) sets.push_back(next);
      moves[place->second] += steps.weights[s];
    }
  }
  const long empty_walk = levels.returns && levels.start != levels.end ? 0 : 1;
  return empty_walk + rational_series(walk, budget) * Poly::monomial(1);
}

}  // namespace nwalk
