#include "algebra/src/polynomials/fraction.hpp"

#include <numeric>

#include "base/src/fail.hpp"

namespace nwalk {

Fraction::Fraction(const Poly& numerator, const Poly& denominator) : Fraction() {
  ensure(!denominator.is_zero(), "a denominator is not zero");
  fmpq_poly_get_numerator(value_.num, numerator.raw());
  fmpq_poly_get_numerator(value_.den, denominator.raw());
  fmpz_poly_scalar_mul_fmpz(value_.num, value_.num, fmpq_poly_denref(denominator.raw()));
  fmpz_poly_scalar_mul_fmpz(value_.den, value_.den, fmpq_poly_denref(numerator.raw()));
  fmpz_poly_q_canonicalise(&value_);
}

Fraction Fraction::monomial(long exponent) {
  return exponent >= 0 ? Fraction(Poly::monomial(exponent))
                       : Fraction(1, Poly::monomial(-exponent));
}

Poly Fraction::expansion(long first, long length) const {
  const Poly bottom = denominator();
  const long pole = bottom.valuation();
  return series_quotient(numerator(), bottom.shifted(-pole), first + length + pole)
      .shifted(-pole - first);
}

Fraction Fraction::derivative() const {
  Fraction result;
  fmpz_poly_q_derivative(&result.value_, &value_);
  return result;
}

Fraction Fraction::operator()(const Poly& inner) const {
  return {numerator()(inner), denominator()(inner)};
}

Fraction Fraction::rescaled(const Rational& factor) const {
  return {numerator().rescaled(factor), denominator().rescaled(factor)};
}

Fraction Fraction::at_reciprocal() const {
  const Poly top = numerator();
  const Poly bottom = denominator();
  return Fraction(top.reversed(), bottom.reversed()) * monomial(bottom.degree() - top.degree());
}

// The power sums of the roots to the power `stride` are among those of the roots.
Poly Fraction::multiple_in(long stride) const {
  const Poly whole = denominator();
  const long pole = whole.valuation();
  Poly bottom = 1;
  for (const Factor& factor : factors(whole.shifted(-pole))) {
    const long shared = std::gcd(stride, factor.base.stride());
    const Poly base = factor.base.deflated(shared);
    Poly sums;
    fmpq_poly_power_sums(sums.raw(), base.raw(), base.degree() * (stride / shared) + 1);
    Poly image;
    fmpq_poly_power_sums_to_poly(image.raw(), sums.deflated(stride / shared).raw());
    bottom = lcm(bottom, power(image / gcd(image, image.derivative()), factor.exponent));
  }
  return bottom.shifted((pole + stride - 1) / stride);
}

Fraction Fraction::deflated(long stride) const {
  if (stride == 1) return *this;
  const Poly bottom = multiple_in(stride);  // Then only the numerator is sifted.
  return {cleared(*this, bottom.inflated(stride)).deflated(stride), bottom};
}

Fraction& Fraction::operator+=(const Fraction& other) {
  fmpz_poly_q_add(&value_, &value_, &other.value_);
  return *this;
}

Fraction& Fraction::operator-=(const Fraction& other) {
  fmpz_poly_q_sub(&value_, &value_, &other.value_);
  return *this;
}

Fraction& Fraction::operator*=(const Fraction& other) {
  fmpz_poly_q_mul(&value_, &value_, &other.value_);
  return *this;
}

Fraction& Fraction::operator/=(const Fraction& other) {
  ensure(!other.is_zero(), "a divisor is not zero");
  fmpz_poly_q_div(&value_, &value_, &other.value_);
  return *this;
}

Poly common_denominator(const std::vector<Fraction>& fractions) {
  Poly common = 1;
  for (const Fraction& fraction : fractions) {
    common *= Fraction(common, fraction.denominator()).denominator();
  }
  return common;
}

Poly cleared(const Fraction& fraction, const Poly& multiple) {
  return fraction.numerator() * (multiple / fraction.denominator());
}

}  // namespace nwalk
