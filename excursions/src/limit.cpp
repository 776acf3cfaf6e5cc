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

/// Without a floor, nothing has to survive.
Piece survival(const Laurent& kernel, const Levels& levels, long start, const Budget& budget) {
  return levels.has_floor ? leading_term_of_meanders(kernel, start, budget) : Piece{1, 1, 0};
}

Piece limit_of_the_class(const ReducedSteps& steps, const Levels& levels, const Budget& budget) {
  const Piece up = survival(steps.max_kernel(), levels, levels.start, budget);
  if (!levels.returns) return {up.constant, Rational(steps.total), up.power, up.over_root_pi};
  const Piece down = survival(deflated(steps.min_kernel(), -1), levels, levels.end, budget);
  const Lengths lengths = lengths_of(steps, levels);
  return {up.constant * down.constant * ratio(lengths.modulus, Normalized(steps.jumps).gcd),
          Rational(steps.total), up.power + down.power, up.over_root_pi || down.over_root_pi,
          lengths};
}

Source source_of(const Piece& piece) {
  return {piece.growth.ball(), [piece](long) { return Contribution{{piece}}; }};
}

}  // namespace

Source limit_of_excursions(const ReducedSteps& steps, const Levels& levels, const Budget& budget) {
  return source_of(limit_of_the_class(steps, levels, budget));
}

Source limit_of_returns(const ReducedSteps& steps, const Levels& levels, long level,
                        const Budget& budget) {
  Piece total = limit_of_the_class(steps, levels, budget);
  const Piece down = survival(deflated(steps.min_kernel(), -1), levels, level, budget);
  total.constant = total.constant * down.constant * ratio(1, Normalized(steps.jumps).gcd);
  total.power += 1;
  return source_of(total);
}

}  // namespace nwalk
