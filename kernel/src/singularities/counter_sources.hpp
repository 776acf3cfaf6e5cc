// Singularity analysis of a walk with one counter, from its linear system.
//
// Let g be the greatest saddle value of its kernels. In the disc |t| <= 1/g the small factors are
// analytic, apart from square roots at the points of the circle where a kernel with that value
// branches. So the series is singular only there, and where the linear system is singular.
#pragma once

#include "kernel/src/tables/counter_walk.hpp"
#include "sequences/src/asymptotics/expansion.hpp"

namespace nwalk {

/// The caller knows that in the disc only the part of the system that belongs to the reflecting
/// views can be singular. A walk with a ratio has one view, and counts those that it loses: then
/// the pole at 1 / ratio is there if the kernel drifts up, and else cancels.
class CounterSingularities {
 public:
  /// The coefficients are 0 outside `lengths`. The walk must outlive this.
  CounterSingularities(const CounterWalk& walk, Lengths lengths, const Budget& budget);

  /// Down to the size g. They refer to this object.
  std::vector<Source> sources() const;

 private:
  struct Saddle {
    Laurent kernel;
    Number tau;
  };

  Contribution on_the_circle(const std::vector<Saddle>& saddles, const Number& growth,
                             long orders) const;
  Contribution at_a_pole(const Number& growth, long zeros) const;
  long order_of_the_zero(const Number& growth, long max_order) const;

  const CounterWalk& walk_;
  Lengths lengths_;
  CounterWalk reflecting_;
  /// Each growth at which the reflecting part is singular is a root of one of these, and has at
  /// most its exponent as its order.
  std::vector<Factor> suspects_;
};

}  // namespace nwalk
