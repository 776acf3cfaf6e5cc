// Rules, totals and reflections. Their series is that of a finite walk, or of a walk with one
// counter of any shape, so nothing is assumed of it: the asymptotics come from its minimal
// polynomial. Where there is no such walk, there are terms, and a guess.
#include <algorithm>

#include "analysis/src/models/by_equation.hpp"
#include "analysis/src/models/counter.hpp"
#include "analysis/src/question/total_walk.hpp"
#include "excursions/src/limit.hpp"
#include "kernel/src/forms/block_system.hpp"
#include "kernel/src/singularities/sources.hpp"

namespace nwalk {
namespace {

/// From this length on, a recurrence is worth looking for, for this long.
constexpr long least_length_to_unroll = 400;
constexpr double seconds_to_find_a_recurrence = 2;
/// Past this bound on the degree, the exact solution takes minutes.
constexpr long max_solved_degree = 120;
/// Up to this degree, following the series to its next singularities takes under a second.
constexpr long max_quick_degree = 6;
/// Each of them costs a table of all reachable sets.
constexpr long terms_for_a_general_guess = 220;
constexpr long terms_for_a_guess_under_rules = 400;
/// Up to this bound on the degree, a recurrence mostly comes sooner than a table of many terms.
constexpr long max_unrolled_degree = 16;
constexpr double seconds_per_signed_word = 1e-9;

/// Plainly, since the terms of a total may be negative.
void unroll_exactly(const LinearRecurrence& recurrence, const Poly& initial, long last,
                    const TermSink& sink, const Budget& budget) {
  const std::vector<Poly> c = with_coprime_integers(recurrence.c, 1);
  std::vector<Integer> recent(c.size());
  for (long n = 0; n <= last; ++n) {
    budget.report("terms", real(n) / real(last + 1));
    std::rotate(recent.begin(), recent.end() - 1, recent.end());
    recent[0] = n < recurrence.from ? initial[n].get_num() : 0;
    for (std::size_t i = 1; n >= recurrence.from && i < c.size(); ++i)
      recent[0] -= c[i](Rational(n)).get_num() * recent[i];
    if (n >= recurrence.from) recent[0] /= c[0](Rational(n)).get_num();
    std::vector<Integer> block{recent[0]};
    sink(block);
  }
}

class General : public Model {
 public:
  explicit General(Question question) : Model(std::move(question)) {}

  TermPlan plan(const TermRequest& request) override {
    const bool few = request.method == SeriesMethod::automatic && request.last <= few_terms;
    if (few || request.method == SeriesMethod::stepping || !obstacle().empty())
      return stepping_plan(question(), request);
    if (request.last >= least_length_to_unroll) {
      std::optional<TermPlan> unrolled;
      const double seconds = std::max(seconds_to_find_a_recurrence, table_seconds(request) / 2);
      limit_hit_by(
          [&] { unrolled = General(question().within(seconds)).by_recurrence(request, budget()); });
      if (unrolled) return std::move(*unrolled);
    }
    if (is_finite() || (steps().is_classical() && !question().rules))
      return stepping_plan(question(), request);
    return [this, request](const TermSink& sink) {
      step_signed_walk(walk(), request.last, request.modulus, sink, budget());
    };
  }

  Poly first_counts(long how_many) override {
    if (how_many > known_count_) {
      known_count_ = std::max(how_many, known_count_ * 5 / 4);
      std::vector<Integer> terms;
      if (walk_) step_signed_walk(*walk_, known_count_ - 1, 0, appending_to(terms), budget());
      if (!walk_) stepping_plan(question(), {known_count_ - 1})(appending_to(terms));
      known_ = Poly(terms);
    }
    return known_.truncated(how_many);
  }

  ClosedForm closed_form(Use use) override {
    refuse_without_a_walk();
    if (form_) return *form_;
    if (is_finite()) {
      const FiniteWalk finite =
          question().statistic ? finite_total_walk_of(question())
                               : finite_walk_of<Integer>(question(), {steps().weights}).value();
      return form_.emplace(ClosedForm{rational_series(finite, budget())});
    }
    const Integer bound = walk_bound();
    if (bound > max_solved_degree) {
      const bool repeats =
          std::ranges::any_of(walk().views, [](auto& v) { return !v.repeating.empty(); });
      if (use == Use::formula && !repeats) return {.radical = {}, .system = walk()};
      require_degree(bound, budget(), Elimination::norm);
    }
    return form_.emplace(nwalk::closed_form(walk(), budget()));
  }

