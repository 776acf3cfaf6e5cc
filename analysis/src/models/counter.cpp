#include "analysis/src/models/counter.hpp"

#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"
#include "kernel/src/tables/counter_leaps.hpp"

namespace nwalk {
namespace {

/// On the machine of docs/performance.md.
constexpr double seconds_per_counter_word = 1.5e-10;

/// Up to this bound on the degree, the exact solution mostly takes a moment. That is worth a try,
/// since some kernels may cancel.
constexpr long cancelling_bound = 120;
constexpr double seconds_for_cancelling = 2.5;
/// A quotient with more monomials than this is longer than the system.
constexpr long max_formula_monomials = 1500;

long monomials_of(const RootQuotient& quotient) {
  long count = 0;
  for (const InRoots* side : {&quotient.numerator, &quotient.denominator}) {
    for (const auto& entry : side->coordinates()) count += entry.second.degree() + 1;
  }
  return count;
}

/// A given walk under a budget of its own, for deriving its schemes.
class Trial : public CounterModel {
 public:
  Trial(Question question, const CounterWalk& walk)
      : CounterModel(std::move(question)), given_(walk) {}

  Derivation leading_terms(long /*count*/) override { return nullptr; }
  bool is_rare() const override { return false; }

 private:
  CounterWalk build_walk(const Budget& /*budget*/) const override { return given_; }

  const CounterWalk& given_;
};

}  // namespace

bool is_quadratic(const CounterWalk& walk) {
  return std::ranges::all_of(kernels_with_roots(walk), [](auto& k) { return span(k) == 2; });
}

TermPlan CounterModel::plan(const TermRequest& request) {
  const double seconds = table_seconds(request);
  if (request.last > few_terms && degree_bound(walk()) <= quick_bound &&
      (is_quadratic(walk()) || seconds > seconds_for_a_try)) {
    std::optional<Sequence> schemes;
    // The user's limits on degree and order are about answers, and this is only a means.
    limit_hit_by([&] {
      Trial trial(question().within(std::max(seconds / 2, seconds_for_a_try)), walk());
      schemes = sequence_of(trial, trial.closed_form(Use::recurrence));
    });
    if (schemes) return std::move(*schemes);
  }
  if (request.modulus != 0 && bit_length(request.modulus) <= 62 && seconds > seconds_for_a_try) {
    const Word modulus = request.modulus.get_ui();
    const std::optional<Leaps> leaps = quickest_leaps(walk(), request.last, modulus, budget());
    if (leaps && leaps->seconds < seconds) {
      budget().require_seconds(leaps->seconds / 4, "this many terms");
      budget().expect(leaps->seconds);
      return [this, modulus, leaps, last = request.last](const TermSink& sink) {
        std::vector<Integer> terms = terms_by_leaps(walk(), last, modulus, *leaps, budget());
        sink(terms);
      };
    }
  }
  budget().require_seconds(seconds / 4, "this many terms");
  return [this, request](const TermSink& sink) {
    step_counter_walk(walk(), request.last, request.modulus, sink, budget());
  };
}

Poly CounterModel::first_counts(long how_many) {
  std::vector<Integer> terms;
  step_counter_walk(walk(), how_many - 1, 0, appending_to(terms), budget());
  return Poly(terms);
}

ClosedForm CounterModel::closed_form(Use use) {
  if (use == Use::equation) require_degree(sharp_bound(), budget(), Elimination::norm);
  // The true order may be lower than the bound, but past the usual limit it takes hours to find.
  if (use == Use::recurrence && !is_quadratic(walk()) &&
      sharp_bound() > std::max(budget().limits().max_order, Limits().max_order)) {
    fail_limit(
        "the differential equation has an order of up to {}, past the limit of {}; raise it with "
        "--max-order, or use `nwalk formula`",
        short_decimal_text(sharp_bound(), 12), budget().limits().max_order);
  }
  if (use == Use::recurrence && sharp_bound() > cancelling_bound)
    require_degree(sharp_bound(), budget(), Elimination::norm);
  if (use != Use::formula || is_quadratic(walk())) return exact_form();
  if (degree_bound(walk()) <= cancelling_bound && is_solved_within(seconds_for_cancelling)) {
    const ClosedForm& form = exact_form();
    if (!form.quotient || monomials_of(*form.quotient) <= max_formula_monomials) return form;
  }
  return {.radical = {}, .system = walk()};
}

const CounterWalk& CounterModel::walk() {
  if (!walk_) walk_ = build_walk(budget());
  return *walk_;
}

Integer CounterModel::sharp_bound() {
  const Integer bound = degree_bound(walk());
  const bool worth_solving = bound > usual_degree(budget()) && bound <= cancelling_bound;
  return worth_solving && is_solved_within(seconds_for_cancelling) ? degree_bound(exact_form())
                                                                   : bound;
}

double CounterModel::table_seconds(const TermRequest& request) {
  const bool in_a_word = request.modulus != 0 && bit_length(request.modulus) <= 62;
  const double words = in_a_word ? 1 : 1 + real(request.last) * log2_of(steps().total) / 96;
  return seconds_per_counter_word * cells_added(walk(), request.last) * words;
}

bool CounterModel::is_solved_within(double seconds) {
  if (form_ || seconds <= tried_seconds_) return form_.has_value();
  tried_seconds_ = seconds;
  const CounterWalk& own = walk();
  limit_hit_by([&] { form_ = nwalk::closed_form(own, budget().within(seconds)); });
  budget().check();
  if (form_ && form_->quotient) form_->quotient->ring->go_on_under(budget());
  return form_.has_value();
}

const ClosedForm& CounterModel::exact_form() {
  if (!form_) form_ = nwalk::closed_form(walk(), budget());
  return *form_;
}

}  // namespace nwalk
