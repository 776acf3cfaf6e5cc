// Small helpers on machine and GMP integers.
#pragma once

#include <cmath>
#include <nwalk/numbers.hpp>

namespace nwalk {

/// 64 bits, and the type that GMP and FLINT take. std::uint64_t is another type on macOS.
using Word = unsigned long;

/// The residue in [0, m), for m > 0.
inline long floor_mod(long a, long m) {
  const long r = a % m;
  return r < 0 ? r + m : r;
}

inline long floor_div(long a, long m) { return (a - floor_mod(a, m)) / m; }
inline long ceil_div(long a, long m) { return -floor_div(-a, m); }

inline Integer floor_mod(const Integer& a, const Integer& m) {
  Integer r;
  mpz_fdiv_r(r.get_mpz_t(), a.get_mpz_t(), m.get_mpz_t());
  return r;
}

inline Integer floor_div(const Integer& a, const Integer& m) {
  Integer q;
  mpz_fdiv_q(q.get_mpz_t(), a.get_mpz_t(), m.get_mpz_t());
  return q;
}

inline Integer power(const Integer& base, long exponent) {
  Integer result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

/// a/b in lowest terms.
inline Rational ratio(const Integer& a, const Integer& b) {
  Rational result(a, b);
  result.canonicalize();
  return result;
}

inline Rational power(const Rational& base, long exponent) {
  const long size = std::abs(exponent);
  const Rational result(power(base.get_num(), size), power(base.get_den(), size));
  return exponent < 0 ? Rational(1 / result) : result;
}

inline Integer binomial(long n, long k) {
  Integer result;
  mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
}

/// The inverse of a modulo m, or 0 if there is none (m > 1).
inline Integer inverse_mod(const Integer& a, const Integer& m) {
  Integer result;
  return mpz_invert(result.get_mpz_t(), a.get_mpz_t(), m.get_mpz_t()) != 0 ? result : Integer(0);
}

inline Integer power_mod(const Integer& base, long exponent, const Integer& m) {
  Integer result;
  mpz_powm_ui(result.get_mpz_t(), base.get_mpz_t(), exponent, m.get_mpz_t());
  return result;
}

inline long bit_length(const Integer& a) {
  return static_cast<long>(mpz_sizeinbase(a.get_mpz_t(), 2));
}

/// log2 |a|, for a != 0 of any size.
inline double log2_of(const Integer& a) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, a.get_mpz_t());
  return std::log2(std::abs(mantissa)) + static_cast<double>(exponent);
}

/// For cost estimates and progress.
template <class Whole>
constexpr double real(Whole n) {
  return static_cast<double>(n);
}

}  // namespace nwalk
