// The series of N-bridges, with integer weights.
#pragma once

#include <optional>

#include "algebra/src/equations/kernel_form.hpp"
#include "semigroup/src/types/type_table.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

/// Steps (state, min) and (state, max) forward: O(n^2) additions for each transition, on the states
/// that n steps reach.
void step_bridges(TypeTable& table, const ReducedSteps& steps, long last, const Integer& modulus,
                  const TermSink& sink, const Budget& budget);

/// The kernel form of the bridges, or of those that end in the state `only`. The table is complete.
KernelForm bridge_form(TypeTable& table, const ReducedSteps& steps, const Budget& budget,
                       std::optional<int> only = {});
KernelForm bridge_form(const ReducedSteps& steps, const Budget& budget);

/// The same, after a quick refusal if the kernels alone put the degree far past its limit.
KernelForm bridge_form_of_low_degree(const ReducedSteps& steps, const Budget& budget);

/// The order that the kernels of all N-steps give to a recurrence or a differential equation.
long bridge_order_at_least(const ReducedSteps& steps);

/// Estimates of the time of the two methods, for choosing one. The table is complete.
struct BridgeCosts {
  double stepping = 0;
  double kernel_form = 0;
};
BridgeCosts bridge_costs(TypeTable& table, const ReducedSteps& steps, long last, bool modular);

/// The bridges as a sequence of schemes, unless stepping to `last` is cheaper.
std::optional<Sequence> bridge_sequence_if_cheaper(TypeTable& table, const ReducedSteps& steps,
                                                   long last, bool modular, const Budget& budget);

}  // namespace nwalk
