// The field Q(t)[u] / (P(t, u)), for an irreducible P.
#pragma once

#include "algebra/src/polynomials/bivariate.hpp"
#include "algebra/src/polynomials/laurent.hpp"

namespace nwalk {

class Extension {
 public:
  /// The coefficients of 1, u, ..., u^(degree - 1).
  using Element = std::vector<Fraction>;

  Extension(const Bivariate& p, Budget budget);

  long degree() const { return std::ssize(modulus_) - 1; }
  /// f(u), for f with constant coefficients.
  Element at_root(const Fraction& f) const;
  Element product(const Element& a, const Element& b) const;
  /// The sum of the conjugates.
  Fraction trace(const Element& a) const;
  /// d/dt
  Element derivative(const Element& a);

 private:
  Element reduced(Element a) const;
  Element inverse(const Element& a) const;

  Budget budget_;
  Element modulus_;  ///< Monic.
  Element traces_;   ///< Of the powers of u.
  Element speed_;    ///< du/dt, once it is needed.
};

/// u^c (1 - t K(u)), where K has a pole of order c > 0 at 0. Its c small roots vanish at t = 0.
Bivariate kernel_polynomial(const Laurent& kernel);

}  // namespace nwalk
