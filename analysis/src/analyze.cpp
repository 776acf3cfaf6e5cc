#include <nwalk/analyze.hpp>
#include <nwalk/series.hpp>

#include "analysis/src/quick.hpp"
#include "semigroup/src/types/steady.hpp"
#include "walks/src/levels.hpp"

namespace nwalk {

Analysis structure_of(const StepSet& steps, const Attempt& attempt) {
  Analysis result{steps};
  const StepSet free = steps.has_rules() ? steps.plain() : steps;
  result.automaton = attempt([&](const Budget& budget) { return build_automaton(free, budget); });
  const Normalized shapes(jumps_of(free));
  result.gcd = shapes.gcd;
  result.steady = attempt([&](const Budget& budget) { return steady_type(free, budget); });
  if (shapes.gcd == 0) return result;
  const auto describe = [&](const Semigroup& semigroup) {
    return attempt([&](const Budget& budget) {
      return EndSemigroup{semigroup.minimal_generators(budget), semigroup.frobenius(budget)};
    });
  };
  result.left = describe(left_semigroup(shapes));
  result.right = describe(right_semigroup(shapes));
  return result;
}

Analysis analyze(const StepSet& steps, const AnalyzeOptions& options, const Budget& budget) {
  check(options.heights);
  const Heights own = options.heights.for_class(options.walk_class);
  const Attempt attempt(budget, options.seconds_per_part);
  Analysis result = structure_of(steps, attempt);
  result.walk_class = options.walk_class;
  result.heights = options.heights;
  for (const WalkClass walk_class :
       {WalkClass::bridges, WalkClass::meanders, WalkClass::excursions}) {
    result.first_terms.push_back(
        {walk_class, attempt([&](const Budget& part) {
           return series(
               steps, options.length,
               {.walk_class = walk_class, .heights = options.heights.for_class(walk_class)}, part);
         })});
  }
  result.equation = attempt([&](const Budget& part) {
    return equation(steps, {options.walk_class, 0, own}, part);
  });
  result.asymptotics = attempt([&](const Budget& part) {
    const AsymptoticOptions wanted{.walk_class = options.walk_class,
                                   .digits = 10,
                                   .seconds_for_lower_terms = options.seconds_per_part / 2,
                                   .heights = own};
    return asymptotics(steps, wanted, part);
  });
  return result;
}

}  // namespace nwalk
