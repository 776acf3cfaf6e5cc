// Walks on a finite weighted graph, whose series is rational.
#pragma once

#include <map>
#include <nwalk/budget.hpp>

#include "algebra/src/polynomials/fraction.hpp"

namespace nwalk {

/// The walks start at state 0. The series is head + t * the sum of t^n * (the weight counted after
/// n moves). The weights W are integers, or polynomials in letters.
template <class W>
struct FiniteWalkOf {
  std::vector<std::map<long, W>> moves{};  ///< From each state, the weight to others.
  std::vector<W> counted{};                ///< The weight with which each state is counted.
  Integer growth;                          ///< No eigenvalue of the moves is larger.
  W head{};
};

using FiniteWalk = FiniteWalkOf<Integer>;

/// With A the matrix of the moves, it finds a polynomial q with q(A) counted = 0, and checks that
/// exactly. The time is about cubic in the degree of q, which is often far below the number of
/// states.
Fraction rational_series(const FiniteWalk& walk, const Budget& budget);

}  // namespace nwalk
