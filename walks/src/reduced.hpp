// An N-step set in the units that counting uses.
#pragma once

#include <nwalk/steps.hpp>

#include "algebra/src/polynomials/laurent.hpp"

namespace nwalk {

/// The longest length, and the largest reduced jump: their product fits a long.
constexpr long max_length = 1'000'000'000;
constexpr long max_reduced_jump = 1'000'000'000;

/// The jumps divided by their gcd, and the weights as coprime integers. Its counts at length n,
/// times unit^n, are those of the set.
struct ReducedSteps {
  /// The scale also divides `distance`.
  explicit ReducedSteps(const StepSet& set, long distance = 0);

  std::vector<Jumps> jumps;
  std::vector<Integer> weights;
  Integer total;   ///< Of the weights.
  Rational unit;   ///< A weight of the set over the weight here.
  long scale = 0;  ///< A jump of the set over the jump here.

  long size() const { return std::ssize(jumps); }
  /// With the reduced jumps and weights, and with each jump negated if `sign` is -1.
  StepSet as_set(long sign = 1) const;
  /// The sums of weight * x^min and of weight * x^max.
  Laurent min_kernel() const;
  Laurent max_kernel() const;
  /// The gcd of the differences of all jumps, or 1. Bridges have lengths that are its multiples.
  long spacing() const;
  bool has_both_signs() const { return lowest(min_kernel()) < 0 && highest(max_kernel()) > 0; }
  /// Each N-step as its largest jump alone, in the same order.
  std::vector<Jumps> largest_jumps() const;
  /// Whether every N-step has one jump.
  bool is_classical() const;
};

/// The jumps of each N-step.
std::vector<Jumps> jumps_of(const StepSet& set);

}  // namespace nwalk
