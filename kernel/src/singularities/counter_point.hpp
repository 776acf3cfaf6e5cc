// The linear system of a walk with one counter, expanded at one point of the t-plane.
#pragma once

#include "algebra/src/numbers/jet.hpp"
#include "kernel/src/forms/counter_solver.hpp"
#include "kernel/src/forms/root_quotient.hpp"

namespace nwalk {

/// The point t = 1 / growth. It lies in the closed disc of convergence of every kernel's small
/// factor. The local variable Z has Z = 1 - growth t, or Z^2 = 1 - growth t if a kernel branches.
struct CounterPoint {
  Number growth;
  /// For each kernel that branches here, where a small and a large root meet.
  std::map<Laurent, Number> double_roots{};
};

/// To `length` powers of Z. With `exact`, a small walk is solved in one number field, if that is
/// small too.
CounterSolver<Jet>::Result solve_at(const CounterWalk& walk, CounterPoint point, long length,
                                    bool exact);

/// The same from the exact solution, whose two sides have no pole where a kernel of one sign gives
/// the system one. Its one factor is its denominator.
CounterSolver<Jet>::Result solve_at(const RootQuotient& quotient, CounterPoint point, long length,
                                    bool exact);

}  // namespace nwalk
