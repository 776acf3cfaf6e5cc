// Walks on a finite weighted graph, whose series is rational.
#pragma once

#include <map>
#include <nwalk/budget.hpp>

#include "algebra/src/polynomials/fraction.hpp"

namespace nwalk {

/// The walks start at state 0.
struct FiniteWalk {
  std::vector<std::map<long, Integer>> moves;  ///< From each state, the positive weight to others.
  std::vector<Integer> counted;                ///< The weight with which each state is counted.
  Integer growth;                              ///< No state has more weight in its moves.
};

/// With A the matrix of the moves, it finds a polynomial q with q(A) counted = 0, and checks that
/// exactly. The time is about cubic in the degree of q, which is often far below the number of
/// states.
Fraction rational_series(const FiniteWalk& walk, const Budget& budget);

}  // namespace nwalk
