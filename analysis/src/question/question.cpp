#include "analysis/src/question/question.hpp"

#include <algorithm>

#include "base/src/fail.hpp"

namespace nwalk {
namespace {

/// By range, the start of all walks counts too, and the end may not be cut off.
Levels checked_levels(const Heights& heights, WalkClass walk_class, long scale, bool by_range) {
  Heights used = heights;
  if (by_range && walk_class == WalkClass::walks) used.start.reset();
  check(used, walk_class);
  check(heights);
  const Levels levels(heights, walk_class, scale);
  if (by_range && levels.returns && !levels.end_is_missed && levels.binds(levels.end)) {
    fail_input("an answer by range needs the end between the floor and the ceiling");
  }
  return levels;
}

/// Whether the class is empty from length 2 on, for want of a first or a last step.
bool has_no_way_in(const ReducedSteps& steps, const Levels& levels) {
  return levels.start < std::min(0L, -highest(steps.max_kernel())) ||
         levels.end < std::min(0L, lowest(steps.min_kernel()));
}

}  // namespace

Question::Question(const StepSet& set, WalkClass walk_class, const Heights& heights,
                   Budget own_budget, const Extent& extent)
    : steps(set),
      levels(checked_levels(heights, walk_class, steps.scale, extent.by_range)),
      budget(std::move(own_budget)),
      by_range(extent.by_range) {
  // The narrowest strip also serves where no walk gets inside.
  if (levels.has_floor && !levels.ceiling && has_no_way_in(steps, levels)) levels.ceiling = 0;
  if (extent.last) *this = up_to(*extent.last);
}

Question::Kind Question::kind() const {
  if (levels.end_is_missed) return Kind::none;
  if (!levels.has_floor) return levels.returns ? Kind::bridges : Kind::all;
  return levels.ceiling ? Kind::strip : levels.returns ? Kind::excursions : Kind::meanders;
}

Question Question::up_to(long last) const {
  last = std::clamp(last, 0L, max_length);
  Question narrow = *this;
  narrow.levels.drop_unmet_bounds(steps, last);
  narrow.levels.end_is_missed = narrow.levels.is_out_of_reach(steps, last);
  if (narrow.levels.has_floor && has_no_way_in(steps, levels)) narrow.levels.ceiling = 0;
  return narrow;
}

Question Question::under(Budget other) const {
  Question same = *this;
  same.budget = std::move(other);
  return same;
}

void Question::require_heights_within(long limit) const {
  if (std::max({std::abs(levels.start), std::abs(levels.end), levels.ceiling.value_or(0)}) >
      limit) {
    fail_limit("the heights are further apart than the limit of {} times the gcd of the jumps",
               limit);
  }
}

}  // namespace nwalk
