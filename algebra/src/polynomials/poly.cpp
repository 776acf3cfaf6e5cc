#include "algebra/src/polynomials/poly.hpp"

#include <algorithm>
#include <numeric>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk {
namespace {

/// The bits of the longer of the two end coefficients, and of the denominator. Coefficients grow
/// with the powers of the weights, so this is near the largest, and costs no pass over them.
double weight_of(const Poly& p) {
  if (p.is_zero()) return 0;
  const fmpz* all = p.raw()->coeffs;
  return real(std::max(fmpz_bits(all), fmpz_bits(all + p.degree())) + fmpz_bits(p.raw()->den) - 2);
}

/// A fast product works in about this many times the room of its result.
constexpr double working_room = 4;

void about_to_build(double coefficients, double bits) {
  about_to_take(working_room * coefficients * (8 + bits / 8), "a polynomial");
}

}  // namespace

Poly::Poly(const Rational& constant) : Poly() { fmpq_poly_set_fmpq(&value_, Fmpq(constant)); }

Poly::Poly(const std::vector<Integer>& coefficients) : Poly() {
  const long length = std::ssize(coefficients);
  fmpq_poly_fit_length(&value_, length);
  for (long i = 0; i < length; ++i) fmpz_set_mpz(value_.coeffs + i, coefficients[i].get_mpz_t());
  _fmpq_poly_set_length(&value_, length);
  _fmpq_poly_normalise(&value_);
}

Poly::Poly(const std::vector<Rational>& coefficients) : Poly() {
  Integer common = 1;
  for (const Rational& c : coefficients) common = lcm(common, c.get_den());
  std::vector<Integer> numerators;
  numerators.reserve(coefficients.size());
  for (const Rational& c : coefficients) {
    numerators.emplace_back(common / c.get_den() * c.get_num());
  }
  *this = Poly(numerators) * Rational(1, common);
}

Poly::Poly(const fmpz_poly_struct* integral) : Poly() {
  fmpq_poly_set_fmpz_poly(&value_, integral);
}

Poly Poly::linear(const Rational& constant, const Rational& slope) {
  return Poly(slope).shifted(1) + constant;
}

long Poly::valuation() const {
  long exponent = 0;
  while (exponent < degree() && fmpz_is_zero(value_.coeffs + exponent)) ++exponent;
  return exponent;
}

long Poly::stride() const {
  long result = 0;
  for (long i = 1; i <= degree() && result != 1; ++i) {
    if (!fmpz_is_zero(value_.coeffs + i)) result = std::gcd(result, i);
  }
  return result;
}

Rational Poly::operator[](long exponent) const {
  if (exponent < 0) return 0;
  Fmpq coefficient;
  fmpq_poly_get_coeff_fmpq(coefficient, &value_, exponent);
  return to_rational(coefficient);
}

Integer Poly::numerator(long exponent) const {
  return exponent < 0 || exponent > degree() ? Integer(0) : to_integer(value_.coeffs + exponent);
}

std::vector<Rational> Poly::coefficients() const {
  std::vector<Rational> result;
  for (long i = 0; i <= degree(); ++i) result.push_back((*this)[i]);
  return result;
}

long Poly::bits() const { return std::abs(_fmpz_vec_max_bits(value_.coeffs, value_.length)); }

Rational Poly::operator()(const Rational& point) const {
  Fmpq result;
  fmpq_poly_evaluate_fmpq(result, &value_, Fmpq(point));
  return to_rational(result);
}

Poly Poly::operator()(const Poly& inner) const {
  Poly result;
  fmpq_poly_compose(result.raw(), &value_, inner.raw());
  return result;
}

Poly Poly::shifted(long places) const {
  Poly result;
  if (places >= 0) {
    fmpq_poly_shift_left(result.raw(), &value_, places);
  } else {
    fmpq_poly_shift_right(result.raw(), &value_, -places);
  }
  return result;
}

Poly Poly::truncated(long length) const {
  Poly result;
  fmpq_poly_set_trunc(result.raw(), &value_, std::max(length, 0L));
  return result;
}

Poly Poly::reversed() const {
  Poly result;
  fmpq_poly_reverse(result.raw(), &value_, value_.length);
  return result;
}

Poly Poly::rescaled(const Rational& factor) const {
  about_to_build(real(degree() + 1), weight_of(*this) + real(degree()) * weight_of(factor));
  Poly result;
  fmpq_poly_rescale(result.raw(), &value_, Fmpq(factor));
  return result;
}

Poly Poly::inflated(long stride) const {
  std::vector<Integer> spread(std::max(0L, degree() * stride + 1));
  for (long i = 0; i <= degree(); ++i) spread[i * stride] = numerator(i);
  return Poly(spread) * Rational(1, denominator());
}

