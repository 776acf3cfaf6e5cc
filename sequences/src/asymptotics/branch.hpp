// One root F(t) of a polynomial P(t, F), followed along straight lines with proof.
#pragma once

#include <optional>

#include "algebra/src/numbers/ball_vectors.hpp"
#include "algebra/src/polynomials/bivariate.hpp"

namespace nwalk {

class Branch {
 public:
  /// At t, the root lies in `value`. What cannot be proved throws NeedPrecision.
  Branch(const Bivariate& p, const Ball& t, const Ball& value);

  void move_to(const Ball& target);

  Ball value() const { return centre_.widened(radius_); }
  /// For a branch at the same point.
  bool is_the_root_of(const Branch& other) const;

 private:
  /// Recentres at t, where the root is within `radius` of `guess` and no other root is. A
  /// radius of 0 is not checked.
  void settle(const Ball& t, const Ball& guess, const Ball& radius);
  /// A radius r such that for all |s| <= h, P(t + s, path(s) + z) has just one root with
  /// |z| < r, by Rouche's theorem. It is at least `least`.
  std::optional<Ball> tube(const Ball& h, const Ball& least = 0) const;

  std::vector<Balls> coefficients_;
  Ball t_;
  Ball centre_;
  Balls path_;  ///< A polynomial in s that is near the root at t + s.
  Ball radius_;
  Ball step_;
  /// The sizes of the coefficients of z^j s^i in that polynomial, by j and then i.
  std::vector<Balls> sizes_;
};

}  // namespace nwalk
