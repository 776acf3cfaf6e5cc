// The choice of a model.
#include <algorithm>

#include "analysis/src/models/models.hpp"
#include "base/src/fail.hpp"

namespace nwalk {
namespace {

/// How many levels a start, an end or a ceiling may be from the floor, or an end from the start.
/// The degree of a closed form grows with that distance, and a table has a cell for each level.
constexpr long max_distance_in_a_form = 1000;
constexpr long max_distance_in_a_table = 1'000'000;

/// Whether the class is empty from length 2 on, for want of a first or a last step.
bool has_no_way_in(const ReducedSteps& steps, const Levels& levels) {
  return levels.start < std::min(0L, -highest(steps.max_kernel())) ||
         levels.end < std::min(0L, lowest(steps.min_kernel()));
}

}  // namespace

std::unique_ptr<Model> model_of(const StepSet& set, WalkClass walk_class, const Heights& heights,
                                const Budget& budget, std::optional<long> last) {
  check(heights, walk_class);
  Question question{ReducedSteps(set), {}, budget};
  const ReducedSteps& steps = question.steps;
  Levels& levels = question.levels = Levels(heights, walk_class, steps.scale);
  if (last) last = std::clamp(*last, 0L, max_length);
  if (last) levels.drop_unmet_bounds(steps, *last);
  if (levels.end_is_missed || (last && levels.is_out_of_reach(steps, *last))) {
    return all_walks_model(std::move(question), true);
  }
  if (!levels.has_floor && !levels.returns) return all_walks_model(std::move(question), false);
  const long limit = last ? max_distance_in_a_table : max_distance_in_a_form;
  if (std::max({std::abs(levels.start), std::abs(levels.end), levels.ceiling.value_or(0)}) >
      limit) {
    fail_limit("the heights are further apart than the limit of {} times the gcd of the jumps",
               limit);
  }
  if (!levels.has_floor) return bridge_model(std::move(question));
  // The strip also serves where no walk gets inside.
  if (!levels.ceiling && has_no_way_in(steps, levels)) levels.ceiling = 0;
  if (levels.ceiling) return strip_model(std::move(question));
  if (std::optional<Classical> walks = as_classical(steps, levels)) {
    return classical_model(std::move(question), std::move(*walks));
  }
  return excursion_model(std::move(question));
}

}  // namespace nwalk
