// The poles of a walk with one counter, from the zeros of a determinant.
#pragma once

#include "kernel/src/singularities/counter_point.hpp"
#include "sequences/src/asymptotics/expansion.hpp"

namespace nwalk {

/// solve_at() for one walk or quotient.
using LocalSolver =
    std::function<CounterSolver<Jet>::Result(const CounterPoint& point, long length, bool exact)>;

/// `system` must outlive the result.
template <class System>
LocalSolver local_solver(const System& system) {
  return [&system](const CounterPoint& point, long length, bool exact) {
    return solve_at(system, point, length, exact);
  };
}

/// numerator / denominator, where the first `zeros` terms of the denominator are known to be 0.
/// Nothing unless the next one is surely not.
std::optional<LocalSeries> quotient_of(const CounterSolver<Jet>::Result& f, long zeros,
                                       long length);

/// The order of the zero of the determinant at z = growth, where it is analytic. Each of its zeros
/// is a root of one of `suspects`, whose exponent bounds the order.
long order_of_the_zero(const LocalSolver& solver, const std::vector<Factor>& suspects,
                       const Number& growth, long max_order);

/// The principal part at a point where the denominator has a zero of this order.
Contribution principal_part(const LocalSolver& solver, const Number& growth, long zeros,
                            Lengths lengths);

}  // namespace nwalk
