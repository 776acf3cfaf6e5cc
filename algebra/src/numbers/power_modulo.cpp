// The norm of a polynomial is the sum of the sizes of all its terms. If h has the norm 1, then
// replacing x^c by h_1 x^(c-1) + ... + h_c raises no norm. So any quotient will do for a bound:
// what it leaves above x^(c-1) is counted as an error.
#include "algebra/src/numbers/power_modulo.hpp"

#include <algorithm>

#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// From this length on, the products of rows are worth a second thread.
constexpr long least_parallel_length = 200;

/// For each power of the local variable, a polynomial in units of 2^-precision.
using Fixed = std::vector<Poly>;

Fixed each_row(Fixed a, const std::function<Poly(const Poly&)>& change) {
  for (Poly& row : a) row = change(row);
  return a;
}

Fixed difference(Fixed a, const Fixed& b) {
  for (std::size_t k = 0; k < a.size(); ++k) a[k] -= b[k];
  return a;
}

Integer norm_in_units(const Fixed& a) {
  Fmpz sum;
  for (const Poly& row : a) {
    for (long i = 0; i <= row.degree(); ++i) {
      const fmpz* term = row.raw()->coeffs + i;
      (fmpz_sgn(term) < 0 ? fmpz_sub : fmpz_add)(sum, sum, term);
    }
  }
  return to_integer(sum);
}

/// Each term is rounded by less than a unit.
Fixed rounded_product(const Fixed& a, const Fixed& b) {
  const bool is_a_square = &a == &b;
  std::vector<std::pair<long, long>> pairs;
  for (long i = 0; i < std::ssize(a); ++i) {
    for (long j = is_a_square ? i : 0; i + j < std::ssize(a); ++j) pairs.emplace_back(i, j);
  }
  std::vector<Poly> products(pairs.size());
  const auto multiply = [&](long first, long end) {
    for (long p = first; p < end; ++p) products[p] = a[pairs[p].first] * b[pairs[p].second];
  };
  if (a[0].degree() < least_parallel_length) {
    multiply(0, std::ssize(pairs));
  } else {
    parallel_ranges(std::ssize(pairs), 1, multiply);
  }
  Fixed sum(a.size());
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    const auto [i, j] = pairs[p];
    sum[i + j] += products[p];
    if (is_a_square && i != j) sum[i + j] += products[p];
  }
  for (Poly& row : sum) {
    _fmpz_vec_scalar_tdiv_q_2exp(row.raw()->coeffs, row.raw()->coeffs, row.degree() + 1,
                                 Numerics::precision());
    _fmpq_poly_normalise(row.raw());
  }
  return sum;
}

/// Adds to `error` a bound on what the rounding and the radii are, in units.
Poly in_units(const Balls& row, Integer& error) {
  std::vector<Integer> units;
  Ball radii = std::ssize(row);
  Fmpz whole;
  for (Ball scaled : row) {
    acb_mul_2exp_si(scaled.raw(), scaled.raw(), Numerics::precision());
    if (acb_is_finite(scaled.raw()) == 0) throw NeedPrecision();
    arf_get_fmpz(whole, arb_midref(acb_realref(scaled.raw())), ARF_RND_DOWN);
    units.push_back(to_integer(whole));
    radii = radii + (scaled - scaled.midpoint()).size();
  }
  arb_get_ubound_arf(arb_midref(acb_realref(radii.raw())), acb_realref(radii.raw()), 64);
  error += Integer(radii.centre()) + 1;
  return Poly(units);
}

class FixedPowers {
 public:
  explicit FixedPowers(const SeriesRows& h) : c_(std::ssize(h[0])), modulus_(h.size()) {
    for (std::size_t k = 0; k < h.size(); ++k)
      modulus_[k] = -in_units({h[k].rbegin(), h[k].rend()}, modulus_error_);
    // One reduction replaces x^c at most c times over, and then raises a norm by e^(1/8) < 8/7.
    if (8 * c_ * (norm_in_units(modulus_) + modulus_error_ - one_) > one_) throw NeedPrecision();
    modulus_[0] += Poly(one_).shifted(c_);
  }

  SeriesRows power(long exponent) {
    long squarings = 0;
    while (exponent >> squarings >= c_) ++squarings;
    power_ = constant(one_);
    power_[0] = power_[0].shifted(exponent >> squarings);
    if (squarings > 0) {
      reciprocal_ = each_row(reversed_reciprocal(c_), [&](auto& row) { return turned(row, c_); });
    }
    while (squarings-- > 0) square_and_shift(exponent >> squarings & 1);
    const Ball unit = ratio(1, one_);
    const Ball error = Rational(error_);
    SeriesRows result;
    for (const Poly& row : power_) {
      Balls& balls = result.emplace_back();
      for (long i = 0; i < c_; ++i) balls.push_back(Ball(row[i]).widened(error).real_part() * unit);
    }
    return result;
  }

 private:
  Fixed constant(const Integer& units) const {
    Fixed result(modulus_.size());
    result[0] = units;
    return result;
  }

  /// The terms of a list of this length in the opposite order.
  static Poly turned(const Poly& row, long length) {
    return row.reversed().shifted(length - 1 - row.degree());
  }

  /// About 1 / (1 - h_1 x - ... - h_c x^c), by Newton's method.
  Fixed reversed_reciprocal(long length) const {
    if (length == 1) return constant(one_);
    const auto cut = [&](const Poly& row) { return row.truncated(length); };
    const Fixed half = reversed_reciprocal((length + 1) / 2);
    const Fixed bottom = each_row(modulus_, [&](auto& row) { return cut(turned(row, c_ + 1)); });
    const Fixed excess = difference(each_row(rounded_product(bottom, half), cut), constant(one_));
    return difference(half, each_row(rounded_product(excess, half), cut));
  }

  void square_and_shift(long places) {
    Numerics::budget().check();
    const long rounding = 2 * c_ * std::ssize(modulus_);
    error_ = (2 * norm_in_units(power_) + error_) * error_ / one_ + 1 + rounding;
    const auto shifted = [](const Fixed& a, long by) {
      return each_row(a, [by](const Poly& row) { return row.shifted(by); });
    };
    const Fixed square = shifted(rounded_product(power_, power_), places);
    const Fixed quotient = shifted(rounded_product(shifted(square, -c_), reciprocal_), 1 - c_);
    const Fixed rest = difference(square, rounded_product(quotient, modulus_));
    error_ += norm_in_units(quotient) * modulus_error_ / one_ + 1 + rounding;
    error_ = (error_ + norm_in_units(shifted(rest, -c_))) * 8 / 7 + 1;
    if (error_ > one_) throw NeedPrecision();
    power_ = each_row(rest, [&](const Poly& row) { return row.truncated(c_); });
  }

  long c_;
  Integer one_ = Integer(1) << Numerics::precision();
  Fixed modulus_;
  Integer modulus_error_;
  Fixed reciprocal_;  ///< About the quotient of x^(2c - 1) by the modulus.
  Fixed power_;
  Integer error_;  ///< At least the norm of what `power_` is off by.
};

}  // namespace

SeriesRows power_modulo(const SeriesRows& h, long exponent) {
  return FixedPowers(h).power(exponent);
}

}  // namespace nwalk
