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

/// Newton's identities, in any ring over the rationals. From the power sums p_0 ... p_count, the
/// elementary symmetric functions e_0 ... e_count.
template <class Ring, class Times = std::multiplies<>>
std::vector<Ring> elementary_from_power_sums(const std::vector<Ring>& sums, long count,
                                             const Budget& budget, Times times = {}) {
  std::vector<Ring> e(count + 1);
  e[0] = Rational(1);
  for (long k = 1; k <= count; ++k) {
    for (long i = 1; i <= k; ++i) {
      budget.check();
      e[k] += times(e[k - i], sums[i]) * Rational(i % 2 == 1 ? 1 : -1, k);
    }
  }
  return e;
}

/// The other way: from all of e_0 ... e_degree, the power sums p_0 ... p_count.
template <class Ring>
std::vector<Ring> power_sums_from_elementary(const std::vector<Ring>& e, long count,
                                             const Budget& budget) {
  const long degree = std::ssize(e) - 1;
  std::vector<Ring> sums(count + 1);
  sums[0] = Rational(degree);
  for (long k = 1; k <= count; ++k) {
    budget.check();
    for (long i = 1; i <= std::min(k, degree); ++i) {
      const Ring term = e[i] * (i == k ? Ring(Rational(k)) : sums[k - i]);
      sums[k] += i % 2 == 1 ? term : -term;
    }
  }
  return sums;
}

}  // namespace nwalk
