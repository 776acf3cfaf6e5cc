#include "excursions/src/limit.hpp"

#include "algebra/src/asymptotics/sources.hpp"
#include "meanders/src/meanders.hpp"
#include "semigroup/src/types/shape.hpp"

namespace nwalk {
namespace {

/// Without a drift downwards it is the same for all lengths, since fewer and fewer walks survive.
Piece leading_term_of_meanders(const Laurent& kernel, const Budget& budget) {
  const ClosedForm form =
      closed_form(Classical{deflated(kernel, std::max(1L, exponent_gcd(kernel)))}, budget);
  const Expansion classes = assemble(sources_of(form), 1);
  if (classes[0].terms.empty()) throw NeedPrecision();
  return classes[0].terms[0];
}

}  // namespace

Source limit_of_excursions(const ReducedSteps& steps, const Budget& budget) {
  const Piece up = leading_term_of_meanders(steps.max_kernel(), budget);
  const Piece down = leading_term_of_meanders(deflated(steps.min_kernel(), -1), budget);
  const long spacing = steps.spacing();
  const Piece both{up.constant * down.constant * ratio(spacing, Normalized(steps.jumps).gcd),
                   Rational(steps.total),
                   up.power + down.power,
                   up.over_root_pi || down.over_root_pi,
                   {spacing, 0}};
  return {Rational(steps.total), [both](long) { return Contribution{{both}}; }};
}

}  // namespace nwalk
