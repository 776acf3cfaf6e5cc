// Meanders and excursions from the table of reachable sets.
#include "base/src/pace.hpp"
#include "meanders/src/meanders.hpp"
#include "meanders/src/reach_table.hpp"

namespace nwalk {

void step_cut_walks(const ReducedSteps& steps, const Levels& levels, long last,
                    const Integer& modulus, const TermSink& sink, const Budget& budget) {
  ReducedSteps followed = steps;
  if (!levels.returns && !levels.ceiling) {
    followed.jumps.clear();
    followed.weights.clear();
    for (const auto& [jump, weight] : steps.max_kernel()) {
      followed.jumps.push_back({jump});
      followed.weights.push_back(weight);
    }
  }
  // Meanders are counted by their losses. Without a ceiling, they too need only the points that can
  // come down.
  const bool looks_ahead = levels.returns || !levels.ceiling;
  ReachTable table(followed, levels, looks_ahead ? std::optional(last) : std::nullopt, modulus,
                   budget);
  Integer latest = levels.returns && levels.start != levels.end ? 0 : 1;
  // The horizon shrinks the table later on.
  Pace pace(budget, last, last / 2, growth_of_sets(followed, levels, modulus == 0 ? 1 : 0));
  for (long n = 0; n <= last; ++n) {
    pace.at(n);
    if (n > 0 && levels.returns && levels.binds(levels.end)) {  // The cut would remove the end.
      latest = 0;
      for (long s = 0; s < steps.size(); ++s) {
        latest += steps.weights[s] * table.reaching_the_end(steps.jumps[s]);
      }
      table.advance();
    } else if (n > 0) {
      table.advance();
      latest = levels.returns ? table.reaching_the_end() : latest * steps.total - table.just_lost();
    }
    if (modulus != 0) latest %= modulus;
    std::vector term{latest};
    sink(term);
  }
}

}  // namespace nwalk
