// A polynomial that cancels a closed form, from the power sums of all its conjugates.
//
// The conjugates are first multiplied by a polynomial that makes them integral over Q[t], so all
// power sums are polynomials. For a sum of independent parts, the exponential generating functions
// of the power sums multiply.
#include "algebra/src/equations/closed_form.hpp"
#include "algebra/src/equations/extension.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// A series in s, with coefficients in Q[t], known to a length that its users fix.
struct Egf {
  std::vector<Poly> terms;

  Egf() = default;
  Egf(const Rational& constant) : terms{constant} {}

  Egf& operator+=(const Egf& other) {
    terms.resize(std::max(terms.size(), other.terms.size()));
    for (std::size_t k = 0; k < other.terms.size(); ++k) terms[k] += other.terms[k];
    return *this;
  }
  friend Egf operator*(Egf a, const Rational& factor) {
    for (Poly& term : a.terms) term *= factor;
    return a;
  }
};

Egf product(const Egf& a, const Egf& b, const Budget& budget) {
  Egf result;
  result.terms.resize(std::max(a.terms.size(), b.terms.size()));
  parallel_for(std::ssize(result.terms), [&](long k) {
    for (long i = 0; i <= k; ++i) {
      budget.check();
      if (i < std::ssize(a.terms) && k - i < std::ssize(b.terms)) {
        result.terms[k] += a.terms[i] * b.terms[k - i] * binomial(k, i);
      }
    }
  });
  return result;
}

/// The elementary symmetric functions of a function at all roots of its kernel.
std::vector<Fraction> symmetric_functions(const OverSmallRoots& term, const Budget& budget) {
  const Extension field(kernel_polynomial(term.kernel), budget);
  const Extension::Element value = field.at_root(term.function);
  std::vector<Fraction> sums{field.degree()};
  for (auto powered = value; std::ssize(sums) <= field.degree();) {
    sums.push_back(field.trace(powered));
    if (std::ssize(sums) <= field.degree()) powered = field.product(powered, value);
  }
  return elementary_from_power_sums(sums, field.degree(), budget);
}

/// The least `scale` for which each scale^k e_k is a polynomial.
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

/// The polynomial in F whose roots z = scale F have these power sums.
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

Bivariate of_product(const ClosedForm& form, long degree, const Budget& budget) {
  const long small = form.product->roots();
  const std::vector<Fraction> e = symmetric_functions(*form.product, budget);
  const Poly scale = integral_scale(e);
  const std::vector<Poly> all = scaled_power_sums(e, scale, small * degree, budget);
  std::vector<Poly> sums(degree + 1);
  parallel_for(degree + 1, [&](long k) {
    std::vector<Poly> of_powers;
    for (long i = 0; i <= small; ++i) of_powers.push_back(all[i * k]);
    sums[k] = elementary_from_power_sums(of_powers, small, budget).back();
  });
  return from_power_sums(sums, power(scale, small) / form.radical.rational_part(), budget);
}

Bivariate of_sum(const ClosedForm& form, long degree, const Budget& budget) {
  Poly scale = 1;
  for (const auto& term : form.radical.terms()) scale = lcm(scale, term.second.denominator());
  std::vector<std::vector<Fraction>> parts;
  for (const OverSmallRoots& sum : form.sums) {
    scale = lcm(scale, integral_scale(parts.emplace_back(symmetric_functions(sum, budget))));
  }
  const double size = real(degree * degree) * real(scale.degree() * (scale.bits() + 8));
  budget.require_seconds(1e-10 * real(degree * degree) * size, "the minimal polynomial");
  Egf total;
  const Radical scaled = form.radical * Fraction(scale);
  Radical powered = form.radical.degree();
  for (long k = 0; k <= degree; ++k) {
    budget.check();
    if (k > 0) powered = powered * scaled;
    total.terms.push_back(cleared(powered.rational_part(), 1));
  }
  const auto times = [&](const Egf& a, const Egf& b) { return product(a, b, budget); };
  for (long i = 0; i < std::ssize(parts); ++i) {
    // The sum of exp(s (y_1 + ... + y_c)) over all choices is e_c of the exp(s y).
    const long small = form.sums[i].roots();
    const std::vector<Poly> all = scaled_power_sums(parts[i], scale, degree, budget);
    std::vector<Egf> sums(small + 1);
    for (long m = 1; m <= small; ++m) {
      for (long k = 0; k <= degree; ++k) sums[m].terms.push_back(all[k] * power(Integer(m), k));
    }
    total = times(total, elementary_from_power_sums(sums, small, budget, times).back());
  }
  return from_power_sums(total.terms, scale, budget);
}

}  // namespace

// K G(t^K) is the sum of F(w t) over the K-th roots of unity w. So the series of the power sums is
// the product of E(s, w t), which is exp(K times the terms in t^K of log E).
Bivariate section_annihilator(const Bivariate& p, long stride, const Budget& budget) {
  const long own = std::ssize(p) - 1;
  const Integer bound = power(Integer(own), std::min(stride, 1000L));
  require_degree(bound, budget);
  const long degree = bound.get_si();
  std::vector<Fraction> e;
  for (long k = 0; k <= own; ++k) e.emplace_back(p[own - k] * (k % 2 == 0 ? 1 : -1), p.back());
  const Poly scale = Fraction(1, integral_scale(e)).multiple_in(stride);
  const std::vector<Poly> sums = scaled_power_sums(e, scale.inflated(stride), degree, budget);
  // With E = own * exp(L), the derivative in s gives both L from E and the product from L.
  std::vector<Poly> logarithm(degree + 1);
  std::vector<Poly> result{bound};
  for (long k = 1; k <= degree; ++k) {
    budget.report("annihilating polynomial", real(k) / real(degree));
    Poly rest = sums[k];
    for (long i = 1; i < k; ++i) rest -= logarithm[i] * sums[k - i] * binomial(k - 1, i - 1);
    logarithm[k] = rest * Rational(1, own);
    Poly next;
    for (long i = 1; i <= k; ++i) {
      next +=
          logarithm[i].deflated(stride) * result[k - i] * Integer(stride * binomial(k - 1, i - 1));
    }
    result.push_back(next);
  }
  return from_power_sums(result, scale * stride, budget);
}

Bivariate annihilator(const ClosedForm& form, const Budget& budget) {
  const Integer bound = degree_bound(form);
  require_degree(bound, budget, form.quotient ? Elimination::norm : Elimination::power_sums);
  budget.report("annihilating polynomial");
  if (form.quotient) return annihilator(*form.quotient);
  return form.product ? of_product(form, bound.get_si(), budget)
                      : of_sum(form, bound.get_si(), budget);
}

}  // namespace nwalk
