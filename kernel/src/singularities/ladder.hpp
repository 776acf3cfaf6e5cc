// When a classical walk first falls, for kernels and starts of any size. It finds only the small
// side's factor of 1 - t K, in balls; docs/methods/lifetimes.md has the proof.
//
// A ladder is h_1 ... h_c, where h_i sums t^length * weight over the walks from 0 whose first point
// below 0 is their last, and is -i. The small roots are those of x^c = h_1 x^(c-1) + ... + h_c.
#pragma once

#include "algebra/src/numbers/ball_vectors.hpp"
#include "algebra/src/polynomials/laurent.hpp"

namespace nwalk {

class Ladders {
 public:
  /// The exponents of the kernel are coprime.
  explicit Ladders(Laurent kernel) : kernel_(std::move(kernel)) {}

  /// Sets t, below 1 / K(tau). It is quickest if each t is a little above the last.
  void move_to(const Ball& t);

  Balls down() const;
  /// That of the mirrored walk.
  Balls up() const;

 private:
  bool solves_downwards() const { return -lowest(kernel_) <= highest(kernel_); }
  Balls other_side() const;

  Laurent kernel_;
  Balls weights_;  ///< Of the side with the shorter jumps, from its longest jump on, times t.
  Balls ladder_;
};

}  // namespace nwalk
