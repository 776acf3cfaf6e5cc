// The sum of a series at a rational point; docs/methods/lifetimes.md has the method.
#include <algorithm>

#include "algebra/src/numbers/ball_vectors.hpp"
#include "analysis/src/models/model.hpp"
#include "analysis/src/question/constants.hpp"
#include "kernel/src/singularities/counter_point.hpp"
#include "kernel/src/singularities/kernel_roots.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

/// Up to this degree, the minimal polynomial of the series takes a moment.
constexpr long max_degree_for_an_exact_value = 10;

/// The radicands are positive up to the radius. Poles of single terms cancel in the sum.
Number radical_at(const Radical& series, const Rational& t) {
  Number sum;
  for (const auto& [radicand, factor] : series.terms()) {
    if (radicand(t) == 0) continue;
    const Poly from_t = Poly::linear(t, 1);
    const Fraction local = factor(from_t);
    const long pole = std::max(0L, -local.valuation());
    Poly root;
    fmpq_poly_sqrt_series(root.raw(), (radicand(from_t) * Rational(1 / radicand(t))).raw(),
                          pole + 1);
    const Rational constant = (local.expansion(-pole, pole + 1) * root)[pole];
    if (constant != 0) sum += power(Number(radicand(t)), Rational(1, 2)) * constant;
  }
  return sum;
}

/// Where a small root meets a large one, if t is on the circle where they can.
std::optional<Number> double_root(const Laurent& kernel, const Rational& t) {
  const Number tau = saddle_point(kernel);
  if (!are_equal(evaluate(kernel, tau), Rational(1 / abs(t)))) return std::nullopt;
  for (long i = 0; i < period(kernel); ++i) {
    if (floor_mod(2 * i * lowest(kernel), 2 * period(kernel)) == (t < 0 ? period(kernel) : 0))
      return tau * Number::turn(ratio(i, period(kernel)));
  }
  return std::nullopt;
}

/// Of the function at each small root, with repeats.
Balls at_small_roots(const OverSmallRoots& term, const Rational& t) {
  const std::optional<Number> meeting = double_root(term.kernel, t);
  std::vector<Root> roots =
      roots_within(term.kernel, Rational(1 / t), {meeting.value_or(0), meeting ? 2 : 0},
                   saddle_point(term.kernel).ball(), term.roots() - (meeting ? 1 : 0), false);
  if (meeting) roots.push_back({*meeting});
  Balls values;
  for (const auto& [root, multiplicity] : roots) {
    values.insert(values.end(), multiplicity,
                  evaluate(term.function.numerator(), root.ball()) /
                      evaluate(term.function.denominator(), root.ball()));
  }
  return values;
}

/// Throws NeedPrecision at a point where the form is 0/0.
Ball form_at(const ClosedForm& form, const Rational& t) {
  Ball value;
  if (form.quotient || form.system) {
    std::set<Laurent> kernels =
        form.system ? kernels_with_roots(*form.system) : std::set<Laurent>();
    for (const RootRing::Part* part :
         form.quotient ? form.quotient->parts() : std::vector<const RootRing::Part*>())
      kernels.insert(part->kernel);
    CounterPoint point{Rational(1 / t)};
    for (const Laurent& kernel : kernels) {
      if (const std::optional<Number> meeting = double_root(kernel, t))
        point.double_roots[kernel] = *meeting;
    }
    const auto found = form.system ? solve_at(*form.system, point, 1, false)
                                   : solve_at(*form.quotient, point, 1, false);
    value = found.numerator[0].ball() / found.denominator[0].ball();
  } else {
    for (const auto& [radicand, factor] : form.radical.terms()) {
      if (factor.denominator()(t) == 0) throw NeedPrecision();
    }
    value = radical_at(form.radical, t).ball();
    for (const OverSmallRoots& sum : form.sums) {
      for (const Ball& term : at_small_roots(sum, t)) value = value + term;
    }
    for (const Ball& factor : form.product ? at_small_roots(*form.product, t) : Balls())
      value = value * factor;
  }
  if (acb_is_finite(value.raw()) == 0) throw NeedPrecision();
  return value.real_part();
}

class Summation {
 public:
  Summation(Model& model, Rational t) : model_(model), t_(std::move(t)) {}

