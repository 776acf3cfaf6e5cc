// The kernel-method solutions.
#include <algorithm>

#include "meanders/src/meanders.hpp"

namespace nwalk {

std::optional<Classical> as_classical(const ReducedSteps& steps, WalkClass walk_class) {
  const bool returns = walk_class == WalkClass::excursions;
  Laurent kernel = steps.max_kernel();
  if (returns && lowest(steps.min_kernel()) >= 0) {
    kernel = steps.min_kernel();
  } else if (returns && !steps.is_classical() && highest(kernel) > 0) {
    return std::nullopt;
  }
  return Classical{deflated(kernel, std::max(1L, exponent_gcd(kernel))), returns};
}

ClosedForm closed_form(const Classical& walks, const Budget& budget) {
  const Poly t = Poly::monomial(1);
  const Laurent& k = walks.kernel;
  const Fraction all(1, Poly::linear(1, -value_at_one(k)));
  if (!walks.returns && lowest(k) >= 0) return {all};
  if (!is_two_sided(k))
    return {Fraction(1, Poly::linear(1, k.contains(0) ? -k.at(0) : Integer(0)))};
  if (!walks.returns) return closed_form(all, {k, 1 - t}, budget);
  return closed_form(Fraction(lowest(k) % 2 == 0 ? -1 : 1, t * k.begin()->second), {k, t}, budget);
}

}  // namespace nwalk
