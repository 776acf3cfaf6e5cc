// The linear system of a walk with one counter, expanded at one point of the t-plane.
#pragma once

#include "algebra/src/numbers/jet.hpp"
#include "kernel/src/forms/counter_solver.hpp"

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

}  // namespace nwalk
