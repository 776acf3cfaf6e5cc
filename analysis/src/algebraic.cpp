// The algebraic answers, brought from reduced units back to the weights of the set: t becomes
// unit * t.
#include <array>

#include "analysis/src/exported.hpp"
#include "analysis/src/models/model.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "sequences/src/equations/sections.hpp"
#include "sequences/src/equations/smaller_recurrence.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

/// One of the three relations for the sequence a(stride * n + offset), in reduced units.
template <class Answer>
class Relation {
 public:
  Relation(const StepSet& steps, const AlgebraicOptions& options, const Budget& budget)
      : model_(model_of(steps, options.walk_class, options.heights, budget,
                        {.statistic = options.total})),
        budget_(budget) {
    check_stride(options.stride, options.offset);
    note_on_the_stride(model_->question(), options.stride, options.offset);
    answer.offset = options.offset;
    answer.total = options.total;
    answer.heights = options.heights;
    answer.stride = options.stride;
    answer.status = Status::proved;
    const std::optional<Guess> guess = model_->guess_instead(options.guess_terms);
    if (!guess) return;
    guessed_ = guess->equation;
    answer.status = guessed_.empty() ? Status::unknown : Status::guessed;
    answer.spare_terms = guess->spare_terms;
    answer.ruled_out = guess->ruled_out;
    answer.degree_bound = guess->degree_bound;
  }

  SeriesSource series() { return series_of(*model_, answer.stride, answer.offset); }
  /// What t is multiplied by to bring back the weights.
  Rational unit() const { return power(model_->steps().unit, answer.stride); }
  /// And what the series is multiplied by.
  Rational first_unit() const { return power(model_->steps().unit, answer.offset); }

  Bivariate equation() {
    const Bivariate p = guessed_.empty()
                            ? minimal_polynomial(*model_, model_->closed_form(Use::equation))
                            : guessed_;
    return section_of(without_first_terms(p, answer.offset, series_of(*model_)), lengths(),
                      answer.stride, series(), budget_);
  }

  DifferentialOperator differential() {
    const DifferentialOperator q =
        guessed_.empty() ? differential_operator(*model_, model_->closed_form(Use::recurrence))
                         : operator_of(guessed_, budget_);
    return section_of(operator_without_first_terms(q, answer.offset, series_of(*model_)), lengths(),
                      answer.stride, budget_);
  }

  /// The first dependence among the derivatives of a root of an irreducible polynomial has the
  /// least order. Nothing if that polynomial is past a limit.
  std::optional<DifferentialOperator> least_differential() {
    std::optional<DifferentialOperator> found;
    limit_hit_by([&] { found = operator_of(equation(), budget_); });
    budget_.check();
    return found;
  }

  LinearRecurrence recurrence(bool least_order) {
    if (answer.offset != 0 && guessed_.empty()) {
      const ClosedForm form = model_->closed_form(Use::recurrence);
      if (form.is_radical() && form.radical.degree() == 1) {
        const Radical later = without_first_terms(form.radical, answer.offset, series_of(*model_));
        return recurrence_of(later.rational_part().deflated(answer.stride));
      }
    }
    const LinearRecurrence known =
        guessed_.empty() && answer.offset == 0
            ? linear_recurrence(*model_, model_->closed_form(Use::recurrence), answer.stride,
                                least_order)
            : recurrence_of(differential(), series(), budget_);
    return smaller_recurrence(known, series(), least_order, budget_);
  }

  Answer finished(const std::vector<Poly>& coefficients, long initial_terms) {
    answer.coefficients = exported(coefficients);
    answer.initial = (series()(initial_terms).rescaled(unit()) * first_unit()).coefficients();
    answer.initial.resize(initial_terms);
    return answer;
  }

  Answer answer;

 private:
  /// Of the terms from the offset on.
  Lengths lengths() const {
    const Lengths all = model_->lengths();
    return {all.modulus, floor_mod(all.residue - answer.offset, all.modulus)};
  }

  std::unique_ptr<Model> model_;
  const Budget& budget_;
  Bivariate guessed_;
};

}  // namespace

std::string to_string(Status status) {
  return std::array{"proved", "guessed", "numerical", "unknown"}.at(static_cast<int>(status));
}

