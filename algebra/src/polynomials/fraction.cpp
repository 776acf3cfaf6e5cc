#include "algebra/src/polynomials/fraction.hpp"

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

Fraction Fraction::deflated(long stride) const {
  if (stride == 1) return *this;
  // Bring the denominator to a polynomial in x^stride; then only the numerator is sifted.
  Poly bottom = 1;
  for (const Factor& factor : factors(denominator())) {
    const Poly image = image_of_roots(Poly::monomial(stride), factor.base);
    bottom = lcm(bottom, power(image / gcd(image, image.derivative()), factor.exponent));
  }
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
