// Sparse Laurent polynomials whose coefficients are weights: the kernels.
#pragma once

#include <map>
#include <numeric>

#include "algebra/src/polynomials/fraction.hpp"
#include "base/src/fail.hpp"

namespace nwalk {

/// Exponent to nonzero coefficient. The functions below, apart from value_at_one, want it nonzero.
template <class W>
using LaurentOf = std::map<long, W>;
using Laurent = LaurentOf<Integer>;

template <class W>
long lowest(const LaurentOf<W>& k) {
  return k.begin()->first;
}
template <class W>
long highest(const LaurentOf<W>& k) {
  return k.rbegin()->first;
}
template <class W>
long span(const LaurentOf<W>& k) {
  return highest(k) - lowest(k);
}
template <class W>
bool is_two_sided(const LaurentOf<W>& k) {
  return lowest(k) < 0 && highest(k) > 0;
}

template <class W>
W value_at_one(const LaurentOf<W>& k) {
  W sum;
  for (const auto& term : k) sum += term.second;
  return sum;
}

/// K'(1).
template <class W>
W drift(const LaurentOf<W>& k) {
  W sum;
  for (const auto& [exponent, coefficient] : k) sum += exponent * coefficient;
  return sum;
}

/// The largest s with K(x) a Laurent polynomial in x^s; 0 for a constant.
template <class W>
long exponent_gcd(const LaurentOf<W>& k) {
  long result = 0;
  for (const auto& term : k) result = std::gcd(result, term.first);
  return result;
}

/// The largest s with K(x) = x^lowest P(x^s); 0 for a monomial.
inline long period(const Laurent& k) {
  long result = 0;
  for (const auto& term : k) result = std::gcd(result, term.first - lowest(k));
  return result;
}

/// K(x^(1/stride)), for a stride of either sign that divides every exponent.
template <class W>
LaurentOf<W> deflated(const LaurentOf<W>& k, long stride) {
  LaurentOf<W> result;
  for (const auto& [exponent, coefficient] : k) result[exponent / stride] = coefficient;
  return result;
}

/// K(x) / x^lowest.
inline Poly polynomial_part(const Laurent& k) {
  if (span(k) > 1'000'000) fail_limit("a kernel is past the limit of a million exponents");
  std::vector<Integer> dense(span(k) + 1);
  for (const auto& [exponent, coefficient] : k) dense[exponent - lowest(k)] = coefficient;
  return Poly(dense);
}

inline Fraction to_fraction(const Laurent& k) {
  return polynomial_part(k) * Fraction::monomial(lowest(k));
}

}  // namespace nwalk
