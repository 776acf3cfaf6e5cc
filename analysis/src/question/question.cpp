#include "analysis/src/question/question.hpp"

#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

constexpr std::array<std::string_view, 6> statistic_names{"max",    "min",  "size",
                                                          "height", "area", "returns"};

/// If the sets matter, then the start of all walks does too. Returns whether to mirror.
bool checked(const Heights& heights, WalkClass walk_class, const Extent& extent) {
  Heights used = heights;
  if ((extent.by_range || extent.statistic) && walk_class == WalkClass::walks) used.start.reset();
  check(used, walk_class);
  check(heights);
  if (extent.by_range && heights.reflect) fail_input("--by-range does not go with --reflect");
  if (extent.by_range && extent.statistic) fail_input("--by-range does not go with --total");
  return heights.no_floor && heights.ceiling;
}

Heights mirrored(const Heights& heights) {
  return {-heights.start.value_or(0), -heights.end.value_or(0), -heights.ceiling.value_or(0)};
}

StepSet mirrored(const StepSet& set) {
  std::vector<Step> steps = set.steps();
  for (Step& step : steps) {
    for (long& jump : step.jumps) jump = -jump;
  }
  return StepSet(std::move(steps));
}

/// A reflected walk goes on from the floor, so that must be one of its levels.
long distance_to_a_mirror(const Heights& heights) {
  return heights.reflect ? std::abs(heights.start.value_or(0) - heights.floor.value_or(0)) : 0;
}

/// Whether the class is empty from length 2 on, for want of a first or a last step.
bool has_no_way_in(const ReducedSteps& steps, const Levels& levels) {
  if (levels.reflects) return false;
  return levels.start < std::min(0L, -highest(steps.max_kernel())) ||
         levels.end < std::min(0L, lowest(steps.min_kernel()));
}

}  // namespace

std::optional<Statistic> statistic_named(std::string_view name) {
  if (name.empty()) return std::nullopt;
  return static_cast<Statistic>(index_of_name(name, statistic_names, "statistic"));
}

std::string to_string(Statistic statistic) {
  return std::string(statistic_names.at(static_cast<int>(statistic)));
}

Question::Question(const StepSet& set, WalkClass walk_class, const Heights& heights,
                   Budget own_budget, const Extent& extent)
    : is_mirrored(checked(heights, walk_class, extent)),
      steps(is_mirrored ? mirrored(set) : set, distance_to_a_mirror(heights)),
      levels(is_mirrored ? mirrored(heights) : heights, walk_class, steps.scale),
      budget(std::move(own_budget)),
      by_range(extent.by_range),
      statistic(extent.statistic) {
  if (needs_the_sets() && levels.returns && !levels.end_is_missed && levels.binds(levels.end)) {
    fail_input("{} needs the end between the floor and the ceiling",
               by_range ? "an answer by range" : "a statistic");
  }
  // The narrowest strip also serves where no walk gets inside.
  if (levels.has_floor && !levels.ceiling && has_no_way_in(steps, levels)) levels.ceiling = 0;
  if (extent.last) *this = up_to(*extent.last);
}

Question::Kind Question::kind() const {
  if (levels.end_is_missed) return Kind::none;
  if (!levels.has_floor) return levels.returns ? Kind::bridges : Kind::all;
  if (levels.ceiling) return Kind::strip;
  if (levels.returns) return Kind::excursions;
  return levels.reflects && !statistic ? Kind::all : Kind::meanders;
}

Integer Question::height_of(long level) const {
  return (is_mirrored ? -1 : 1) * (levels.origin + Integer(level) * steps.scale);
}

std::optional<long> Question::level_of(long height) const {
  const long distance = (is_mirrored ? -height : height) - levels.origin;
  return distance % steps.scale == 0 ? std::optional(distance / steps.scale) : std::nullopt;
}

Question Question::up_to(long last) const {
  last = std::clamp(last, 0L, max_length);
  Question narrow = *this;
  if (!statistic) narrow.levels.drop_unmet_bounds(steps, last);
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