Poly Poly::deflated(long stride) const {
  std::vector<Integer> kept;
  for (long i = 0; i <= degree(); i += stride) kept.push_back(numerator(i));
  return Poly(kept) * Rational(1, denominator());
}

Poly Poly::derivative() const {
  Poly result;
  fmpq_poly_derivative(result.raw(), &value_);
  return result;
}

Poly Poly::primitive() const {
  Poly result;
  fmpq_poly_primitive_part(result.raw(), &value_);
  return result;
}

Poly& Poly::operator+=(const Poly& other) {
  fmpq_poly_add(&value_, &value_, other.raw());
  return *this;
}

Poly& Poly::operator-=(const Poly& other) {
  fmpq_poly_sub(&value_, &value_, other.raw());
  return *this;
}

Poly& Poly::operator*=(const Poly& other) {
  about_to_build(real(degree() + other.degree() + 1), weight_of(*this) + weight_of(other));
  fmpq_poly_mul(&value_, &value_, other.raw());
  return *this;
}

std::optional<Poly> exact_quotient(const Poly& a, const Poly& b) {
  ensure(!b.is_zero(), "a divisor is not zero");
  const Poly divisor = b.primitive();
  FmpzPoly top;
  FmpzPoly bottom;
  FmpzPoly exact;
  fmpq_poly_get_numerator(top, a.raw());
  fmpq_poly_get_numerator(bottom, divisor.raw());
  if (fmpz_poly_divides(exact, top, bottom) == 0) return std::nullopt;
  return Poly(exact) * Rational(divisor.leading() / b.leading() / a.denominator());
}

Poly operator/(const Poly& a, const Poly& b) {
  // Most divisions are exact, and over the integers those avoid the growth of pseudo-division.
  if (std::optional<Poly> exact = exact_quotient(a, b)) return std::move(*exact);
  Poly result;
  fmpq_poly_div(result.raw(), a.raw(), b.raw());
  return result;
}

Poly operator%(const Poly& a, const Poly& b) {
  ensure(!b.is_zero(), "a divisor is not zero");
  Poly result;
  fmpq_poly_rem(result.raw(), a.raw(), b.raw());
  return result;
}

Poly power(const Poly& base, long exponent) {
  about_to_build(real(base.degree()) * real(exponent) + 1, weight_of(base) * real(exponent));
  Poly result;
  fmpq_poly_pow(result.raw(), base.raw(), exponent);
  return result;
}

Poly gcd(const Poly& a, const Poly& b) {
  Poly result;
  fmpq_poly_gcd(result.raw(), a.raw(), b.raw());
  return result.primitive();
}

Poly lcm(const Poly& a, const Poly& b) { return (a * (b / gcd(a, b))).primitive(); }

Poly inverse_mod(const Poly& a, const Poly& modulus) {
  Poly divisor;
  Poly inverse;
  Poly cofactor;
  fmpq_poly_xgcd(divisor.raw(), inverse.raw(), cofactor.raw(), (a % modulus).raw(), modulus.raw());
  ensure(divisor == 1, "a polynomial is invertible");
  return inverse;
}

Poly image_of_roots(const Poly& a, const Poly& modulus) {
  const long size = modulus.degree();
  if (size < 1) return 1;
  Owned<fmpq_mat_struct> times_a(fmpq_mat_init, size, size);
  Poly row = a % modulus;
  for (long i = 0; i < size; ++i, row = row.shifted(1) % modulus) {
    for (long j = 0; j < size; ++j) {
      fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(times_a, i, j), row.raw(), j);
    }
  }
  Poly result;
  fmpq_mat_charpoly(result.raw(), times_a);
  return result;
}

Poly series_product(const Poly& a, const Poly& b, long length) {
  about_to_build(real(std::min(length, a.degree() + b.degree() + 1)), weight_of(a) + weight_of(b));
  Poly result;
  if (length > 0) fmpq_poly_mullow(result.raw(), a.raw(), b.raw(), length);
  return result;
}

Poly series_quotient(const Poly& a, const Poly& b, long length) {
  ensure(b[0] != 0, "a series is invertible");
  Poly result;
  if (length > 0) fmpq_poly_div_series(result.raw(), a.raw(), b.raw(), length);
  return result;
}

std::vector<Factor> factors(const Poly& p) {
  if (p.degree() < 1) return {};
  FmpzPoly integral;
  fmpq_poly_get_numerator(integral, p.raw());
  Owned<fmpz_poly_factor_struct> found(fmpz_poly_factor_init);
  fmpz_poly_factor(found, integral);
  std::vector<Factor> result;
  for (long i = 0; i < found->num; ++i) {
    result.push_back({Poly(found->p + i).primitive(), found->exp[i]});
  }
  std::ranges::sort(result, [](const Factor& a, const Factor& b) { return a.base < b.base; });
  return result;
}

}  // namespace nwalk
