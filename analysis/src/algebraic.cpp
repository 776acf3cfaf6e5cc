// The algebraic answers, brought from reduced units back to the weights of the set: t becomes
// unit * t.
#include <array>

#include "analysis/src/exported.hpp"
#include "analysis/src/models/model.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

std::vector<Rational> initial_terms(Model& model, long count) {
  Polynomial terms = model.first_counts(count).rescaled(model.steps().unit).coefficients();
  terms.resize(count);
  return terms;
}

/// The guessed equation if the model can prove none, which is empty if the search failed. Notes
/// the outcome in any of the three answers.
template <class Answer>
std::optional<Bivariate> guess_for(Answer& answer, Model& model, const AlgebraicOptions& options) {
  const std::optional<Guess> guess = model.guess_instead(options.guess_terms);
  if (!guess) return std::nullopt;
  answer.status = guess->equation.empty() ? Status::unknown : Status::guessed;
  answer.spare_terms = guess->spare_terms;
  answer.ruled_out = guess->ruled_out;
  answer.degree_bound = guess->degree_bound;
  return guess->equation;
}

}  // namespace

std::string to_string(Status status) {
  return std::array{"proved", "guessed", "numerical", "unknown"}.at(static_cast<int>(status));
}

Formula formula(const StepSet& steps, WalkClass walk_class, bool by_type, const Budget& budget) {
  if (by_type && walk_class != WalkClass::bridges && walk_class != WalkClass::walks) {
    fail_input("the types split bridges and walks, not {}", to_string(walk_class));
  }
  const auto model = model_of(steps, walk_class, budget);
  const Rational& unit = model->steps().unit;
  Formula result{walk_class, exported(model->closed_form(Use::formula), unit)};
  if (by_type || walk_class == WalkClass::walks) result.automaton = build_automaton(steps, budget);
  if (!by_type) return result;
  for (const ClosedForm& form : model->forms_by_type()) {
    result.by_type.push_back(exported(form, unit));
  }
  return result;
}

Equation equation(const StepSet& steps, const AlgebraicOptions& options, const Budget& budget) {
  const auto model = model_of(steps, options.walk_class, budget);
  Equation result{Status::proved};
  const std::optional<Bivariate> guessed = guess_for(result, *model, options);
  if (result.status == Status::unknown) return result;
  Bivariate p = guessed ? *guessed : minimal_polynomial(*model, model->closed_form(Use::equation));
  result.initial = initial_terms(*model, terms_to_select(p, series_of(*model), budget));
  for (Poly& coefficient : p) coefficient = coefficient.rescaled(model->steps().unit);
  result.coefficients = exported(primitive(p));
  return result;
}

Recurrence recurrence(const StepSet& steps, const AlgebraicOptions& options, const Budget& budget) {
  const auto model = model_of(steps, options.walk_class, budget);
  Recurrence result{Status::proved};
  const std::optional<Bivariate> guessed = guess_for(result, *model, options);
  if (result.status == Status::unknown) return result;
  LinearRecurrence found =
      guessed ? recurrence_of(operator_of(*guessed, budget), series_of(*model), budget)
              : linear_recurrence(*model, model->closed_form(Use::recurrence));
  for (long i = 0; i < std::ssize(found.c); ++i) found.c[i] *= power(model->steps().unit, i);
  result.coefficients = exported(with_coprime_integers(found.c, found.c[0].leading()));
  result.from = found.from;
  result.initial = initial_terms(*model, found.from);
  return result;
}

DifferentialEquation differential_equation(const StepSet& steps, const AlgebraicOptions& options,
                                           const Budget& budget) {
  const auto model = model_of(steps, options.walk_class, budget);
  DifferentialEquation result{Status::proved};
  const std::optional<Bivariate> guessed = guess_for(result, *model, options);
  if (result.status == Status::unknown) return result;
  DifferentialOperator q = guessed
                               ? operator_of(*guessed, budget)
                               : differential_operator(*model, model->closed_form(Use::recurrence));
  result.initial = initial_terms(*model, terms_to_select(q));
  const Rational& unit = model->steps().unit;
  for (long k = 0; k < std::ssize(q); ++k) q[k] = q[k].rescaled(unit) * power(unit, -k);
  result.coefficients = exported(primitive(q));
  return result;
}

}  // namespace nwalk
