// Meanders and excursions under a ceiling: by the table of reachable sets, or as a rational
// function.
#include <algorithm>

#include "analysis/src/models/models.hpp"
#include "analysis/src/question/walk_of.hpp"
#include "base/src/pace.hpp"
#include "kernel/src/singularities/sources.hpp"

namespace nwalk {
namespace {

/// Poles up to this degree get exact constants within a second.
constexpr long max_exact_pole_degree = 12;

/// Lower ceilings are not worth timing.
constexpr long least_timed_ceiling = 8;

Fraction solved_strip(const Question& question) {
  return rational_series(finite_walk_of<Integer>(question, {question.steps.weights}).value(),
                         question.budget);
}

Fraction strip_series(const Question& question) {
  const long ceiling = question.levels.ceiling.value_or(0);
  forecast(ceiling, least_timed_ceiling, "the series under this ceiling", question.budget,
           [&](long lower, const Budget& part) {
             Question smaller = question.under(part);
             smaller.levels.ceiling = lower;
             smaller.levels.start = std::min(smaller.levels.start, lower);
             smaller.levels.end = std::min(smaller.levels.end, lower);
             solved_strip(smaller);
           });
  return solved_strip(question);
}

class Strip : public Model {
 public:
  using Model::Model;

  TermPlan plan(const TermRequest& request) override {
    const bool automatic = request.method == SeriesMethod::automatic && !series_;
    if (request.method == SeriesMethod::stepping || (automatic && request.last <= few_terms)) {
      return stepping_plan(question(), request);
    }
    const auto prepare = [&](const Question& part) { series_ = strip_series(part); };
    std::optional<TermPlan> quicker =
        automatic ? race_with_stepping(question(), request, prepare) : std::nullopt;
    return quicker ? std::move(*quicker) : sequence_of(Radical(series()), log2_of(steps().total));
  }

  Poly first_counts(long how_many) override { return series().expansion(0, how_many); }

  ClosedForm closed_form(Use /*use*/) override { return {series()}; }

  Derivation leading_terms(long count) override {
    return rational_derivation(series(), lengths(), count);
  }

  bool is_rare() const override { return false; }

 private:
  const Fraction& series() {
    if (!series_) series_ = strip_series(question());
    return *series_;
  }

  std::optional<Fraction> series_;
};

}  // namespace

Derivation rational_derivation(const Fraction& series, Lengths lengths, long count) {
  const bool small = std::ranges::all_of(factors(series.denominator()), [](const Factor& f) {
    return f.base.degree() <= max_exact_pole_degree;
  });
  return [=, whole = Radical(series)] {
    return assemble(small ? sources_of(whole) : pole_sources(series, lengths), count);
  };
}

std::unique_ptr<Model> strip_model(Question question) {
  return std::make_unique<Strip>(std::move(question));
}

}  // namespace nwalk
