#include <algorithm>
#include <nwalk/lifetime.hpp>

#include "analysis/src/lifetime/ways.hpp"
#include "analysis/src/question/constants.hpp"
#include "base/src/integers.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

/// If all deciding jumps go the same way, the number of levels that the walk can go and stay
/// inside.
std::optional<long> room_ahead(const Question& question) {
  const Levels& levels = question.levels;
  const Laurent k = question.steps.max_kernel();
  if (levels.binds(levels.start) || (levels.ceiling && !question.steps.is_classical()))
    return std::nullopt;
  if (highest(k) <= 0 && !levels.reflects) return levels.start;
  return lowest(k) >= 0 && levels.ceiling ? std::optional(*levels.ceiling - levels.start)
                                          : std::nullopt;
}

/// Where the shortest and the longest jump take as many steps, T is no matter of chance, and no
/// ball would show that its variance is 0.
std::optional<Stopping> without_chance(const Laurent& kernel, long room) {
  if (kernel.contains(0)) return std::nullopt;
  const long steps = room / std::abs(lowest(kernel)) + 1;
  if (steps != room / std::abs(highest(kernel)) + 1) return std::nullopt;
  return Stopping{{lowest(kernel) < 0 ? 1 : 0, lowest(kernel) > 0 ? 1 : 0, 0}, steps, 0};
}

bool cannot_get_inside(const Question& question) {
  const Levels& levels = question.levels;
  return std::ranges::all_of(question.steps.jumps, [&](const Jumps& step) {
    const long level = levels.start + step.back();
    return levels.binds(levels.reflects ? std::max(level, 0L) : level);
  });
}

Stopping stopping_of(Question question) {
  if (question.kind() == Question::Kind::all) return {};
  const Levels& levels = question.levels;
  if (levels.reflects && highest(question.steps.max_kernel()) <= 0 && !levels.binds(levels.start))
    return {};
  const std::optional<long> room = room_ahead(question);
  if (const auto sure = room ? without_chance(question.steps.max_kernel(), *room) : std::nullopt)
    return *sure;
  const bool is_short = (room && *room <= max_exact_levels) || cannot_get_inside(question);
  if (question.kind() == Question::Kind::strip)
    return !is_short && has_a_wide_strip(question) ? stopping_in_a_wide_strip(question)
                                                   : stopping_on_sets(question);
  if (!is_short) return stopping_above_a_floor(question);
  question.steps.jumps = question.steps.largest_jumps();
  question.levels.ceiling = std::max(question.levels.start, 0L);
  return stopping_on_sets(question);
}

}  // namespace

Lifetime lifetime(const StepSet& steps, const LifetimeOptions& options, const Budget& budget) {
  check_digits(options.digits);
  refuse_rules(steps, "lifetime");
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
