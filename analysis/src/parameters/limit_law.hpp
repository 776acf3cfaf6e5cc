// The limit of the probability as a function of the weights, where all of them are positive.
//
// With jumps of both signs and no ceiling, it is a constant times one factor for the maximum and
// one for the minimum, each decided by the sign of its drift. docs/methods/excursion-asymptotics.md
// has the proof. Otherwise only finitely many reachable sets matter, and it is a rational function.
#pragma once

#include "analysis/src/parameters/letters.hpp"

namespace nwalk {

struct LimitLaw {
  /// The walk of the largest jumps from the start, or of the negated least jumps from the end.
  struct Side {
    LetterKernel kernel;  ///< It is not constant.
    long height = 0;
  };

  explicit LimitLaw(LetterQuestion question);

  Lengths lengths;   ///< The limit is taken along these.
  InLetters factor;  ///< A scalar.
  /// With a floor, the factor of a side is its probability of never falling below 0. For bridges it
  /// is 1, 1/2 or 0, as the drift is positive, 0 or negative.
  std::vector<Side> sides;
  bool has_floor = false;
};

/// x^c (K(x) - K(1)) / (x - 1), from x^0 on. For a kernel with coprime exponents and a positive
/// drift, its roots inside the unit circle are the small roots, and none is on it.
std::vector<MultiPoly> kernel_without_one(const LetterKernel& kernel);

/// The probability of never falling below 0, for a positive drift. `small(K)` gives the monic
/// polynomial S of those roots, and `lift` a weight. From the height h >= 0 it is
/// S(1) [x^h] 1 / ((1 - x) x^c S(1/x)). Returns it times K(1).
template <class E, class Small, class Lift>
E survival_times_total(const LimitLaw::Side& side, Small small, Lift lift) {
  const long stride = exponent_gcd(side.kernel);
  const std::vector<E> s =
      lowest(side.kernel) < 0 ? small(deflated(side.kernel, stride)) : std::vector<E>{Rational(1)};
  const long roots = std::ssize(s) - 1;
  std::vector<E> by_height;
  for (long h = 0; h <= (side.height + highest(side.kernel)) / stride; ++h) {
    E value;
    for (const E& coefficient : s) value = value + coefficient;
    for (long i = 1; i <= std::min(h, roots); ++i) value = value - s[roots - i] * by_height[h - i];
    by_height.push_back(value);
  }
  E sum;  // The first step is taken apart, since it may start below 0.
  for (const auto& [jump, weight] : side.kernel) {
    if (side.height + jump >= 0)
      sum = sum + lift(weight) * by_height[(side.height + jump) / stride];
  }
  return sum;
}

/// That probability, exactly. It is a scalar if the kernel has one large root.
LetterQuotient survival(const LimitLaw::Side& side, const Budget& budget);

}  // namespace nwalk
