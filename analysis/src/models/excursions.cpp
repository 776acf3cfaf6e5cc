// General excursions: by stepping the cut sets, or as a walk with one counter on their views.
#include "excursions/src/excursions.hpp"

#include <algorithm>

#include "analysis/src/models/counter.hpp"
#include "analysis/src/question/walk_of.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"
#include "excursions/src/limit.hpp"
#include "excursions/src/poles.hpp"
#include "kernel/src/singularities/sources.hpp"

namespace nwalk {
namespace {

/// Up to this length the views are not even looked for.
constexpr long always_step_the_sets = 12;
constexpr double least_seconds_per_word = 1e-10;

constexpr long usual_guess_terms = 400;
constexpr long max_usual_guess_terms = 5000;
constexpr double seconds_for_a_usual_guess = 20;
/// Times the cube of their number, for all degrees.
constexpr double seconds_to_fit_terms = 2e-8;
/// The terms of a guess go on to this many times the length that uses every jump.
constexpr long telling_factor = 3;

class Excursions : public CounterModel {
 public:
  using CounterModel::CounterModel;

  // Wide N-steps can have far more views than a few terms meet.
  TermPlan plan(const TermRequest& request) override {
    const bool automatic = request.method == SeriesMethod::automatic && !walk_;
    if (request.method == SeriesMethod::stepping ||
        (automatic && request.last <= always_step_the_sets)) {
      return stepping_plan(question(), request);
    }
    if (root_choices(steps().min_kernel()) > quick_bound) {
      // Only tables are left.
      budget().require_seconds(least_table_seconds(request), "this many terms");
    }
    const auto prepare = [&](const Question& part) { walk_ = build_walk(part.budget); };
    std::optional<TermPlan> quicker =
        automatic ? race_with_stepping(question(), request, prepare) : std::nullopt;
    return quicker ? std::move(*quicker) : CounterModel::plan(request);
  }

  std::optional<Guess> guess_instead(long max_terms) override {
    if (max_terms > 100'000) fail_limit("--guess-terms is past the limit of 100000");
    const Integer bound = sharp_bound();
    const Budget part = budget().within(seconds_before_a_guess);
    if (limit_hit_by([&] { require_degree(bound, part, Elimination::norm); }).empty()) {
      if (budget().limits().max_degree > 0) return std::nullopt;
      budget().expect(seconds_for_the_kernel_method / 2);
      if (is_solved_within(seconds_for_the_kernel_method)) return std::nullopt;
    }
    // Only lengths that are multiples of the spacing can end at 0, so those are what is counted.
    const long spacing = std::min(steps().spacing(), 1000L);
    const long to_the_floor = spacing * (std::abs(levels().start) + std::abs(levels().end));
    const long telling =
        telling_factor * (length_to_use_every_jump(steps()).value_or(max_length) + to_the_floor) +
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
    budget().expect(table_seconds({length, 1}) + seconds_to_fit_terms * std::pow(real(terms), 3));
    Guess guess = guess_equation(counts, length, length >= telling, budget());
    guess.degree_bound = bound;
    return guess;
  }

  Derivation leading_terms(long count) override {
    if (!has_a_limit_law()) return from_the_system(count, budget());
    return [this, count] {
      return left_unfinished(assemble({limit_of_excursions(steps(), levels(), budget())}, count));
    };
  }

  Derivation lower_terms(long count, const Budget& part) override {
    return has_a_limit_law() ? from_the_system(count, part) : nullptr;
  }

  bool is_rare() const override {
    return drift(steps().max_kernel()) < 0 || drift(steps().min_kernel()) > 0;
  }

 private:
  /// Every table has a row like that of the least point.
  double least_table_seconds(const TermRequest& request) const {
    const double n = real(request.last);
    const double words = request.modulus != 0 ? 1 : 1 + n * log2_of(steps().total) / 128;
    return least_seconds_per_word * n * n / 4 * real(steps().min_kernel().size()) * words;
  }

  bool has_a_limit_law() const { return !is_rare() && steps().has_both_signs(); }

  CounterWalk build_walk(const Budget& budget) const override {
    return checked_walk(false, budget);
  }

  CounterWalk checked_walk(bool backwards, const Budget& budget) const {
    Question own = question().under(budget);
    if (backwards) {
      own.steps = ReducedSteps(steps().as_set(-1));
      std::swap(own.levels.start, own.levels.end);
    }
    return counter_walk_of<Integer>(own, {steps().weights});
  }

  /// Read backwards with all jumps negated, the excursions are the same. That puts the end that
  /// does not drift outwards on the left.
  Derivation from_the_system(long count, const Budget& budget) const {
    const bool backwards = drift(steps().max_kernel()) <= 0;
    const auto own = std::make_shared<CounterWalk>(checked_walk(backwards, budget));
    if (degree_bound(*own) <= quick_bound && is_quadratic(*own)) {
      return [form = nwalk::closed_form(*own, budget), count] {
        return assemble(sources_of(form), count);
      };
    }
    const Poles poles =
        poles_of(*own, backwards ? ReducedSteps(steps().as_set(-1)) : steps(), budget);
    if (const Integer bound = degree_for_poles(*own, poles); bound > usual_degree(budget)) {
      fail_limit("its poles are the zeros of a function of degree up to {}, past --max-degree",
                 short_decimal_text(bound, 12));
    }
    const auto singularities =
        std::make_shared<CounterSingularities>(*own, lengths(), poles, budget);
    return [own, singularities, count] { return assemble(singularities->sources(), count); };
  }
};

}  // namespace

std::unique_ptr<Model> excursion_model(Question question) {
  return std::make_unique<Excursions>(std::move(question));
}

}  // namespace nwalk
