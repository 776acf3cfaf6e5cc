// The one way from a question to a walk, with integer weights, for every class.
#include <nwalk/series.hpp>

#include "analysis/src/question/walk_of.hpp"
#include "kernel/src/forms/closed_form.hpp"
#include "kernel/src/tables/counter_leaps.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

TEST_CASE("the walk of a question has the series of its class", "[question]") {
  constexpr long last = 9;
  plain::Random random(18);
  std::set<Question::Kind> seen;
  for (int round = 0; round < 200; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 4);
    const StepSet set = ReducedSteps(random.set(-1, 1)).as_set();
    const Heights heights = random.heights(walk_class);
    const Question question(set, walk_class, heights, {});
    const Weights<Integer> weights{question.steps.weights};
    const Radical series = question.kind() == Question::Kind::strip
                               ? rational_series(finite_walk_of(question, weights).value(), {})
                               : closed_form(counter_walk_of(question, weights), {}).radical;
    const std::vector<Integer> terms =
        first_terms(sequence_of(series, log2_of(question.steps.total)), last + 1, {});
    CAPTURE(to_string(set), to_string(walk_class), to_string(heights));
    CHECK(std::vector<Rational>(terms.begin(), terms.end()) ==
          plain::series(set, walk_class, heights, last));
    seen.insert(question.kind());
  }
  seen.erase(Question::Kind::none);
  CHECK(seen.size() == 5);
}

TEST_CASE("the leaps of that walk give the residues of the reachable sets", "[question]") {
  constexpr long last = 60;
  constexpr long modulus = 1'000'000'000;
  plain::Random random(19);
  for (int round = 0; round < 200; ++round) {
    const StepSet set = ReducedSteps(random.set(-3, 2, 3)).as_set();
    Heights heights = random.heights(excursions);
    heights.ceiling.reset();
    const Question question(set, excursions, heights, {});
    if (question.kind() != Question::Kind::excursions) continue;
    const CounterWalk walk = counter_walk_of(question, Weights<Integer>{question.steps.weights});
    const std::vector<Integer> terms =
        terms_by_leaps(walk, last, modulus, {.level = 3 + round % 3}, {});
    CAPTURE(to_string(set), to_string(heights));
    CHECK(std::vector<Rational>(terms.begin(), terms.end()) ==
          series(set, last, {excursions, 1, modulus, false, SeriesMethod::stepping, heights}));
  }
}

}  // namespace
}  // namespace nwalk
