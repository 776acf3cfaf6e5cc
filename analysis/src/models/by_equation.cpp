#include "analysis/src/models/by_equation.hpp"

#include "analysis/src/models/models.hpp"

namespace nwalk {
namespace {

/// Past this degree, following the series to its singularities takes minutes.
constexpr long max_followed_degree = 24;

/// It vanishes where two roots of a kernel meet.
Poly branch_points_of(const RootQuotient& quotient) {
  Poly product = 1;
  for (const RootRing::Part* part : quotient.parts()) {
    Bivariate p;
    for (const Poly& in_z : part->polynomial)
      p.push_back(in_z.reversed().shifted(part->order() - in_z.degree()));
    product *= discriminant(p);
  }
  return product;
}

// Let w^m = 1, and let each term t^j F^k of P have the same j + r k modulo m. Then F(w t) / w^r is
// a root of P too. If it starts with the terms that select F, it is F.
Lengths proved_lengths(const Bivariate& p, const SeriesSource& series, const Budget& budget) {
  const Poly first = series(terms_to_select(p, series, budget) + highest_degree(p) + 1);
  const long r = first.valuation();
  long modulus = first.shifted(-r).stride();
  const long weight = p.back().valuation() + r * (std::ssize(p) - 1);
  for (long k = 0; k < std::ssize(p); ++k) {
    for (long j = 0; j <= p[k].degree(); ++j) {
      if (p[k][j] != 0) modulus = std::gcd(modulus, j + r * k - weight);
    }
  }
  return modulus > 1 ? Lengths{modulus, r % modulus} : Lengths();
}

}  // namespace

std::shared_ptr<AlgebraicSeries> algebraic_series(Model& model, Bivariate polynomial,
                                                  const ClosedForm* form) {
  const Question& question = model.question();
  const ReducedSteps& steps = question.steps;
  auto series = std::make_shared<AlgebraicSeries>();
  series->terms = series_of(model);
  series->lengths = proved_lengths(polynomial, series->terms, question.budget);
  series->branch_points = form != nullptr && form->quotient ? branch_points_of(*form->quotient)
                                                            : discriminant(polynomial);
  series->polynomial = std::move(polynomial);
  series->growth = steps.total;
  // No point is further from 0 than this times n + 1, and no set has more points.
  series->factor =
      abs(question.height_of(question.levels.start)) + abs(question.height_of(0)) + 1 +
      2 * Integer(steps.scale) * std::max(-lowest(steps.min_kernel()), highest(steps.max_kernel()));
  return series;
}

Derivation derivation_by_equation(Model& model, long count) {
  const ClosedForm form = model.closed_form(Use::equation);
  if (form.is_radical()) return [form, count] { return assemble(sources_of(form.radical), count); };
  if (degree_bound(form) > usual_degree(model.budget())) return nullptr;
  Bivariate p = minimal_polynomial(model, form);
  if (std::ssize(p) - 1 > max_followed_degree) return nullptr;
  if (p.size() == 2) return rational_derivation(Fraction(-p[0], p[1]), model.lengths(), count);
  return [series = algebraic_series(model, std::move(p), &form), count] {
    return assemble(sources_of(*series), count);
  };
}

}  // namespace nwalk
