// The series of N-bridges from 0 to `end`, with integer weights.
#pragma once

#include "kernel/src/tables/kernel_form.hpp"
#include "semigroup/src/types/type_table.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

/// Steps (state, min) and (state, max) forward: O(n^2) additions for each transition, on the states
/// that n steps reach.
void step_bridges(TypeTable& table, const ReducedSteps& steps, long end, long last,
                  const Integer& modulus, const TermSink& sink, const Budget& budget);

/// The kernel form of the bridges that end in one state of a complete table. Folded states need not
/// commute, so this goes by partial fractions, which cost far more than side_form().
KernelForm form_of_state(TypeTable& table, const ReducedSteps& steps, long end, int state,
                         const Budget& budget);

/// The least time that a sum over the roots of unity of this order takes.
double filter_seconds(long cycle);

/// The kernel modulo x^cycle - 1.
Poly wrapped(const Laurent& kernel, long cycle);

/// The product of 1 - t K(w) over the distinct values of K at the roots w of x^cycle - 1.
Poly filter_denominator(const Laurent& kernel, long cycle);

/// The order that the kernels of all N-steps give to a recurrence or a differential equation.
long bridge_order_at_least(const ReducedSteps& steps);

}  // namespace nwalk
