// Meanders and excursions from the table of reachable sets.
#include "base/src/pace.hpp"
#include "meanders/src/meanders.hpp"
#include "meanders/src/reach_table.hpp"

namespace nwalk {

void step_cut_walks(const ReducedSteps& steps, WalkClass walk_class, long last,
                    const Integer& modulus, const TermSink& sink, const Budget& budget) {
  const bool returns = walk_class == WalkClass::excursions;
  ReducedSteps followed = steps;
  if (!returns) {
    followed.jumps.clear();
    followed.weights.clear();
    for (const auto& [jump, weight] : steps.max_kernel()) {
      followed.jumps.push_back({jump});
      followed.weights.push_back(weight);
    }
  }
  // Meanders are counted by their losses, so they too need only the points that can come down.
  ReachTable table(followed, true, last, modulus, budget);
  Integer alive = 1;
  Pace pace(budget, last, last / 2);  // The horizon shrinks the table later on.
  for (long n = 0; n <= last; ++n) {
    pace.at(n);
    if (n > 0) {
      table.advance();
      if (!returns) alive = alive * steps.total - table.just_lost();
      if (modulus != 0) alive %= modulus;
    }
    std::vector term{returns ? table.at_zero() : alive};
    sink(term);
  }
}

}  // namespace nwalk
