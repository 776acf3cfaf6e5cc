// The one way from a question to a walk, with integer weights, for every class.
#include "analysis/src/question/walk_of.hpp"
#include "kernel/src/forms/closed_form.hpp"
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

}  // namespace
}  // namespace nwalk
