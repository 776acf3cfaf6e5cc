#include "excursions/src/poles.hpp"

#include "algebra/src/numbers/local_series.hpp"

namespace nwalk {

Poles poles_of(const CounterWalk& walk, const ReducedSteps& steps, const Budget& budget) {
  const std::set<Laurent> kernels = kernels_with_roots(walk);
  const auto is_kept = [&](const Laurent& kernel) {
    return is_two_sided(kernel) && kernels.contains(deflated(kernel, exponent_gcd(kernel)));
  };
  const Laurent low = steps.min_kernel();
  const Laurent high = steps.max_kernel();
  if (!is_kept(low)) return Poles::anywhere;
  if (drift(low) > 0) return Poles::none;
  if (is_two_sided(high)) return is_kept(high) ? Poles::of_reflecting_views : Poles::anywhere;
  // The maximum never falls, and stays low only by the N-steps whose largest jump is 0.
  const Numerics numerics(128, budget);  // A comparison that this cannot decide proves nothing.
  const bool stays_rarely =
      !high.contains(0) || Ball(Rational(high.at(0))) < evaluate(low, saddle_point(low)).ball();
  return stays_rarely ? Poles::of_reflecting_views : Poles::anywhere;
}

}  // namespace nwalk
