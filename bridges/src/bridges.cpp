// The kernel form of the bridges, and the choice between it and stepping.
#include "bridges/src/bridges.hpp"

#include <array>
#include <set>

#include "algebra/src/equations/closed_form.hpp"
#include "automaton/src/explore.hpp"
#include "base/src/fail.hpp"
#include "base/src/parallel.hpp"
#include "bridges/src/whole_side.hpp"

namespace nwalk {
namespace {

/// Up to this length the whole automaton is not even looked for.
constexpr long always_step = 40;

}  // namespace

KernelForm bridge_form(TypeTable& table, const ReducedSteps& steps, const Budget& budget,
                       std::optional<int> only) {
  // The estimate is rough, so only a hopeless case is refused on its word.
  budget.require_seconds(bridge_costs(table, steps, 0, false).kernel_form / 30, "the kernel form");
  std::array<KernelForm, 3> parts;
  parallel_for(3, [&](long i) {
    const auto part = static_cast<Part>(i);
    Side side(table, steps, part, only);
    if (part == Part::middle) {
      parts[i].rational = -periodic_part(side, steps.total, budget);
    } else {
      parts[i] = end_part(side, steps.total, budget);
    }
  });
  parts[0] += parts[1];
  return parts[0] += parts[2];
}

KernelForm bridge_form(const ReducedSteps& steps, const Budget& budget) {
  TypeTable table(Normalized(steps.jumps), budget);
  complete(table, budget);
  return bridge_form(table, steps, budget);
}

KernelForm bridge_form_of_low_degree(const ReducedSteps& steps, const Budget& budget) {
  require_degree(std::max(root_choices(steps.min_kernel()), root_choices(steps.max_kernel())),
                 budget, true);
  TypeTable table(Normalized(steps.jumps), budget);
  complete(table, budget);
  std::set<Laurent> kernels;
  for (const Part part : {Part::left, Part::right}) {
    Side side(table, steps, part);
    for (const auto& entry : WholeSide(side).denominator) kernels.insert(entry.first);
  }
  // A few kernels may cancel, so a bound near the limit waits for the closed form.
  Integer bound = 1;
  for (const Laurent& kernel : kernels) bound *= root_choices(kernel);
  if (bound > (Integer(budget.limits().max_degree) << 40)) require_degree(bound, budget);
  return bridge_form(table, steps, budget);
}

long bridge_order_at_least(const ReducedSteps& steps) {
  long order = 0;
  for (const Laurent& kernel : {steps.min_kernel(), steps.max_kernel()}) {
    if (is_two_sided(kernel)) order = std::max(order, span(kernel) / exponent_gcd(kernel) - 1);
  }
  return order;
}

BridgeCosts bridge_costs(TypeTable& table, const ReducedSteps& steps, long last, bool modular) {
  const double bits = log2_of(steps.total) + 1;
  const double n = real(last);
  BridgeCosts costs;
  for (const Part part : {Part::left, Part::right}) {
    Side side(table, steps, part);
    const WholeSide whole(side);
    const Laurent all = part == Part::left ? steps.min_kernel() : steps.max_kernel();
    const double reach = real(std::max(highest(all), 0L) - std::min(lowest(all), 0L) + 1);
    const auto stepping = [&](double length, double cells_per_step, double words) {
      return real(whole.edges) * length * (2e-8 + 1e-10 * length * cells_per_step * words);
    };
    const double order = real(total_order(whole.denominator));
    const double kernels = real(whole.denominator.size());
    const double cells = real(span(all)) / real(std::max(period(all), 1L));
    costs.stepping += stepping(n, cells, modular ? 4 : 4 + n * bits / 64);
    // The polynomials of the partial fractions, then the windows with their first states.
    const double degree = order * reach + real(side.unit());
    const double words = 1 + order * bits / 64;
    costs.kernel_form += stepping(order, reach, words) +
                         2e-8 * order * order * degree * words * std::log2(degree + 2) +
                         2e-11 * kernels * std::pow(degree, 3) * words +
                         2e-10 * kernels * degree * reach * n * (modular ? 20 : 8 + n * bits / 64);
  }
  const double cycle = real(table.steps().unit() * table.steps().widest);
  costs.kernel_form += 1e-10 * std::pow(cycle, 4) * bits;
  return costs;
}

std::optional<Sequence> bridge_sequence_if_cheaper(TypeTable& table, const ReducedSteps& steps,
                                                   long last, bool modular, const Budget& budget) {
  // The kernel form takes at least as many steps as the automaton is deep.
  if (last <= always_step || !complete(table, budget, last / 2)) return std::nullopt;
  const BridgeCosts costs = bridge_costs(table, steps, last, modular);
  if (costs.kernel_form < costs.stepping) {
    return sequence_of(bridge_form(table, steps, budget), log2_of(steps.total), budget);
  }
  budget.require_seconds(costs.stepping / 30, "this many terms");
  return std::nullopt;
}

}  // namespace nwalk
