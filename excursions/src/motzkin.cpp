#include "excursions/src/motzkin.hpp"

#include <algorithm>

namespace nwalk {

// Type 1 holds every second point from min to max, and type 2 every point. Let Z count the walks
// that end at {0}.
//
// First phase, on the maximum. Z counts the classical excursions of the largest jumps. Type 1 is
// entered at {0} only, so its walks are those on {-1}, {0}, {1}, {-1,1} alone, whose Z is Z1,
// times the series R = Z / Z1 of the ways to get there.
//
// Second phase, on the minimum, with a = p(-1), d = p(-1,1), and q the weight of the N-steps that
// hold -1. With T1(x) for type 1 and T(x) for both types, by minimum:
//
//   (1 - t S1(x)) T1(x) = R + t (a + d) (x - 1/x) T1(0) - t a x Z
//   (1 - t S(x))  T(x)  = 1 + t q (1 - 1/x) T(0) + t (a + d) (x - 1) T1(0) - t a x Z
//
// The small roots X1 and X of the two kernels give T1(0), and then the excursions T(0).
Radical motzkin_excursions(const ReducedSteps& steps) {
  const Poly t = Poly::monomial(1);
  const auto p = [&](const Jumps& jumps) {
    const auto found = std::ranges::find(steps.jumps, jumps);
    return found == steps.jumps.end() ? Integer(0) : steps.weights[found - steps.jumps.begin()];
  };
  const auto paths = [](Laurent k) { return motzkin_paths(k[-1], k[0], k[1]); };
  const Integer a = p({-1});
  const Integer d = p({-1, 1});
  const Radical z = paths(steps.max_kernel());
  const Radical entries = z / motzkin_paths(a, p({0}), p({1}) + d);
  const Radical lost = z * Fraction(t * a);

  const Radical x1 = motzkin_paths(a + d, p({0}), p({1})) * Fraction(t * Integer(a + d));
  const Radical bounces = (entries - lost * x1) * (x1 / (1 - x1 * x1));  // t (a + d) T1(0)

  const Radical x_over_tq = paths(steps.min_kernel());
  const Radical x = x_over_tq * Fraction(t * steps.min_kernel()[-1]);
  return (1 + (x - 1) * bounces - lost * x) * (x_over_tq / (1 - x));
}

}  // namespace nwalk
