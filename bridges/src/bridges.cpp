// The kernel form of the bridges.
#include "bridges/src/bridges.hpp"

#include <array>

#include "base/src/parallel.hpp"
#include "bridges/src/whole_side.hpp"

namespace nwalk {

KernelForm bridge_form(TypeTable& table, const ReducedSteps& steps, long end, const Budget& budget,
                       std::optional<int> only) {
  std::array<KernelForm, 3> parts;
  parallel_for(3, [&](long i) {
    const auto part = static_cast<Part>(i);
    Side side(table, steps, part, end, only);
    if (part == Part::middle) {
      parts[i].rational = -periodic_part(side, steps.total, budget);
    } else {
      parts[i] = end_part(side, steps.total, budget);
    }
  });
  parts[0] += parts[1];
  return parts[0] += parts[2];
}

long bridge_order_at_least(const ReducedSteps& steps) {
  long order = 0;
  for (const Laurent& kernel : {steps.min_kernel(), steps.max_kernel()}) {
    if (is_two_sided(kernel)) order = std::max(order, span(kernel) / exponent_gcd(kernel) - 1);
  }
  return order;
}

}  // namespace nwalk
