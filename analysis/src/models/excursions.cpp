// General excursions: by stepping the cut sets, or as a walk with one counter on their views.
#include "excursions/src/excursions.hpp"

#include <algorithm>

#include "algebra/src/asymptotics/counter_sources.hpp"
#include "algebra/src/asymptotics/sources.hpp"
#include "analysis/src/models/models.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"
#include "excursions/src/limit.hpp"

namespace nwalk {
namespace {

/// Up to this length the views are not even looked for.
constexpr long always_step_the_sets = 12;

// Seconds for one unit of each kind of work, on the machine of docs/performance.md.
constexpr double seconds_per_counter_word = 1.5e-10;
/// Whatever the estimates say, trying a better method for this long does no harm.
constexpr double seconds_for_a_try = 0.1;
constexpr double growth_of_a_round = 4;

/// Up to this bound on the degree, the exact solution takes a moment on random sets.
constexpr long quick_bound = 16;
/// Up to this one it takes seconds at most. That is worth it, since some kernels may cancel.
constexpr long cancelling_bound = 120;
/// A quotient with more monomials than this is longer than the system.
constexpr long max_formula_monomials = 1500;

constexpr long usual_guess_terms = 400;
constexpr long max_usual_guess_terms = 5000;
constexpr double seconds_for_a_usual_guess = 20;
/// The terms of a guess go on to this many times the length that uses every jump.
constexpr long telling_factor = 3;

long monomials_of(const RootQuotient& quotient) {
  long count = 0;
  for (const InRoots* side : {&quotient.numerator, &quotient.denominator}) {
    for (const auto& entry : side->coordinates()) count += entry.second.degree() + 1;
  }
  return count;
}

class Excursions : public Model {
 public:
  using Model::Model;

  TermPlan plan(const TermRequest& request) override {
    if (request.method == SeriesMethod::stepping) return stepping(request, budget());
    if (request.method == SeriesMethod::automatic && !walk_) {
      if (std::optional<TermPlan> quicker = race_with_the_views(request))
        return std::move(*quicker);
    }
    const double seconds = table_seconds(request);
    if (request.last > few_terms && degree_bound(walk()) <= quick_bound &&
        (is_quadratic() || seconds > seconds_for_a_try)) {
      std::optional<Sequence> schemes;
      // The user's limits on degree and order are about answers, and this is only a means.
      limit_hit_by([&] {
        Excursions trial(steps(), budget().within(std::max(seconds / 3, seconds_for_a_try)));
        trial.walk_ = walk_;
        schemes = sequence_of(trial, trial.exact_form());
      });
      if (schemes) return std::move(*schemes);
    }
    budget().require_seconds(seconds / 4, "this many terms");
    return [this, request](const TermSink& sink) {
      step_counter_walk(walk(), request.last, request.modulus, sink, budget());
    };
  }

  Poly first_counts(long how_many) override {
    std::vector<Integer> terms;
    step_counter_walk(walk(), how_many - 1, 0, appending_to(terms), budget());
    return Poly(terms);
  }

  ClosedForm closed_form(Use use) override {
    if (use != Use::formula || is_quadratic()) return exact_form();
    if (degree_bound(walk()) <= cancelling_bound) {
      const ClosedForm& form = exact_form();
      if (!form.quotient || monomials_of(*form.quotient) <= max_formula_monomials) return form;
    }
    return {.radical = {}, .system = walk()};
  }

