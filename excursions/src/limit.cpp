#include "excursions/src/limit.hpp"

#include "meanders/src/meanders.hpp"
#include "semigroup/src/types/shape.hpp"

namespace nwalk {
namespace {

/// Without a drift downwards it is the same for all lengths, since fewer and fewer walks survive.
Piece leading_term_of_meanders(const Laurent& kernel, long start, const Budget& budget) {
  const Expansion classes = expansion_of(meanders_on(kernel, start), 1, budget);
  if (classes[0].terms.empty()) throw NeedPrecision();
  return classes[0].terms[0];
}

}  // namespace

Source limit_of_excursions(const ReducedSteps& steps, const Levels& levels, const Budget& budget) {
  const Piece up = leading_term_of_meanders(steps.max_kernel(), levels.start, budget);
  const Piece down = leading_term_of_meanders(deflated(steps.min_kernel(), -1), levels.end, budget);
  const Lengths lengths = lengths_of(steps, levels);
  const Piece both{
      up.constant * down.constant * ratio(lengths.modulus, Normalized(steps.jumps).gcd),
      Rational(steps.total), up.power + down.power, up.over_root_pi || down.over_root_pi, lengths};
  return {Rational(steps.total), [both](long) { return Contribution{{both}}; }};
}

}  // namespace nwalk
