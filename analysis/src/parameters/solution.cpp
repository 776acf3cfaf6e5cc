// The series of a class with letters.
#include "analysis/src/parameters/letters.hpp"
#include "analysis/src/question/walk_of.hpp"
#include "base/src/fail.hpp"

namespace nwalk {
namespace {

/// The solution's size grows with the distances between the heights, and with the jumps.
constexpr long max_distance_with_letters = 1000;
/// The reachable sets under a ceiling are the unknowns of a dense linear system.
constexpr long max_sets_with_letters = 600;

}  // namespace

LetterSeries letter_series(const LetterQuestion& question) {
  const ReducedSteps& steps = question.steps;
  const Levels& levels = question.levels;
  if (question.by_range && question.is_mirrored)
    fail_input("a formula by range does not go with a ceiling and --floor none; negate the jumps");
  if (question.kind() == Question::Kind::none) return {};
  const long farthest =
      std::max({std::abs(levels.start), std::abs(levels.end), levels.ceiling.value_or(0),
                -lowest(steps.min_kernel()), highest(steps.max_kernel())});
  if (farthest > max_distance_with_letters / (question.by_range ? steps.scale : 1)) {
    fail_limit(
        "with letters or by range, the jumps and the distances between the heights are past the "
        "limit of {}",
        max_distance_with_letters);
  }
  LetterSeries result;
  Weights<MultiPoly> weights{question.weights};
  if (question.by_range) {
    weights.per_min = MultiPoly::monomial(steps.scale, variable_x);
    weights.per_max = MultiPoly::monomial(steps.scale, variable_y);
    const MarkShifts shifts = mark_shifts(question);
    for (const int i : {0, 1}) {
      result.shift.at(i) = levels.origin + shifts.at_start.at(i) * steps.scale;
      result.scale.at(i) = shifts.per_step.at(i) * steps.scale;
    }
  }
  if (question.kind() != Question::Kind::strip &&
      !(question.rules && question.kind() == Question::Kind::all)) {
    result.quotient = letter_quotient(counter_walk_of(question, weights), question.budget);
  } else if (const auto walk = finite_walk_of(question, weights, max_sets_with_letters)) {
    result.quotient = letter_quotient(*walk, question.budget);
  } else {
    fail_limit(
        "with letters or by range, the reachable sets under a ceiling are past the limit of {}",
        max_sets_with_letters);
  }
  return result;
}

}  // namespace nwalk
