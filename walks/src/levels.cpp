#include "walks/src/levels.hpp"

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {

Heights Heights::for_class(WalkClass walk_class) const {
  switch (walk_class) {
    case WalkClass::bridges: return {start, end};
    case WalkClass::meanders: return {start, std::nullopt, floor, ceiling, no_floor, reflect};
    case WalkClass::excursions: return *this;
    default: return {};
  }
}

std::array<std::pair<std::string_view, std::optional<long>>, 4> named(const Heights& heights) {
  return {{{"start", heights.start},
           {"end", heights.end},
           {"floor", heights.floor},
           {"ceiling", heights.ceiling}}};
}

std::string to_string(const Heights& heights) {
  std::string text;
  for (const auto& [name, value] : named(heights)) {
    if (value) text += fmt::format("{}{} {}", text.empty() ? "" : ", ", name, *value);
  }
  if (heights.no_floor) text += text.empty() ? "no floor" : ", no floor";
  if (heights.reflect) text += text.empty() ? "reflection" : ", reflection";
  return text;
}

void check(const Heights& heights) {
  for (const auto& [name, value] : named(heights)) {
    if (value && (*value > max_height || *value < -max_height)) {
      fail_limit("the {} is past the limit of 10^9 in size", name);
    }
  }
  if (heights.no_floor && heights.floor) fail_input("there is both a floor and none");
  if (heights.no_floor && heights.reflect) fail_input("--reflect needs a floor, not --floor none");
  if (!heights.no_floor && heights.ceiling && *heights.ceiling < heights.floor.value_or(0)) {
    fail_input("the ceiling {} lies below the floor {}", *heights.ceiling,
               heights.floor.value_or(0));
  }
}

void check(const Heights& heights, WalkClass walk_class) {
  const auto given = named(heights);
  const auto used = named(heights.for_class(walk_class));
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i].second == used[i].second) continue;
    fail_input("{} have no use for --{}; it is for {}", to_string(walk_class), given[i].first,
               i == 0   ? "bridges, meanders and excursions"
               : i == 1 ? "bridges and excursions"
                        : "meanders and excursions");
  }
  if (heights != heights.for_class(walk_class)) {
    fail_input("{} have no use for {}; it is for meanders and excursions", to_string(walk_class),
               heights.reflect ? "--reflect" : "--floor none");
  }
  if (heights.reflect && walk_class == WalkClass::excursions &&
      heights.end.value_or(0) < heights.floor.value_or(0)) {
    fail_input("with --reflect, no walk ends below the floor; give --end {} or more",
               heights.floor.value_or(0));
  }
  check(heights);
}

void note_on_the_default_floor(const Heights& heights, WalkClass walk_class, const Budget& budget) {
  if (walk_class != WalkClass::meanders || !heights.ceiling) return;
  if (heights.floor || heights.no_floor || heights.reflect) return;
  budget.add_note(
      "the floor is 0, so the walks must stay above that too; for the ceiling alone write --floor "
      "none, and to keep the floor --floor 0");
}

Levels::Levels(const Heights& heights, WalkClass walk_class, long scale)
    : origin(heights.start.value_or(0)),
      has_floor(!heights.no_floor &&
                (walk_class == WalkClass::meanders || walk_class == WalkClass::excursions)),
      reflects(has_floor && heights.reflect),
      returns(walk_class == WalkClass::bridges || walk_class == WalkClass::excursions) {
  if (has_floor) start = floor_div(origin - heights.floor.value_or(0), scale);
  origin -= start * scale;
  if (heights.ceiling) ceiling = floor_div(*heights.ceiling - origin, scale);
  if (!returns) return;
  end = floor_div(heights.end.value_or(0) - origin, scale);
  end_is_missed = (heights.end.value_or(0) - origin) % scale != 0;
}

bool Levels::is_out_of_reach(const ReducedSteps& steps, long length) const {
  if (reflects) return end_is_missed;
  return returns &&
         (end_is_missed || end - start > length * std::max(0L, highest(steps.max_kernel())) ||
          end - start < length * std::min(0L, lowest(steps.min_kernel())));
}

// After k steps a walk is at most k rises above its start, and at most length - k falls above its
// end; and the other way round.
void Levels::drop_unmet_bounds(const ReducedSteps& steps, long length) {
  if (reflects) return;
  const long rise = std::max(0L, highest(steps.max_kernel()));
  const long fall = std::max(0L, -lowest(steps.min_kernel()));
  const auto can_go = [&](long from_start, long outwards, long from_end, long inwards) {
    const auto steps_for = [&](long distance, long speed) {
      return distance <= 0 ? 0 : speed == 0 ? length + 1 : ceil_div(distance, speed);
    };
    return steps_for(from_start, outwards) + (returns ? steps_for(from_end, inwards) : 0) <= length;
  };
  if (ceiling && !can_go(*ceiling + 1 - start, rise, *ceiling + 1 - end, fall)) ceiling.reset();
  if (has_floor && !ceiling && start > 0 && !can_go(start + 1, fall, end + 1, rise)) {
    has_floor = false;
    origin += start * steps.scale;
    end -= std::exchange(start, 0);
  }
}

// Each jump is the same modulo the spacing, and coprime to it.
Lengths lengths_of(const ReducedSteps& steps, const Levels& levels) {
  if (!levels.returns || levels.reflects) return {};
  return lengths_to(levels.end - levels.start, steps.jumps[0][0], steps.spacing());
}

}  // namespace nwalk
