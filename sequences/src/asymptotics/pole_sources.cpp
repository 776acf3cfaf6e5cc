// The poles of a rational function of high degree, which are known as balls only. Poles on one
// circle cannot then be compared, so those that differ by a root of unity are taken together from
// the start.
#include <algorithm>

#include "base/src/integers.hpp"
#include "sequences/src/asymptotics/sources.hpp"

namespace nwalk {
namespace {

/// The principal part in 1 - t / x.
LocalSeries principal_part(const Fraction& f, const Ball& x, long order) {
  const auto near = [&](const Poly& p, long zeros) {
    return expansion(p, Number(x), Chart::linear, order, zeros);
  };
  return near(f.numerator(), 0) * inverse(near(f.denominator(), order));
}

/// The poles exp(2 pi i (j + shift) / count) / growth for all j. The shift is 0 or 1/2.
Contribution on_one_circle(const Fraction& f, const Number& growth, long count,
                           const Rational& shift, long order, Lengths lengths) {
  const long modulus = std::lcm(count * shift.get_den().get_si(), lengths.modulus);
  require_modulus(modulus);
  std::vector<LocalSeries> parts;
  for (long j = 0; j < count; ++j) {
    parts.push_back(principal_part(f, Ball::turn((j + shift) / count) / growth.ball(), order));
  }
  Contribution result;
  for (long r = lengths.residue; r < modulus; r += lengths.modulus) {
    LocalSeries sum{-order, std::vector<Number>(order)};
    for (long j = 0; j < count; ++j) {
      const Number phase(Ball::turn(-(j + shift) * r / count));
      for (long k = 0; k < order; ++k) sum.terms[k] += parts[j].terms[k] * phase;
    }
    transfer(sum, 1, growth, {modulus, r}, result);
  }
  return result;
}

}  // namespace

std::vector<Source> pole_sources(const Fraction& f, Lengths lengths) {
  const Poly bottom = f.denominator();
  const long common = std::max(bottom.stride(), 1L);
  std::vector<Source> sources;
  for (const Factor& factor : factors(bottom.deflated(common))) {
    const long count = common * factor.base.stride();
    const long order = factor.exponent;
    for (const Number& y : Number::roots_of(factor.base.deflated(factor.base.stride()))) {
      const Ball size = power(y.ball().size(), Rational(-1, count));
      sources.push_back(
          {size, [=, &f](long) {
             if (acb_is_real(y.ball().raw()) != 0) {
               const bool negative = y.ball() < 0;
               const Number growth = power(negative ? -y : y, Rational(-1, count));
               return on_one_circle(f, growth, count, ratio(negative ? 1 : 0, 2), order, lengths);
             }
             Contribution result;
             for (long j = 0; j < count; ++j) {
               const Ball x = power(y.ball(), Rational(1, count)) * Ball::turn(ratio(j, count));
               transfer(principal_part(f, x, order), 1, Number(1 / x), lengths, result);
             }
             return result;
           }});
    }
  }
  return sources;
}

}  // namespace nwalk