  std::optional<Guess> guess_instead(long max_terms) override {
    if (max_terms > 100'000) fail_limit("--guess-terms is past the limit of 100000");
    const long limit = budget().limits().max_degree;
    Integer bound = degree_bound(walk());
    if (bound > limit && bound <= cancelling_bound) bound = degree_bound(exact_form());
    if (bound <= limit) return std::nullopt;
    // Only lengths that are multiples of the spacing can end at 0, so those are what is counted.
    const long spacing = std::min(steps().spacing(), 1000L);
    const long telling = telling_factor * length_to_use_every_jump(steps()).value_or(max_length) +
                         least_spare_terms * spacing;
    long terms = max_terms;
    if (terms == 0) {
      terms = std::clamp(telling / spacing + 2, usual_guess_terms, max_usual_guess_terms);
      while (table_seconds({terms * spacing, 1}) > seconds_for_a_usual_guess) terms -= terms / 8;
    }
    const auto counts = [&](long how_many, const Integer& modulus) {
      std::vector<Integer> found;
      step_counter_walk(walk(), how_many - 1, modulus, appending_to(found), budget());
      return found;
    };
    const long length = (terms - 1) * spacing + 1;
    Guess guess = guess_equation(counts, length, length >= telling, budget());
    guess.degree_bound = bound;
    return guess;
  }

  Derivation leading_terms(long count) override {
    if (is_rare()) return from_the_system(count, budget());
    return [this, count] {
      return left_unfinished(assemble({limit_of_excursions(steps(), budget())}, count));
    };
  }

  Derivation lower_terms(long count, const Budget& part) override {
    return is_rare() ? nullptr : from_the_system(count, part);
  }

  bool is_rare() const override {
    return drift(steps().max_kernel()) < 0 || drift(steps().min_kernel()) > 0;
  }

 private:
  /// What is proved rests on the independent check.
  static CounterWalk checked_walk(const StepSet& set, const Budget& budget) {
    const Views views = build_views(set, budget);
    const std::string fault = find_fault(views, budget);
    ensure(fault.empty(), fault);
    return counter_walk(views, budget);
  }

  const CounterWalk& walk() {
    if (!walk_) walk_ = checked_walk(steps().as_set(), budget());
    return *walk_;
  }

  const ClosedForm& exact_form() {
    if (!form_) form_ = nwalk::closed_form(walk(), budget());
    return *form_;
  }

  bool is_quadratic() {
    return std::ranges::all_of(kernels_with_roots(walk()), [](auto& k) { return span(k) == 2; });
  }

  double words(const TermRequest& request) const {
    const bool in_a_word = request.modulus != 0 && bit_length(request.modulus) <= 62;
    return in_a_word ? 1 : 1 + real(request.last) * log2_of(steps().total) / 96;
  }

  double table_seconds(const TermRequest& request) {
    return seconds_per_counter_word * cells_added(walk(), request.last) * words(request);
  }

  std::function<void(const TermSink&)> stepping(const TermRequest& request, Budget within) {
    return [this, request, within = std::move(within)](const TermSink& sink) {
      step_cut_walks(steps(), WalkClass::excursions, request.last, request.modulus, sink, within);
    };
  }

  /// Wide N-steps can have far more views than a few terms meet, and neither cost can be told in
  /// advance. So stepping and building the views take turns, with more time in each round. Nothing
  /// if the views win.
  std::optional<TermPlan> race_with_the_views(const TermRequest& request) {
    if (request.last <= always_step_the_sets) return stepping(request, budget());
    for (double seconds = seconds_for_a_try;; seconds *= growth_of_a_round) {
      const std::string views_stopped =
          limit_hit_by([&] { walk_ = checked_walk(steps().as_set(), budget().within(seconds)); });
      if (walk_) return std::nullopt;
      if (views_stopped != not_quick) return stepping(request, budget());
      std::vector<Integer> terms;
      const std::string stopped =
          limit_hit_by([&] { stepping(request, budget().within(seconds))(appending_to(terms)); });
      if (stopped.empty()) return [terms](const TermSink& sink) mutable { sink(terms); };
      if (stopped != not_quick) return std::nullopt;
    }
  }

  /// Read backwards with all jumps negated, the excursions are the same. That puts the end that
  /// does not drift outwards on the left. If it drifts inwards, the left views make no pole.
  Derivation from_the_system(long count, const Budget& budget) const {
    const long sign = drift(steps().max_kernel()) <= 0 ? -1 : 1;
    const auto own = std::make_shared<CounterWalk>(checked_walk(steps().as_set(sign), budget));
    const std::set<Laurent> kernels = kernels_with_roots(*own);
    if (degree_bound(*own) <= quick_bound &&
        std::ranges::all_of(kernels, [](auto& k) { return span(k) == 2; })) {
      return [form = nwalk::closed_form(*own, budget), count] {
        return assemble(sources_of(form), count);
      };
    }
    for (CounterWalk::View& view : own->views) view.reflects = view.reflects && !is_rare();
    if (const Integer bound = degree_bound(reflecting_part(*own));
        bound > budget.limits().max_degree) {
      fail_limit("its poles are the zeros of a function of degree up to {}, past --max-degree",
                 short_decimal_text(bound, 12));
    }
    const auto singularities =
        std::make_shared<CounterSingularities>(*own, Lengths{steps().spacing(), 0}, budget);
    return [own, singularities, count] { return assemble(singularities->sources(), count); };
  }

  std::optional<CounterWalk> walk_;
  std::optional<ClosedForm> form_;
};

}  // namespace

std::unique_ptr<Model> excursion_model(ReducedSteps steps, const Budget& budget) {
  return std::make_unique<Excursions>(std::move(steps), budget);
}

}  // namespace nwalk
