// [x^0] c(n, x) K(x)^n is an integral on a small circle. Widening the circle to the saddle point of
// K leaves minus the residues at the poles that it passes, half of those that it meets, and a
// principal value that Laplace's method expands.
#include <algorithm>

#include "base/src/integers.hpp"
#include "kernel/src/singularities/sources.hpp"

namespace nwalk {
namespace {

/// log(K(x e^z) / K(x)), from z^0.
LocalSeries log_kernel(const Laurent& kernel, const Number& x, long size) {
  const LocalSeries k = relative_kernel(kernel, x, size);
  LocalSeries log{0, {0}};
  for (long i = 1; i < size; ++i) {
    Number sum = k[i];
    for (long j = 1; j < i; ++j) sum += log[j] * k[i - j] * ratio(-j, i);
    log.terms.push_back(sum);
  }
  return log;
}

/// (-1)^j (2j - 1)!!, for j of either sign: the finite part of a Gaussian moment.
Rational moment(long j) {
  Rational value = 1;
  for (long i = 0; i < j; ++i) value *= -(2 * i + 1);
  for (long i = 0; i > j; --i) value /= -(2 * i - 1);
  return value;
}

/// With x = tau e^z and log K = log K(tau) + variance z^2 / 2 + g(z), the term n^(p+m) z^(2j) of
/// c g^m / m! gives moment(j) n^(p+m-j) / variance^j, over sqrt(2 pi variance n).
void add_saddle(const Laurent& kernel, const Number& tau, const Number& growth,
                const std::vector<Fraction>& c, Lengths lengths, long orders, Contribution& into) {
  std::optional<long> top;  // the highest p + m - j
  for (long p = 0; p < std::ssize(c); ++p) {
    if (c[p].is_zero()) continue;
    const long highest = p + floor_div(-expansion(c[p], tau, Chart::logarithmic, 1).first, 2);
    top = std::max(top.value_or(highest), highest);
  }
  if (!top) return;
  const long size = 2 * orders + 2;
  const LocalSeries log = log_kernel(kernel, tau, size + 3);
  const Number variance = log[2] * 2;
  const LocalSeries g{3, {log.terms.begin() + 3, log.terms.end()}};
  std::vector<Number> sums(orders);
  for (long p = 0; p < std::ssize(c); ++p) {
    if (c[p].is_zero()) continue;
    LocalSeries term = expansion(c[p], tau, Chart::logarithmic, size);
    for (long m = 0; m < size; ++m, term = term * g * Rational(1, m)) {
      for (long order = 0; order < orders; ++order) {
        const long j = p + m - *top + order;
        if (2 * j >= term.first) sums[order] += term[2 * j] * power(variance, -j) * moment(j);
      }
    }
  }
  const Number square = 1 / (variance * 2);
  const Ball root = power(square.ball(), Rational(1, 2));
  for (long order = 0; order < orders; ++order) {
    into.pieces.push_back({times_root(sums[order] * lengths.modulus, square, root), growth,
                           *top - order - Rational(1, 2), true, lengths});
  }
  into.tails.push_back({*top - orders - Rational(1, 2), lengths});
}

/// -share times the residue at the pole.
Contribution residue(const Laurent& kernel, const std::vector<Fraction>& c, const Number& pole,
                     const Number& growth, const Rational& share) {
  std::map<long, Number> by_power;
  for (long p = 0; p < std::ssize(c); ++p) {
    const long order = expansion(c[p].denominator(), pole, Chart::logarithmic, 1).first;
    if (order == 0) continue;
    const LocalSeries log = log_kernel(kernel, pole, order);
    LocalSeries term = expansion(c[p], pole, Chart::logarithmic, order);
    for (long m = 0; m < order; ++m, term = term * log * Rational(1, m))
      by_power[p + m] += term[-1];
  }
  Contribution result;
  for (const auto& [p, constant] : by_power)
    result.pieces.push_back({constant * Rational(-share), growth, p});
  return result;
}

/// 1 inside the circle of the saddle, 1/2 on it, and 0 outside. Nothing if exact numbers that could
/// tell are too costly.
std::optional<Rational> share_of(const Laurent& kernel, const Number& tau, const Number& pole) {
  const Ball size = pole.ball().size();
  if (size < tau.ball()) return 1;
  if (tau.ball() < size) return 0;
  if (are_surely_equal(power(pole, period(kernel)), power(tau, period(kernel))))
    return Rational(1, 2);
  const Number square = pole * pole.conjugate();
  if (are_surely_equal(square, tau * tau)) return Rational(1, 2);
  if (square.is_exact() && tau.is_exact()) throw NeedPrecision();
  return std::nullopt;
}

/// For a kernel with exponents of one sign, the circle shrinks to 0 or grows to infinity, where K
/// tends to its constant term k. The sum over n is then k^n times a polynomial in n.
Source limit_source(const Laurent& kernel, const std::vector<Fraction>& c) {
  const bool outward = lowest(kernel) < 0;
  const Laurent inward = outward ? deflated(kernel, -1) : kernel;
  const Rational level = kernel.contains(0) ? kernel.at(0) : 0;
  return {level, [=](long) {
            const Poly excess = polynomial_part(inward) * Rational(1 / level) - 1;
            Poly in_n;
            for (long p = 0; p < std::ssize(c); ++p) {
              const Fraction f = outward ? c[p].at_reciprocal() : c[p];
              const long pole = std::max(0L, -f.valuation());
              Poly term = f.expansion(-pole, pole + 1);
              Poly choose = 1;  // binomial(n, m)
              for (long m = 0; m <= pole; ++m) {
                in_n += choose.shifted(p) * term[pole];
                term = series_product(term, excess, pole + 1);
                choose *= Poly::linear(ratio(-m, m + 1), Rational(1, m + 1));
              }
            }
            Contribution result;
            for (long p = 0; p <= in_n.degree(); ++p) result.pieces.push_back({in_n[p], level, p});
            return result;
          }};
}

/// If K(tau^2 / x) = K(x), a c that changes sign under that map has the principal value 0, which no
/// number of terms would show.
std::vector<Fraction> symmetrized(std::vector<Fraction> c, const Laurent& kernel,
                                  const Number& tau) {
  const std::optional<Rational> square = (tau * tau).rational();
  const auto mirrored = [&](const Fraction& f) { return f.rescaled(*square).at_reciprocal(); };
  if (!square || mirrored(to_fraction(kernel)) != to_fraction(kernel)) return c;
  for (Fraction& f : c) {
    if ((f + mirrored(f)).is_zero()) f = 0;
  }
  return c;
}

/// The terms of f whose exponent is e modulo the stride.
Fraction section_of(const Fraction& f, long e, long stride) {
  return (f * Fraction::monomial(-e)).deflated(stride)(Poly::monomial(stride)) *
         Fraction::monomial(e);
}

}  // namespace

Source saddle_source(const Laurent& kernel,
                     const std::function<std::vector<Fraction>(long)>& section) {
  const Number tau = saddle_point(kernel);
  const Number growth = evaluate(kernel, tau);
  return {growth.ball(), [=](long orders) {
            Contribution result;
            const long stride = period(kernel);
            for (long r = 0; r < stride; ++r) {
              const auto c =
                  symmetrized(section(floor_mod(-r * lowest(kernel), stride)), kernel, tau);
              add_saddle(kernel, tau, growth, c, {stride, r}, orders, result);
            }
            return result;
          }};
}

std::vector<Source> sources_of(const KernelForm& form) {
  std::vector<Source> sources;
  // One field for each pole, so that the residues of different kernels add up within it.
  std::map<Poly, std::vector<Number>> roots;
  const auto poles_of = [&](const Poly& denominator) {
    std::vector<Number> poles;
    for (const Factor& factor : factors(denominator.shifted(-denominator.valuation()))) {
      if (!roots.contains(factor.base)) roots[factor.base] = Number::roots_of(factor.base);
      poles.insert(poles.end(), roots[factor.base].begin(), roots[factor.base].end());
    }
    return poles;
  };
  for (const Number& pole : poles_of(form.rational.denominator())) {
    sources.push_back(
        {1 / pole.ball().size(), [&form, pole](long) {
           const long order = expansion(form.rational.denominator(), pole, Chart::linear, 1).first;
           Contribution result;
           transfer(expansion(form.rational, pole, Chart::linear, order), 1, 1 / pole, {}, result);
           return result;
         }});
  }
  for (const auto& entry : form.kernels) {
    const Laurent& kernel = entry.first;
    const auto c = std::make_shared<const std::vector<Fraction>>(in_powers_of_n(entry.second));
    const auto section = [c, &kernel](long e) {
      std::vector<Fraction> kept;
      for (const Fraction& f : *c) kept.push_back(section_of(f, e, period(kernel)));
      return kept;
    };
    const bool two_sided = is_two_sided(kernel);
    sources.push_back(two_sided ? saddle_source(kernel, section) : limit_source(kernel, *c));
    if (lowest(kernel) >= 0) continue;
    const Number tau = two_sided ? saddle_point(kernel) : 0;
    for (const Number& pole : poles_of(common_denominator(*c))) {
      const Number growth = evaluate(kernel, pole);
      if ((two_sided && tau.ball() < pole.ball().size()) || growth.is_zero()) continue;
      sources.push_back({growth.ball().size(), [=, &kernel](long) {
                           const std::optional<Rational> share =
                               two_sided ? share_of(kernel, tau, pole) : 1;
                           Contribution whole =
                               residue(kernel, *c, pole, growth, share.value_or(1));
                           if (share || whole.pieces.empty()) return whole;
                           return Contribution{{}, {{whole.pieces.back().power, {}}}};
                         }});
    }
  }
  return sources;
}

}  // namespace nwalk