  /// Nothing if it diverges.
  std::optional<Number> sum() {
    if (t_ == 0) return model_.first_counts(1)[0];
    const Question& question = model_.question();
    if ((question.statistic || question.rules || question.levels.reflects) && !form_)
      form_ = model_.closed_form(Use::formula);  // No guess will do.
    if (question.rules && form_ && !form_->is_radical())
      fail_input("with rules, lengths or a pattern, --at needs a series in square roots");
    if (!converges()) return std::nullopt;
    if (!form_) form_ = model_.closed_form(Use::formula);
    if (form_->is_radical()) return radical_at(form_->radical, t_);
    const Ball value = in_a_ball();
    if (form_->system || degree_bound(*form_) > max_degree_for_an_exact_value) return Number(value);
    std::vector<Rational> at_t;
    for (const Poly& coefficient : minimal_polynomial(model_, *form_))
      at_t.push_back(coefficient(t_));
    return Number::root_of(Poly(at_t), value);
  }

 private:
  /// By the leading terms of a(n) t^n. It also finds how far the radius is at least.
  bool converges() {
    const Rational size = abs(t_);
    reach_ = Rational(1 / (size * model_.steps().total));
    if (1 < reach_) return true;
    const Expansion classes = model_.leading_terms(1)();
    reach_ = 2;
    std::optional<Rational> greatest;
    Number alternating;
    for (std::size_t r = 0; r < classes.size(); ++r) {
      const ClassExpansion& c = classes[r];
      if (c.terms.empty() && c.end == Ending::exact) continue;
      if (c.terms.empty() && c.end != Ending::oscillating)
        fail_limit("the radius of convergence was not derived");
      const Number rate = (c.terms.empty() ? Number(c.next_size) : c.terms[0].growth) * size;
      if (!are_equal(rate, 1)) {
        if (1 < rate.ball()) return false;
        if (!(rate.ball() < 1)) throw NeedPrecision();
        if (!(reach_ < 1 / rate.ball())) reach_ = 1 / rate.ball();
        continue;
      }
      reach_ = 1;
      const Piece& term = c.terms.at(0);
      if (greatest && term.power < *greatest) continue;
      if (term.power != greatest) alternating = 0;
      greatest = term.power;
      alternating = alternating + term.constant * (r % 2 == 1 ? -1 : 1);
    }
    if (!greatest || *greatest < -1) return true;
    if (*greatest >= 0) return false;
    if (t_ < 0 && greatest != Rational(-1, 2))
      fail_limit("whether this alternating sum converges was not derived");
    if (t_ > 0) return false;
    // Terms of about n^(-1/2) have a sum if the classes cancel, since the next are n^(-3/2).
    return classes.size() % 2 == 1 || alternating.is_zero();
  }

  /// Where the form is 0/0, the terms are not negative, so the sum moves between t (1 - e) and
  /// t (1 + e) by no more than it does at |t|.
  Ball in_a_ball() const {
    try {
      return form_at(*form_, t_);
    } catch (const NeedPrecision&) {
      const Rational e = ratio(1, Integer(1) << Numerics::precision() / 4);
      const auto statistic = model_.question().statistic;
      const bool may_be_negative =
          statistic && statistic != Statistic::returns &&
          (!model_.levels().has_floor || model_.question().is_mirrored ||
           model_.question().height_of(std::min(model_.levels().start, 0L)) < 0);
      if (may_be_negative || !(Ball(Rational(1 + e)) < reach_)) throw;
      const Ball inside = form_at(*form_, abs(t_) * (1 - e));
      const Ball change = form_at(*form_, abs(t_) * (1 + e)) - inside;
      return (t_ > 0 ? inside : form_at(*form_, t_ * (1 - e))).widened(change).real_part();
    }
  }

  Model& model_;
  Rational t_;
  Ball reach_;  ///< The radius over |t|, or less.
  std::optional<ClosedForm> form_;
};

}  // namespace

SeriesValue series_value(const StepSet& steps, const ValueOptions& options, const Budget& budget) {
  check_digits(options.digits);
  if (options.probability) refuse_rules(steps, "--at with --probability");
  const auto model =
      model_of(steps, options.walk_class, options.heights, budget, {.statistic = options.total});
  if (options.probability) note_on_the_default_floor(options.heights, options.walk_class, budget);
  const ReducedSteps& reduced = model->steps();
  Summation summation(
      *model, options.at * (options.probability ? Rational(reduced.unit / steps.total_weight())
                                                : reduced.unit));
  SeriesValue result{options.walk_class, options.at,   options.probability, {},
                     options.heights,    options.total};
  with_enough_precision(256 + 16 * options.digits, budget, [&] {
    const std::optional<Number> sum = summation.sum();
    result.value = sum ? exact_constant(*sum, false, options.digits) : infinite_constant();
  });
  return result;
}

}  // namespace nwalk
