// Between a polynomial and the sums of the powers of its roots.
#pragma once

#include "algebra/src/polynomials/bivariate.hpp"

namespace nwalk {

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

/// The least `scale` for which each scale^k e_k is a polynomial.
Poly integral_scale(const std::vector<Fraction>& e);

/// The power sums p_0 ... p_count of the roots times such a scale.
std::vector<Poly> scaled_power_sums(const std::vector<Fraction>& e, const Poly& scale, long count,
                                    const Budget& budget);

/// The polynomial in F whose roots z = scale F have these power sums.
Bivariate from_power_sums(const std::vector<Poly>& sums, const Fraction& scale,
                          const Budget& budget);

}  // namespace nwalk
