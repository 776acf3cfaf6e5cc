#include "algebra/src/linear/power_sums.hpp"

#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {

Poly integral_scale(const std::vector<Fraction>& e) {
  Poly scale = 1;
  for (long k = 1; k < std::ssize(e); ++k) {
    for (const Factor& factor : factors(e[k].denominator())) {
      scale = lcm(scale, power(factor.base, ceil_div(factor.exponent, k)));
    }
  }
  return scale;
}

std::vector<Poly> scaled_power_sums(const std::vector<Fraction>& e, const Poly& scale, long count,
                                    const Budget& budget) {
  std::vector<Poly> scaled;
  scaled.reserve(e.size());
  for (const Fraction& value : e)
    scaled.push_back(cleared(value, power(scale, std::ssize(scaled))));
  return power_sums_from_elementary(scaled, count, budget);
}

Bivariate from_power_sums(const std::vector<Poly>& sums, const Fraction& scale,
                          const Budget& budget) {
  const long degree = std::ssize(sums) - 1;
  const std::vector<Poly> e = elementary_from_power_sums(sums, degree, budget);
  std::vector<Fraction> monic(degree + 1);
  parallel_for(degree + 1, [&](long k) {
    budget.check();
    monic[degree - k] = Fraction(e[k] * power(scale.denominator(), k) * (k % 2 == 0 ? 1 : -1),
                                 power(scale.numerator(), k));
  });
  const Poly common = common_denominator(monic);
  Bivariate p;
  for (const Fraction& coefficient : monic) p.push_back(cleared(coefficient, common));
  return p;
}

}  // namespace nwalk
