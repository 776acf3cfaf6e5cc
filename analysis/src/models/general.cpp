// Totals and reflections. Their series is that of a finite walk, or of a walk with one counter of
// any shape, so nothing is assumed of it: the asymptotics come from its minimal polynomial. Where
// there is no such walk, there are terms, and a guess.
#include <algorithm>

#include "analysis/src/models/counter.hpp"
#include "analysis/src/question/total_walk.hpp"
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

/// Plainly, since the terms of a total may be negative.
void unroll_exactly(const LinearRecurrence& recurrence, const Poly& initial, long last,
                    const TermSink& sink, const Budget& budget) {
  const std::vector<Poly> c = with_coprime_integers(recurrence.c, 1);
  std::vector<Integer> recent(c.size());
  for (long n = 0; n <= last; ++n) {
    budget.report("terms", real(n) / real(last + 1));
    std::ranges::rotate(recent, recent.end() - 1);
    recent[0] = n < recurrence.from ? initial[n].get_num() : 0;
    for (std::size_t i = 1; n >= recurrence.from && i < c.size(); ++i)
      recent[0] -= c[i](Rational(n)).get_num() * recent[i];
    if (n >= recurrence.from) recent[0] /= c[0](Rational(n)).get_num();
    std::vector<Integer> block{recent[0]};
    sink(block);
  }
}

/// It vanishes where two roots of a kernel meet.
Poly branch_points_of(const CounterWalk& walk) {
  Poly product = 1;
  for (const Laurent& kernel : kernels_with_roots(walk)) {
    Bivariate p(span(kernel) + 1);
    p[-lowest(kernel)] = 1;
    for (const auto& [jump, weight] : kernel)
      p[jump - lowest(kernel)] -= Poly::monomial(1) * weight;
    product *= discriminant(p);
  }
  return product;
}

class General : public Model {
 public:
  explicit General(Question question) : Model(std::move(question)) {}

  TermPlan plan(const TermRequest& request) override {
    const bool few = request.method == SeriesMethod::automatic && request.last <= few_terms;
    if (few || request.method == SeriesMethod::stepping || !obstacle().empty())
      return stepping_plan(question(), request);
    if (request.last >= least_length_to_unroll) {
      std::optional<LinearRecurrence> recurrence;
      Poly initial;
      limit_hit_by([&] {
        General trial(question().within(seconds_to_find_a_recurrence));
        if (!is_finite() && degree_bound(trial.walk()) > 16) return;
        const LinearRecurrence found = linear_recurrence(trial, trial.closed_form(Use::recurrence));
        initial = trial.first_counts(found.from);
        recurrence = found;
      });
      if (recurrence) {
        return [=, this, found = *recurrence](const TermSink& sink) {
          unroll_exactly(found, initial, request.last, sink, budget());
        };
      }
    }
    if (is_finite() || steps().is_classical()) return stepping_plan(question(), request);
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
    if (is_finite())
      return form_.emplace(ClosedForm{rational_series(finite_total_walk_of(question()), budget())});
    const Integer bound = degree_bound(walk());
    if (bound > max_solved_degree) {
      const bool repeats =
          std::ranges::any_of(walk().views, [](auto& v) { return !v.repeating.empty(); });
      if (use == Use::formula && !repeats) return {.radical = {}, .system = walk()};
      require_degree(bound, budget(), Elimination::norm);
    }
    return form_.emplace(nwalk::closed_form(walk(), budget()));
  }

  std::optional<Guess> guess_instead(long max_terms) override {
    if (obstacle().empty()) return std::nullopt;
    if (question().statistic == Statistic::height) refuse_without_a_walk();
    if (max_terms > 100'000) fail_limit("--guess-terms is past the limit of 100000");
    budget().add_note(obstacle());
    const long count = ((max_terms > 0 ? max_terms : terms_for_a_general_guess) - 1) *
                           std::min(lengths().modulus, 10L) +
                       1;
    const auto counts = [&](long how_many, const Integer& modulus) {
      const Poly exact = first_counts(how_many);
      std::vector<Integer> terms;
      for (long n = 0; n < how_many; ++n)
        terms.push_back(modulus == 0 ? exact[n].get_num() : floor_mod(exact[n].get_num(), modulus));
      return terms;
    };
    // Shorter terms than these may not have met every jump, or the floor.
    const long telling = 3 * (span(steps().min_kernel()) + span(steps().max_kernel()) +
                              std::abs(levels().start) + std::abs(levels().end));
    return guess_equation(counts, count, count >= telling + least_spare_terms, budget());
  }

  Derivation leading_terms(long count) override {
    auto series = std::make_shared<AlgebraicSeries>();
    if (const std::optional<Guess> guess = guess_instead(0)) {
      if (guess->equation.empty())
        fail_limit("no equation fits the first terms, so there are no asymptotics");
      spare_terms_ = guess->spare_terms;
      series->polynomial = guess->equation;
      series->branch_points = discriminant(guess->equation);
    } else if (const ClosedForm form = closed_form(Use::equation); !form.is_radical()) {
      require_degree(degree_bound(form), budget(), Elimination::norm);
      series->polynomial = minimal_polynomial(*this, form);
      series->branch_points = branch_points_of(walk());
    } else if (form.radical.degree() == 1) {
      return rational_derivation(form.radical.rational_part(), lengths(), count);
    } else {
      return [form, count] { return assemble(sources_of(form), count); };
    }
    if (const Bivariate& p = series->polynomial; p.size() == 2)
      return rational_derivation(Fraction(-p[0], p[1]), lengths(), count);
    series->terms = series_of(*this);
    series->lengths = lengths();
    series->growth = steps().total;
    // No point is further from 0 than this times n + 1, and no set has more points.
    series->factor = abs(question().height_of(levels().start)) + abs(question().height_of(0)) + 1 +
                     2 * Integer(steps().scale) *
                         std::max(-lowest(steps().min_kernel()), highest(steps().max_kernel()));
    series_ = series;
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
  bool is_finite() const { return question().kind() == Question::Kind::strip; }

  /// Why there is no walk, or "".
  std::string obstacle() const {
    if (is_finite()) return "";
    if (question().statistic) return why_no_total_walk(question());
    return lone_jumps(question()) ? "" : std::string(no_reflected_form);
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