  std::optional<Guess> guess_instead(long max_terms) override {
    if (max_terms > 100'000) fail_limit("--guess-terms is past the limit of 100000");
    const bool has_a_walk = obstacle().empty();
    if (has_a_walk && (!question().rules || is_finite() || is_solved_in_time()))
      return std::nullopt;
    if (question().statistic == Statistic::height) refuse_without_a_walk();
    if (!has_a_walk) budget().add_note(obstacle());
    const long usual = has_a_walk ? terms_for_a_guess_under_rules : terms_for_a_general_guess;
    const long count =
        ((max_terms > 0 ? max_terms : usual) - 1) * std::min(lengths().modulus, 10L) + 1;
    const auto counts = [&](long how_many, const Integer& modulus) {
      const Poly exact = first_counts(how_many);
      std::vector<Integer> terms;
      for (long n = 0; n < how_many; ++n)
        terms.push_back(modulus == 0 ? exact[n].get_num() : floor_mod(exact[n].get_num(), modulus));
      return terms;
    };
    // Shorter terms than these may not have met every jump, or the floor.
    const long telling =
        3 * (span(steps().min_kernel()) + span(steps().max_kernel()) + std::abs(levels().start) +
             std::abs(levels().end) + graph_of(question())->size() - 1);
    Guess guess = guess_equation(counts, count, count >= telling + least_spare_terms, budget());
    guess.degree_bound = bound_.value_or(0);
    return guess;
  }

  Derivation leading_terms(long count) override {
    if (const std::optional<long> level = level_of_steady_returns()) {
      return [this, zero = *level, count] {
        return left_unfinished(
            assemble({limit_of_returns(steps(), levels(), zero, budget())}, count));
      };
    }
    Bivariate p;
    if (const std::optional<Guess> guess = guess_instead(0)) {
      if (guess->equation.empty())
        fail_limit("no equation was proved or fits the first terms, so there are no asymptotics");
      spare_terms_ = guess->spare_terms;
      p = guess->equation;
    } else if (const ClosedForm form = closed_form(Use::equation); !form.is_radical()) {
      require_degree(degree_bound(form), budget(), Elimination::norm);
      p = minimal_polynomial(*this, form);
    } else if (form.radical.degree() == 1) {
      return rational_derivation(form.radical.rational_part(), lengths(), count);
    } else {
      return [form, count] { return assemble(sources_of(form), count); };
    }
    if (p.size() == 2) return rational_derivation(Fraction(-p[0], p[1]), lengths(), count);
    const auto series = series_ = algebraic_series(*this, std::move(p), form_ ? &*form_ : nullptr);
    if (count == 1 || std::ssize(series->polynomial) - 1 <= max_quick_degree)
      return lower_terms(count, budget());
    return [series] {
      Expansion classes = assemble(sources_of(*series), 1);
      for (ClassExpansion& c : classes) {
        if (c.end == Ending::enough) c = {c.terms, Ending::unfinished};
      }
      return classes;
    };
  }

  Derivation lower_terms(long count, const Budget& /*part*/) override {
    if (!series_) return nullptr;
    return [series = series_, count] { return assemble(sources_of(*series), count); };
  }

  bool is_rare() const override { return false; }
  std::optional<long> spare_terms() const override { return spare_terms_; }

 private:
  bool is_finite() const {
    const Question::Kind kind = question().kind();
    return kind == Question::Kind::strip || (kind == Question::Kind::all && !question().statistic);
  }

  /// Where a total of returns has no walk, but a law of large numbers.
  std::optional<long> level_of_steady_returns() const {
    const bool spreads = drift(steps().min_kernel()) < 0 && drift(steps().max_kernel()) > 0;
    if (question().statistic != Statistic::returns || !spreads || question().rules ||
        levels().reflects || obstacle().empty())
      return std::nullopt;
    return question().level_of(0);
  }

  /// A rough guess that needs no walk.
  double table_seconds(const TermRequest& request) const {
    const double n = real(request.last);
    const double words = request.modulus != 0 ? 4 : 4 + n * log2_of(steps().total) / 128;
    return seconds_per_signed_word * n * n * words *
           real(steps().size() * graph_of(question())->size());
  }

  /// The plan does not need this model to live on. Only a total can be negative.
  std::optional<TermPlan> by_recurrence(const TermRequest& request, const Budget& whole) {
    if (!is_finite() && walk_bound() > max_unrolled_degree) return std::nullopt;
    const ClosedForm form = closed_form(Use::recurrence);
    if (!question().statistic) return sequence_of(*this, form);
    const LinearRecurrence found = linear_recurrence(*this, form);
    return [=, initial = first_counts(found.from)](const TermSink& sink) {
      unroll_exactly(found, initial, request.last, sink, whole);
    };
  }

  const Integer& walk_bound() {
    if (!bound_) {
      bound_ = walk().has_cycles ? dimension_of(block_kernels(in_letters(walk()), budget()))
                                 : degree_bound(walk());
    }
    return *bound_;
  }

  /// With --max-degree, that alone decides.
  bool is_solved_in_time() {
    if (form_) return true;
    const bool is_timed = budget().limits().max_degree == 0;
    const auto part = [&](double seconds) {
      return is_timed ? budget().within(seconds) : budget();
    };
    if (is_timed) budget().expect(seconds_for_the_kernel_method / 2);
    General trial(question().under(part(seconds_for_the_kernel_method)));
    trial.walk_ = walk();
    limit_hit_by([&] {
      require_degree(bound_.emplace(trial.walk_bound()), part(seconds_before_a_guess),
                     Elimination::norm);
      form_ = trial.closed_form(Use::equation);
      if (form_->quotient) form_->quotient->ring->go_on_under(budget());
    });
    budget().check();
    if (!form_ && !bound_)
      budget().add_note("the proof was given up for want of time; with --max-degree it goes on");
    return form_.has_value();
  }

  /// Why there is no walk, or "".
  std::string obstacle() const {
    if (is_finite()) return "";
    if (question().statistic) return why_no_total_walk(question());
    return !levels().reflects || lone_jumps(question()) ? "" : std::string(no_reflected_form);
  }

  void refuse_without_a_walk() const {
    if (obstacle().empty()) return;
    if (question().statistic) fail_input("{}", obstacle());
    fail_limit("{}", obstacle());
  }

  const CounterWalk& walk() {
    if (!walk_)
      walk_ = question().statistic ? total_walk_of(question())
                                   : counter_walk_of<Integer>(question(), {steps().weights});
    return *walk_;
  }

  std::optional<CounterWalk> walk_;
  std::optional<Integer> bound_;
  std::optional<ClosedForm> form_;
  std::shared_ptr<AlgebraicSeries> series_;
  std::optional<long> spare_terms_;
  Poly known_;
  long known_count_ = 0;
};

}  // namespace

std::unique_ptr<Model> general_model(Question question) {
  return std::make_unique<General>(std::move(question));
}

}  // namespace nwalk
