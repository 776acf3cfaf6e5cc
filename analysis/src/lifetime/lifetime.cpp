#include <nwalk/lifetime.hpp>

#include "analysis/src/lifetime/ways.hpp"
#include "analysis/src/question/constants.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// With one jump, T is no matter of chance, and no ball would show
/// that its variance is 0.
std::optional<Stopping> without_chance(const Question& question) {
  const Levels& levels = question.levels;
  const Laurent kernel = question.steps.max_kernel();
  const long jump = lowest(kernel);
  if (kernel.size() > 1 || jump == 0 || (levels.ceiling && !question.steps.is_classical()) ||
      levels.binds(levels.start + jump) || (jump > 0 ? !levels.ceiling : levels.reflects)) {
    return std::nullopt;
  }
  const long room = jump < 0 ? levels.start : levels.ceiling.value_or(0) - levels.start;
  return Stopping{{jump < 0 ? 1 : 0, jump > 0 ? 1 : 0, 0}, room / std::abs(jump) + 1, 0};
}

Stopping stopping_of(const Question& question) {
  if (question.kind() == Question::Kind::all) return {};
  if (const std::optional<Stopping> sure = without_chance(question)) return *sure;
  if (question.kind() == Question::Kind::meanders) return stopping_above_a_floor(question);
  return has_a_wide_strip(question) ? stopping_in_a_wide_strip(question)
                                    : stopping_on_sets(question);
}

}  // namespace

Lifetime lifetime(const StepSet& steps, const LifetimeOptions& options, const Budget& budget) {
  check_digits(options.digits);
  const Question question(steps, WalkClass::meanders, options.heights, budget);
  const Levels& levels = question.levels;
  // A quarter of the precision is left after the differences, and large means use some of it up.
  const long size = std::max(std::abs(levels.start), levels.ceiling.value_or(0));
  const long precision =
      4 * (4 * options.digits + 48 + (levels.ceiling ? 3 : 2) * bit_length(size));
  Lifetime result{.heights = options.heights};
  with_enough_precision(precision, budget, [&] {
    const Stopping found = stopping_of(question);
    const auto shown = [&](const std::optional<Number>& value) {
      return value ? exact_constant(*value, false, options.digits) : infinite_constant();
    };
    const bool is_sure = question.kind() == Question::Kind::strip && has_a_wide_strip(question);
    const Number stops = is_sure ? 1 : found.exits[0] + found.exits[1] + found.exits[2];
    result.stops = shown(stops);
    result.below = shown(found.exits[question.is_mirrored ? rises_above : falls_below]);
    result.above = shown(found.exits[question.is_mirrored ? falls_below : rises_above]);
    result.both = shown(found.exits[splits]);
    if (stops.rational() == 0) return;
    result.mean = shown(found.mean);
    result.variance = shown(found.variance);
  });
  return result;
}

}  // namespace nwalk
