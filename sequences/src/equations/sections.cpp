#include "sequences/src/equations/sections.hpp"

#include "algebra/src/linear/dependence.hpp"
#include "algebra/src/linear/power_sums.hpp"
#include "sequences/src/equations/degree_limit.hpp"

namespace nwalk {
namespace {

/// A polynomial that cancels G, if P cancels F. Its degree is that of P to the power K = `stride`.
/// K G(t^K) is the sum of F(w t) over the K-th roots of unity w. So the series of the power sums is
/// the product of E(s, w t), which is exp(K times the terms in t^K of log E).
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

}  // namespace

// P(t, t^r H) is unchanged by t -> w t for each root of unity w of that order, up to a constant.
Bivariate compressed(Bivariate p, Lengths lengths) {
  for (long k = 0; k < std::ssize(p); ++k) p[k] = p[k].shifted(k * lengths.residue);
  p = primitive(p);
  for (Poly& coefficient : p) {
    ensure(coefficient.stride() % lengths.modulus == 0, "an equation has the period of its series");
    coefficient = coefficient.deflated(lengths.modulus);
  }
  return p;
}

DifferentialOperator stretched(const DifferentialOperator& q, Lengths lengths) {
  if (lengths.modulus == 1) return q;
  const Poly index = Poly::linear(-lengths.residue, 1) * Rational(1, lengths.modulus);
  std::vector<Poly> c;
  for (const Poly& coefficient : on_coefficients(q)) {
    c.push_back(coefficient(index));
    c.resize(c.size() + lengths.modulus - 1);
  }
  return from_coefficients(c);
}

Bivariate without_first_terms(Bivariate p, long offset, const SeriesSource& series) {
  if (offset == 0) return p;
  const Poly head = series(offset).truncated(offset);
  for (std::size_t done = 0; done + 1 < p.size(); ++done) {
    for (std::size_t k = p.size() - 1; k > done; --k) p[k - 1] += p[k] * head;
  }
  for (long k = 0; k < std::ssize(p); ++k) p[k] = p[k].shifted(k * offset);
  return primitive(p);
}

// The recurrence is moved on, and gets a zero at each n where it misses the terms that are gone.
DifferentialOperator operator_without_first_terms(const DifferentialOperator& q, long offset,
                                                  const SeriesSource& series) {
  if (offset == 0 || q.size() == 1) return q;
  std::vector<Poly> c = on_coefficients(q);
  for (Poly& coefficient : c) coefficient = coefficient(Poly::linear(offset, 1));
  const Poly terms = series(offset + std::ssize(c));
  Poly zeros = 1;
  for (long n = 0; n < std::ssize(c); ++n) {
    Rational sum = 0;
    for (long i = 0; i <= n; ++i) sum += c[i](Rational(n)) * terms[offset + n - i];
    if (sum != 0) zeros *= Poly::linear(-n, 1);
  }
  for (Poly& coefficient : c) coefficient *= zeros;
  return from_coefficients(c);
}

Radical without_first_terms(const Radical& f, long offset, const SeriesSource& series) {
  if (offset == 0) return f;
  return (f - Fraction(series(offset).truncated(offset))) * Fraction::monomial(-offset);
}

Bivariate section_of(const Bivariate& p, Lengths lengths, long stride, const SeriesSource& series,
                     const Budget& budget) {
  const long shared = std::gcd(stride, lengths.modulus);
  if (lengths.residue % shared != 0) return {0, 1};
  Bivariate own = compressed(p, {shared, 0});
  if (stride == shared) return own;
  return vanishing_factor(section_annihilator(own, stride / shared, budget), series, budget);
}

// An operator in t^stride and t d/dt cancels each section of F if it cancels F. So the derivatives
// of F, written in the first few, must be dependent section by section.
DifferentialOperator section_of(const DifferentialOperator& q, Lengths lengths, long stride,
                                const Budget& budget) {
  const long shared = std::gcd(stride, lengths.modulus);
  if (lengths.residue % shared != 0 || q.size() == 1) return {1};
  DifferentialOperator own = q;
  if (shared > 1) {
    const std::vector<Poly> all = on_coefficients(q);
    std::vector<Poly> kept;
    for (long i = 0; i < std::ssize(all); i += shared)
      kept.push_back(all[i](Poly::linear(0, shared)));
    own = from_coefficients(kept);
  }
  const long rest = stride / shared;
  if (rest == 1) return own;
  const long order = std::ssize(own) - 1;
  if (order == 0) return own;
  Row value(order);
  value[0] = 1;
  const auto sections = [&] {
    Row row;
    for (const Fraction& f : value) {
      budget.check();
      const Poly bottom = f.multiple_in(rest);
      const Poly top = cleared(f, bottom.inflated(rest));
      for (long r = 0; r < rest; ++r) row.emplace_back(top.shifted(-r).deflated(rest), bottom);
    }
    return row;
  };
  const Fraction speed(1, Poly::monomial(rest - 1) * rest);  // of t, in T = t^rest
  const auto differentiate = [&](const Row& /*last*/) {
    Row next(order);
    for (long k = 0; k < order; ++k) {
      next[k] = value[k].derivative() + (k > 0 ? value[k - 1] : 0) -
                value.back() * Fraction(own[k], own.back());
      next[k] *= speed;
    }
    value = std::move(next);
    return sections();
  };
  return first_dependence(sections(), differentiate, budget);
}

std::optional<Radical> section_of(const Radical& f, long stride) {
  Radical result;
  for (const auto& [radicand, factor] : f.terms()) {
    if (radicand.stride() % stride != 0) return std::nullopt;
    result += Radical::sqrt(radicand.deflated(stride)) * factor.deflated(stride);
  }
  return result;
}

}  // namespace nwalk
