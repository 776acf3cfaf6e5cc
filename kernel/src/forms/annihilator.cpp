// A polynomial that cancels a closed form, from the power sums of all its conjugates.
//
// The conjugates are first multiplied by a polynomial that makes them integral over Q[t], so all
// power sums are polynomials. For a sum of independent parts, the exponential generating functions
// of the power sums multiply.
#include "algebra/src/linear/extension.hpp"
#include "algebra/src/linear/power_sums.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "kernel/src/forms/closed_form.hpp"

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
  if (term.function == Poly::monomial(1)) {
    const Bivariate p = kernel_polynomial(term.kernel);
    std::vector<Fraction> e;
    for (auto c = p.rbegin(); c != p.rend(); ++c)
      e.emplace_back(e.size() % 2 == 0 ? *c : -*c, p.back());
    return e;
  }
  const Extension field(kernel_polynomial(term.kernel), budget);
  const Extension::Element value = field.at_root(term.function);
  std::vector<Fraction> sums{field.degree()};
  for (auto powered = value; std::ssize(sums) <= field.degree();) {
    sums.push_back(field.trace(powered));
    if (std::ssize(sums) <= field.degree()) powered = field.product(powered, value);
  }
  return elementary_from_power_sums(sums, field.degree(), budget);
}

Bivariate of_product(const ClosedForm& form, long degree, const Budget& budget) {
  long small = form.product->roots();
  std::vector<Fraction> e = symmetric_functions(*form.product, budget);
  Fraction factor = form.radical.rational_part();
  // If the large roots are fewer, the product is that over all roots, over theirs.
  if (const Fraction norm = e.back(); 2 * small >= std::ssize(e) && !norm.is_zero()) {
    small = std::ssize(e) - 1 - small;
    factor *= norm;
    std::ranges::reverse(e);
    for (Fraction& value : e) value /= norm;
  }
  const Poly scale = integral_scale(e);
  const std::vector<Poly> all = scaled_power_sums(e, scale, small * degree, budget);
  std::vector<Poly> sums(degree + 1);
  parallel_for(degree + 1, [&](long k) {
    std::vector<Poly> of_powers;
    for (long i = 0; i <= small; ++i) of_powers.push_back(all[i * k]);
    sums[k] = elementary_from_power_sums(of_powers, small, budget).back();
  });
  return from_power_sums(sums, power(scale, small) / factor, budget);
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

Bivariate annihilator(const ClosedForm& form, const Budget& budget) {
  const Integer bound = degree_bound(form);
  require_degree(bound, budget, form.quotient ? Elimination::norm : Elimination::power_sums);
  budget.report("annihilating polynomial");
  if (form.quotient) return annihilator(*form.quotient);
  return form.product ? of_product(form, bound.get_si(), budget)
                      : of_sum(form, bound.get_si(), budget);
}

}  // namespace nwalk
