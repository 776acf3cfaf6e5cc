// Sparse Laurent polynomials with integer coefficients: the kernels.
#pragma once

#include <map>
#include <numeric>

#include "algebra/src/polynomials/fraction.hpp"
#include "base/src/fail.hpp"

namespace nwalk {

/// Exponent to nonzero coefficient. The functions below, apart from value_at_one, want it nonzero.
using Laurent = std::map<long, Integer>;

inline long lowest(const Laurent& k) { return k.begin()->first; }
inline long highest(const Laurent& k) { return k.rbegin()->first; }
inline long span(const Laurent& k) { return highest(k) - lowest(k); }
inline bool is_two_sided(const Laurent& k) { return lowest(k) < 0 && highest(k) > 0; }

inline Integer value_at_one(const Laurent& k) {
  Integer sum = 0;
  for (const auto& term : k) sum += term.second;
  return sum;
}

/// K'(1).
inline Integer drift(const Laurent& k) {
  Integer sum = 0;
  for (const auto& [exponent, coefficient] : k) sum += exponent * coefficient;
  return sum;
}

/// The largest s with K(x) a Laurent polynomial in x^s; 0 for a constant.
inline long exponent_gcd(const Laurent& k) {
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
inline Laurent deflated(const Laurent& k, long stride) {
  Laurent result;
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
