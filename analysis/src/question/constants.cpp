#include "analysis/src/question/constants.hpp"

#include <algorithm>

#include "base/src/integers.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

/// n = outside^2 * inside, with the squares of small primes and a square cofactor taken out.
std::pair<Integer, Integer> split_square(Integer n) {
  Integer outside = 1;
  Integer inside = 1;
  for (ulong p = 2; p < 20'000 && p <= n; p = n_nextprime(p, 1)) {
    const long count = mpz_remove(n.get_mpz_t(), n.get_mpz_t(), Integer(p).get_mpz_t());
    outside *= power(Integer(p), count / 2);
    if (count % 2 == 1) inside *= p;
  }
  return mpz_perfect_square_p(n.get_mpz_t()) != 0
             ? std::pair<Integer, Integer>(outside * sqrt(n), inside)
             : std::pair<Integer, Integer>(outside, inside * n);
}

/// If the minimal polynomial is linear or quadratic in a power of x.
std::optional<Surd> surd_of(const Poly& minimal, const Ball& value) {
  const long index = minimal.degree() == 2 ? 1 : minimal.stride();
  const Poly p = minimal.deflated(index);
  if (p.degree() > 2) return std::nullopt;
  Surd surd{value < 0 ? -1 : 1, -p[0] / p.leading(), 0, 1, index};
  if (p.degree() == 2) {
    const auto [outside, inside] = split_square(Integer(p[1] * p[1] - 4 * p[0] * p[2]));
    surd.rational = -p[1] / (2 * p[2]);
    const Ball offset = power(value, index) - surd.rational;
    if (offset.contains_zero()) throw NeedPrecision();
    surd.multiple = (offset < 0 ? -outside : outside) / (2 * p[2]);
    surd.radicand = inside;
  }
  if (surd.sign < 0 && index % 2 == 1) {
    surd.rational = -surd.rational;
    surd.multiple = -surd.multiple;
  }
  return surd;
}

/// A tiny or huge ball is scaled first, since its centre as a fraction could have a billion digits.
std::string ball_text(const Ball& value, long digits) {
  const long plain_bits = 10'000 + 8 * digits;
  const long bits = arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(value.raw())));
  if (value.contains_zero() || std::abs(bits) < plain_bits)
    return decimal_text(value.centre(), digits);
  const auto tens = static_cast<long>(real(-plain_bits / 2 - bits) * std::log10(2.0));
  const std::string text = decimal_text((value * power(Ball(10), tens)).centre(), digits);
  const std::size_t mark = text.find('e') + 1;
  return text.substr(0, mark) + text_of(std::stol(text.substr(mark)) - tens);
}

}  // namespace

void check_digits(long digits) {
  if (digits < 1) fail_input("there must be at least one digit");
  if (digits > 100'000) fail_limit("the number of digits is past the limit of 100000");
}

Constant exact_constant(const Number& value, bool over_root_pi, long digits) {
  return constant_times_pi(value, over_root_pi ? Rational(-1, 2) : 0, digits);
}

Constant constant_times_pi(const Number& value, const Rational& pi_power, long digits) {
  Constant result{"0", pi_power};
  if (const auto rational = value.rational(); rational && pi_power == 0) {
    result.decimal = short_decimal_text(*rational, digits);
  } else {
    const Ball whole = (value.ball() * power(Ball::pi(), result.pi_power)).real_part();
    if (real(whole.accuracy()) < 3.33 * real(digits) + 24) throw NeedPrecision();
    result.decimal = ball_text(whole, digits);
  }
  if (const Poly minimal = value.minimal_polynomial(); !minimal.is_zero()) {
    result.minimal_polynomial = minimal.coefficients();
    result.surd = surd_of(minimal, value.ball());
  }
  return result;
}

}  // namespace nwalk
