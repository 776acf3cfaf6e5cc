// The minimal polynomial with letters: a factor of the norm.
#include "analysis/src/models/model.hpp"
#include "analysis/src/parameters/letters.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// An equation with more terms than this is of no use, and takes hours.
constexpr double max_equation_terms = 3e7;

/// A norm multiplies the degree in each letter by the degree in F.
void refuse_a_huge_equation(const LetterQuotient& quotient, long letters) {
  double degree = 1;
  for (const LetterRing::Part* part : quotient.parts()) degree *= real(part->size());
  double terms = 0;
  for (const InLetters* side : {&quotient.numerator, &quotient.denominator}) {
    terms = std::max(terms, real(side->denominator().size()));
    for (const auto& entry : side->coordinates())
      terms = std::max(terms, real(entry.second.size()));
  }
  if (terms * degree * std::pow(degree, real(letters)) > max_equation_terms) {
    fail_limit(
        "the equation has degree up to {} in F, and in {} letters it would pass the limit of "
        "{:.0f} terms; use `nwalk formula`, or numbers for some weights",
        degree, letters, max_equation_terms);
  }
}

/// How many roots F of p, a polynomial in t and F, start with these terms: the degree in F of the
/// lowest coefficient in t of p(t, terms + t^count F).
long roots_that_start_with(const MultiPoly& p, const std::vector<MultiPoly>& terms) {
  MultiPoly near = MultiPoly::monomial(1, variable_f);
  for (auto term = terms.rbegin(); term != terms.rend(); ++term)
    near = near * MultiPoly::monomial(1) + *term;
  const std::vector<MultiPoly> in_powers = p.substituted(variable_f, near).coefficients(variable_t);
  return std::ranges::find_if(in_powers, [](auto& c) { return !c.is_zero(); })->degree(variable_f);
}

}  // namespace

ParametricEquation equation(const ParametricSteps& steps, const AlgebraicOptions& options,
                            const Budget& budget) {
  check_stride(options.stride);
  refuse_with_letters(options.offset, options.total);
  const LetterQuestion question(steps, options.walk_class, options.heights, budget);
  const LetterQuotient quotient = letter_series(question).quotient;
  refuse_a_huge_equation(quotient, std::ssize(steps.parameters()));
  MultiPoly reversed;
  long exponent = 0;
  std::vector<MultiPoly> in_z = annihilator(quotient, variable_f).coefficients(variable_t);
  if (in_z.empty())
    fail_limit("no equation follows from the formula of this set; give numbers for its letters");
  for (; !in_z.empty(); in_z.pop_back()) reversed += in_z.back() * MultiPoly::monomial(exponent++);
  // The series is a root of just one factor, so more terms leave just one root.
  auto candidates = factors(reversed);
  std::vector<MultiPoly> initial;
  for (long roots = 0; roots != 1;) {
    initial = letter_terms(question, std::ssize(initial));
    roots = 0;
    std::erase_if(candidates, [&](const auto& factor) {
      budget.report("choosing the root");
      const long own = roots_that_start_with(factor.first, initial);
      roots += own;
      return own == 0;
    });
    ensure(roots > 0, "the series is a root of its equation");
  }
  const Names names(steps.parameters(), "t");
  ParametricEquation result{steps.parameters(), {}, {}, options.heights, options.stride};
  for (const MultiPoly& c : candidates[0].first.coefficients(variable_f)) {
    deflate(result.coefficients.emplace_back(names(c)), options.stride);
  }
  if (result.coefficients.back().terms.back().coefficient < 0) {
    for (Multivariate& c : result.coefficients) {
      for (Multivariate::Term& term : c.terms) term.coefficient *= -1;
    }
  }
  if (options.stride > 1 && question.lengths().modulus % options.stride != 0) {
    fail_input(
        "with letters, the stride must divide the period of the lengths; leave out --stride, or "
        "give numbers for the weights");
  }
  for (long n = 0; n < std::ssize(initial); n += options.stride)
    result.initial.push_back(Names(steps.parameters())(initial[n]));
  return result;
}

}  // namespace nwalk