Formula formula(const StepSet& steps, WalkClass walk_class, bool by_type, const Budget& budget) {
  return formula(steps, FormulaOptions{walk_class, by_type}, budget);
}

Formula formula(const StepSet& steps, const FormulaOptions& options, const Budget& budget) {
  const bool all_walks = options.walk_class == WalkClass::walks;
  if (options.by_type && options.walk_class != WalkClass::bridges && !all_walks) {
    fail_input("the types split bridges and walks, not {}", to_string(options.walk_class));
  }
  if (options.by_type) refuse_rules(steps, "--by-type");
  check_stride(options.stride, options.offset);
  const bool is_whole = options.stride == 1 && options.offset == 0 && options.total.empty();
  if (options.by_type && !is_whole) {
    fail_input("the series of the types take no {}", options.stride > 1   ? "stride"
                                                     : options.offset > 0 ? "--offset"
                                                                          : "--total");
  }
  const auto model =
      model_of(steps, options.walk_class, options.heights, budget, {.statistic = options.total});
  note_on_the_stride(model->question(), options.stride, options.offset);
  const Rational& unit = model->steps().unit;
  const ClosedForm form = model->closed_form(Use::formula);
  Formula result{.walk_class = options.walk_class,
                 .expression = {},
                 .heights = options.heights,
                 .stride = options.stride,
                 .offset = options.offset,
                 .total = options.total};
  if (const auto section =
          form.is_radical()
              ? section_of(without_first_terms(form.radical, options.offset, series_of(*model)),
                           options.stride)
              : std::nullopt) {
    result.expression = exported(ClosedForm{*section * Fraction(power(unit, options.offset))},
                                 power(unit, options.stride));
  } else {
    if (options.offset >= options.stride)
      fail_input(
          "this formula sifts a series in other roots, so --offset must be less than --stride");
    result.expression = exported(form, unit);
    result.sifted = options.stride;
    const Lengths lengths = model->lengths();
    result.sifts_only_zeros =
        std::gcd(lengths.modulus, lengths.residue - options.offset) % options.stride == 0;
  }
  if (options.by_type || (all_walks && is_whole && !steps.has_rules()))
    result.automaton = build_automaton(steps, budget);
  if (!options.by_type) return result;
  for (const ClosedForm& part : model->forms_by_type())
    result.by_type.push_back(exported(part, unit));
  return result;
}

Equation equation(const StepSet& steps, const AlgebraicOptions& options, const Budget& budget) {
  Relation<Equation> relation(steps, options, budget);
  if (relation.answer.status == Status::unknown) return relation.answer;
  Bivariate p = relation.equation();
  const long initial = terms_to_select(p, relation.series(), budget);
  for (long k = 0; k < std::ssize(p); ++k)
    p[k] = p[k].rescaled(relation.unit()) * power(relation.first_unit(), -k);
  return relation.finished(primitive(p), initial);
}

Recurrence recurrence(const StepSet& steps, const AlgebraicOptions& options, const Budget& budget) {
  Relation<Recurrence> relation(steps, options, budget);
  if (relation.answer.status == Status::unknown) return relation.answer;
  LinearRecurrence found = relation.recurrence(options.least_order);
  relation.answer.least = has_least_order(found, relation.series());
  for (long i = 0; i < std::ssize(found.c); ++i) found.c[i] *= power(relation.unit(), i);
  relation.answer.from = found.from;
  return relation.finished(with_coprime_integers(found.c, found.c[0].leading()), found.from);
}

DifferentialEquation differential_equation(const StepSet& steps, const AlgebraicOptions& options,
                                           const Budget& budget) {
  Relation<DifferentialEquation> relation(steps, options, budget);
  if (relation.answer.status == Status::unknown) return relation.answer;
  const auto least = options.least_order ? relation.least_differential() : std::nullopt;
  DifferentialOperator q = least ? *least : relation.differential();
  relation.answer.least = least || q.size() <= 2;
  const long initial = terms_to_select(q);
  const Rational unit = relation.unit();
  for (long k = 0; k < std::ssize(q); ++k) q[k] = q[k].rescaled(unit) * power(unit, -k);
  return relation.finished(primitive(q), initial);
}

}  // namespace nwalk
