// Rational functions in one variable over the rationals, in lowest terms.
#pragma once

#include "algebra/src/polynomials/poly.hpp"

namespace nwalk {

class Fraction {
 public:
  Fraction() { fmpz_poly_q_init(&value_); }
  Fraction(const Poly& numerator, const Poly& denominator = 1);
  Fraction(long constant) : Fraction(Poly(constant)) {}
  Fraction(const Rational& constant) : Fraction(Poly(constant)) {}
  Fraction(const Fraction& other) : Fraction() { fmpz_poly_q_set(&value_, &other.value_); }
  Fraction(Fraction&& other) noexcept : Fraction() { fmpz_poly_q_swap(&value_, &other.value_); }
  Fraction& operator=(Fraction other) noexcept {
    fmpz_poly_q_swap(&value_, &other.value_);
    return *this;
  }
  ~Fraction() { fmpz_poly_q_clear(&value_); }

  /// x^exponent, of either sign.
  static Fraction monomial(long exponent);

  /// Both have integer coefficients.
  Poly numerator() const { return Poly(value_.num); }
  Poly denominator() const { return Poly(value_.den); }
  bool is_zero() const { return fmpz_poly_q_is_zero(&value_) != 0; }
  /// The least exponent of the expansion at 0; 0 for zero.
  long valuation() const { return numerator().valuation() - denominator().valuation(); }
  /// The coefficients of x^first ... x^(first + length - 1) in the expansion at 0, from x^0 on.
  Poly expansion(long first, long length) const;

  Fraction derivative() const;
  Fraction operator()(const Poly& inner) const;
  /// f(factor x) and f(1/x).
  Fraction rescaled(const Rational& factor) const;
  Fraction at_reciprocal() const;
  /// The least p for which p(x^stride) is a multiple of the denominator.
  Poly multiple_in(long stride) const;
  /// The terms x^(stride k) of the expansion at 0, as x^k.
  Fraction deflated(long stride) const;

  Fraction& operator+=(const Fraction& other);
  Fraction& operator-=(const Fraction& other);
  Fraction& operator*=(const Fraction& other);
  Fraction& operator/=(const Fraction& other);
  Fraction operator-() const { return Fraction() - *this; }
  friend Fraction operator+(Fraction a, const Fraction& b) { return std::move(a += b); }
  friend Fraction operator-(Fraction a, const Fraction& b) { return std::move(a -= b); }
  friend Fraction operator*(Fraction a, const Fraction& b) { return std::move(a *= b); }
  friend Fraction operator/(Fraction a, const Fraction& b) { return std::move(a /= b); }
  friend bool operator==(const Fraction& a, const Fraction& b) {
    return fmpz_poly_q_equal(&a.value_, &b.value_) != 0;
  }

 private:
  fmpz_poly_q_struct value_;
};

using Row = std::vector<Fraction>;

/// The least polynomial with integer coefficients that is a multiple of every denominator.
Poly common_denominator(const std::vector<Fraction>& fractions);

/// fraction * multiple, where `multiple` is a multiple of the denominator.
Poly cleared(const Fraction& fraction, const Poly& multiple);

}  // namespace nwalk
