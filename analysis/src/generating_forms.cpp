// The closed form of each class, and the equations that follow from it or are guessed.
#include "algebra/src/equations/dependence.hpp"
#include "analysis/src/generating.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "bridges/src/bridges.hpp"
#include "meanders/src/meanders.hpp"

namespace nwalk {

Generating::Generating(const StepSet& steps, WalkClass walk_class, Budget budget)
    : steps_(steps), walk_class_(walk_class), budget_(std::move(budget)) {}

std::optional<ClosedForm> Generating::closed_form() const {
  switch (walk_class_) {
    case WalkClass::walks: return ClosedForm{Fraction(1, Poly::linear(1, -steps_.total))};
    case WalkClass::bridges: return nwalk::closed_form(bridge_form(steps_, budget_), budget_);
    default: return known_closed_form(steps_, walk_class_, budget_);
  }
}

std::optional<ClosedForm> Generating::closed_form_of_low_degree() const {
  if (walk_class_ != WalkClass::bridges) return closed_form();
  return nwalk::closed_form(bridge_form_of_low_degree(steps_, budget_), budget_);
}

std::optional<ClosedForm> Generating::closed_form_of_low_order() const {
  if (walk_class_ == WalkClass::bridges) require_order(bridge_order_at_least(steps_), budget_);
  return closed_form();
}

Bivariate Generating::minimal_polynomial(const ClosedForm& form) const {
  return vanishing_factor(annihilator(form, budget_), series(), budget_);
}

// The deepest fall can first be used after enough of the highest rises, and the other way round.
long Generating::telling_length() const {
  const long fall = -lowest(steps_.min_kernel());
  const long rise = highest(steps_.max_kernel());
  return 3 * (ceil_div(std::max(fall, rise), std::min(fall, rise)) + 1);
}

void Generating::with_more_terms(long max_terms,
                                 const std::function<bool(long, double&)>& round) const {
  constexpr long usual_terms = 400;
  constexpr double last_round_work = 1e9;  // The next would be about five times as much.
  if (max_terms > 100'000) fail_limit("--guess-terms is past the limit of 100000");
  // Only lengths that are multiples of the spacing can end at 0, so count those.
  const long spacing = std::min(steps_.spacing(), 1000L);
  const long most = max_terms == 0
                        ? std::max(usual_terms, std::min(2 * telling_length(), 5000L) / spacing)
                        : max_terms;
  for (long terms = std::min(24L, most);; terms = std::min(most, terms + terms / 2)) {
    double work = 0;
    if (round((terms - 1) * spacing + 1, work) || terms == most) return;
    if (max_terms == 0 && work > last_round_work) return;
  }
}

std::vector<Integer> Generating::table_counts(long how_many, const Integer& modulus,
                                              double& work) const {
  std::vector<Integer> terms;
  work += step_cut_walks(steps_, walk_class_, how_many - 1, modulus, appending_to(terms), budget_);
  return terms;
}

Guess Generating::guess(long max_terms) const {
  Guess found;
  with_more_terms(max_terms, [&](long length, double& work) {
    const auto terms = [&](long how_many, const Integer& modulus) {
      return table_counts(how_many, modulus, work);
    };
    found = guess_equation(terms, length, budget_);
    if (length < telling_length() + least_spare_terms) found.equation.clear();
    return !found.equation.empty();
  });
  return found;
}

std::vector<Integer> Generating::affordable_counts(long max_terms) const {
  std::vector<Integer> terms;
  if (max_terms != 0) return counts((max_terms - 1) * steps_.spacing() + 1);
  with_more_terms(0, [&](long length, double& work) {
    terms = table_counts(length, 0, work);
    return false;
  });
  return terms;
}

DifferentialOperator Generating::differential_operator(const ClosedForm& form) const {
  return form.product ? operator_of(minimal_polynomial(form), budget_) : operator_of(form, budget_);
}

// Elimination in the schemes gives a low order, at the price of a degree that grows with its
// square. Past a small order, the differential equation gives a longer recurrence that is far
// smaller.
LinearRecurrence Generating::recurrence(const ClosedForm& form) const {
  constexpr long small_order = 28;
  if (!form.product) {
    const Sequence schemes =
        form.is_radical() ? sequence_of(form.radical, log2_of(steps_.total)) : sequence();
    if (order_bound(schemes, budget_) <= std::min(small_order, budget_.limits().max_order)) {
      return recurrence_of(schemes, budget_);
    }
  }
  return recurrence_of(differential_operator(form), series(), budget_);
}

Polynomial coefficients_of(const Poly& p) {
  Polynomial result;
  for (long i = 0; i <= p.degree(); ++i) result.push_back(p[i]);
  return result;
}

}  // namespace nwalk
