// Singularity analysis of a walk with one counter, from its linear system.
//
// Let g be the greatest saddle value of its kernels. In the disc |t| <= 1/g the small factors are
// analytic, apart from square roots at the points of the circle where a kernel with that value
// branches. So the series is singular only there, where the linear system is singular, and at the
// flat poles t = 1/k, where k is the constant term of a kernel of one sign.
// docs/methods/excursion-asymptotics.md has the proofs.
#pragma once

#include "kernel/src/forms/root_quotient.hpp"
#include "sequences/src/asymptotics/expansion.hpp"

namespace nwalk {

/// What the caller has proved of the poles in that disc.
enum class Poles {
  none,                 ///< The system is regular.
  of_reflecting_views,  ///< Only their part of it can be singular.
  anywhere,             ///< Nothing is known.
};

/// The highest degree of an exact norm that the search for those poles needs.
Integer degree_for_poles(const CounterWalk& walk, Poles poles);

/// Some kernel is two-sided. A walk with a ratio has one view, and counts those that it loses: then
/// the pole at 1 / ratio is there if the kernel drifts up, and else cancels.
class CounterSingularities {
 public:
  /// The coefficients are 0 outside `lengths`. The walk must outlive this.
  CounterSingularities(const CounterWalk& walk, Lengths lengths, Poles poles, const Budget& budget);

  /// Down to the size g. They refer to this object.
  std::vector<Source> sources() const;

 private:
  struct Saddle {
    Laurent kernel;
    Number tau;
  };

  Contribution on_the_circle(const std::vector<Saddle>& saddles, const Number& growth,
                             long orders) const;
  Contribution at_a_flat_pole(const Rational& growth) const;

  const CounterWalk& walk_;
  Lengths lengths_;
  CounterWalk searched_;
  /// Each growth at which the searched part is singular is a root of one of these, and has at
  /// most its exponent as its order.
  std::vector<Factor> suspects_;
  std::set<Rational> flat_;
  mutable std::optional<RootQuotient> quotient_;
  mutable std::vector<Factor> zeros_of_quotient_;
};

}  // namespace nwalk
