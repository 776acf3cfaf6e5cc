#include "bridges/src/bridges.hpp"

#include <array>

#include "base/src/parallel.hpp"
#include "bridges/src/whole_side.hpp"

namespace nwalk {

KernelForm form_of_state(TypeTable& table, const ReducedSteps& steps, long end, int state,
                         const Budget& budget) {
  std::array<KernelForm, 3> parts;
  parallel_for(3, [&](long i) {
    const auto part = static_cast<Part>(i);
    Side side(table, steps, part, end, state);
    if (part == Part::middle) {
      parts[i].rational = -periodic_part(side, steps.total, budget);
    } else {
      parts[i] = end_part(side, steps.total, budget);
    }
  });
  parts[0] += parts[1];
  return parts[0] += parts[2];
}

double filter_seconds(long cycle) {
  constexpr double seconds_per_unit = 1e-11;
  return seconds_per_unit * std::pow(real(cycle), 4);
}

Poly wrapped(const Laurent& kernel, long cycle) {
  Poly sum;
  for (const auto& [j, weight] : kernel) sum += Poly(weight).shifted(floor_mod(j, cycle));
  return sum;
}

Poly filter_denominator(const Laurent& kernel, long cycle) {
  const Poly values = image_of_roots(wrapped(kernel, cycle), Poly::monomial(cycle) - 1);
  return (values / gcd(values, values.derivative())).reversed();
}

long bridge_order_at_least(const ReducedSteps& steps) {
  long order = 0;
  for (const Laurent& kernel : {steps.min_kernel(), steps.max_kernel()}) {
    if (is_two_sided(kernel)) order = std::max(order, span(kernel) / exponent_gcd(kernel) - 1);
  }
  return order;
}

}  // namespace nwalk
