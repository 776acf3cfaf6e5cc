// The exact series of a walk with one counter, as a rational function of its small roots.
#pragma once

#include "algebra/src/polynomials/bivariate.hpp"
#include "kernel/src/forms/root_ring.hpp"
#include "kernel/src/tables/counter_walk.hpp"
#include "sequences/src/terms/radical.hpp"

namespace nwalk {

/// Both have polynomials in z as their coordinates, and the series of the denominator is not 0.
struct RootQuotient {
  std::shared_ptr<const RootRing> ring;
  InRoots numerator;
  InRoots denominator;

  /// The parts of the ring that it needs, the smallest first.
  std::vector<const RootRing::Part*> parts() const;
  /// A bound on the degree of the minimal polynomial.
  long degree() const;
};

/// The time grows quickly with the product of root_choices() over the kernels.
RootQuotient root_quotient(const CounterWalk& walk, const Budget& budget);

/// A nonzero polynomial in z that vanishes wherever the linear system of the walk is singular.
Poly singular_points(const CounterWalk& walk, const Budget& budget);

/// A nonzero polynomial in z that vanishes wherever the denominator does, to at least that order.
Poly norm_of_denominator(const RootQuotient& quotient);

/// For a quotient whose kernels are quadratic.
Radical as_radical(const RootQuotient& quotient);

/// The norm of denominator * F - numerator, which cancels the series.
Bivariate annihilator(const RootQuotient& quotient);

/// The q[k] of q[0] F + q[1] F' + ... = 0, from the first dependence among the derivatives in the
/// ring. Nothing if the denominator has no inverse there.
std::optional<std::vector<Poly>> operator_in_ring(const RootQuotient& quotient,
                                                  const Budget& budget);

}  // namespace nwalk
