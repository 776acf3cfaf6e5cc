// Polynomials and truncated power series in one variable over the rationals.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "algebra/src/polynomials/flint.hpp"

namespace nwalk {

class Poly {
 public:
  Poly() { fmpq_poly_init(&value_); }
  Poly(long constant) : Poly() { fmpq_poly_set_si(&value_, constant); }
  Poly(const Rational& constant);
  Poly(const Integer& constant) : Poly(Rational(constant)) {}
  /// From the coefficients, the constant first.
  explicit Poly(const std::vector<Rational>& coefficients);
  explicit Poly(const std::vector<Integer>& coefficients);
  explicit Poly(const fmpz_poly_struct* integral);
  Poly(const Poly& other) : Poly() { fmpq_poly_set(&value_, &other.value_); }
  Poly(Poly&& other) noexcept : Poly() { fmpq_poly_swap(&value_, &other.value_); }
  Poly& operator=(Poly other) noexcept {
    fmpq_poly_swap(&value_, &other.value_);
    return *this;
  }
  ~Poly() { fmpq_poly_clear(&value_); }

  static Poly monomial(long exponent) { return Poly(1).shifted(exponent); }
  static Poly linear(const Rational& constant, const Rational& slope);

  /// -1 for zero.
  long degree() const { return fmpq_poly_degree(&value_); }
  /// The least exponent; 0 for zero.
  long valuation() const;
  /// The gcd of the exponents; 0 for a constant.
  long stride() const;
  bool is_zero() const { return degree() < 0; }
  /// Any index: 0 outside the support.
  Rational operator[](long exponent) const;
  Rational leading() const { return (*this)[degree()]; }
  /// The common denominator of the coefficients, and one coefficient times it.
  Integer denominator() const { return to_integer(fmpq_poly_denref(&value_)); }
  Integer numerator(long exponent) const;
  /// The constant first.
  std::vector<Rational> coefficients() const;
  /// The size of the largest numerator.
  long bits() const;

  Rational operator()(const Rational& point) const;
  Poly operator()(const Poly& inner) const;

  /// Times x^places; terms that would get a negative exponent are dropped.
  Poly shifted(long places) const;
  Poly truncated(long length) const;
  /// x^degree p(1/x).
  Poly reversed() const;
  /// p(factor x).
  Poly rescaled(const Rational& factor) const;
  /// p(x^stride), and its inverse: the terms x^(stride k), as x^k.
  Poly inflated(long stride) const;
  Poly deflated(long stride) const;
  Poly derivative() const;
  /// Coprime integer coefficients with a positive leading one.
  Poly primitive() const;

  Poly& operator+=(const Poly& other);
  Poly& operator-=(const Poly& other);
  Poly& operator*=(const Poly& other);
  Poly operator-() const { return Poly() - *this; }
  friend Poly operator+(Poly a, const Poly& b) { return std::move(a += b); }
  friend Poly operator-(Poly a, const Poly& b) { return std::move(a -= b); }
  friend Poly operator*(Poly a, const Poly& b) { return std::move(a *= b); }
  /// Euclidean quotient and remainder.
  friend Poly operator/(const Poly& a, const Poly& b);
  friend Poly operator%(const Poly& a, const Poly& b);
  friend bool operator==(const Poly& a, const Poly& b) {
    return fmpq_poly_equal(a.raw(), b.raw()) != 0;
  }
  /// Some total order, for maps.
  friend bool operator<(const Poly& a, const Poly& b) {
    return fmpq_poly_cmp(a.raw(), b.raw()) < 0;
  }

  fmpq_poly_struct* raw() { return &value_; }
  const fmpq_poly_struct* raw() const { return &value_; }

 private:
  fmpq_poly_struct value_;
};

Poly power(const Poly& base, long exponent);
/// Both primitive.
Poly gcd(const Poly& a, const Poly& b);
Poly lcm(const Poly& a, const Poly& b);
/// The inverse of a modulo a coprime polynomial.
Poly inverse_mod(const Poly& a, const Poly& modulus);
/// The monic polynomial whose roots are a(r), for the roots r of `modulus`.
Poly image_of_roots(const Poly& a, const Poly& modulus);

/// The first `length` terms of a b, and of a / b where b(0) != 0.
Poly series_product(const Poly& a, const Poly& b, long length);
Poly series_quotient(const Poly& a, const Poly& b, long length);

/// Nothing if there is a remainder.
std::optional<Poly> exact_quotient(const Poly& a, const Poly& b);

struct Factor {
  Poly base;  ///< Irreducible and primitive.
  long exponent = 0;
};
/// The factors of positive degree, by increasing degree.
std::vector<Factor> factors(const Poly& p);

}  // namespace nwalk
