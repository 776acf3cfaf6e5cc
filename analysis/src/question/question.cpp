#include "analysis/src/question/question.hpp"

#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

constexpr std::array<std::string_view, 6> statistic_names{"max",    "min",  "size",
                                                          "height", "area", "returns"};

/// If the sets matter, then the start of all walks does too. Returns whether to mirror.
bool checked(const Heights& heights, WalkClass walk_class, const Extent& extent) {
  Heights used = heights;
  if ((extent.by_range || !extent.statistic.empty()) && walk_class == WalkClass::walks)
    used.start.reset();
  check(used, walk_class);
  check(heights);
  if (extent.by_range && heights.reflect) fail_input("--by-range does not go with --reflect");
  if (extent.by_range && !extent.statistic.empty())
    fail_input("--by-range does not go with --total");
  return heights.no_floor && heights.ceiling;
}

Heights mirrored(const Heights& heights) {
  return {-heights.start.value_or(0), -heights.end.value_or(0), -heights.ceiling.value_or(0)};
}

/// A word that is no statistic is a pattern, if the N-steps have names.
std::optional<Statistic> statistic_named(std::string_view name, const StepSet& set) {
  if (name.empty()) return std::nullopt;
  const bool has_names = std::ranges::any_of(set.steps(), [](auto& s) { return !s.name.empty(); });
  const auto starts_it = [&](const Step& s) { return !s.name.empty() && name.starts_with(s.name); };
  const bool is_misspelt = name.size() > 2 && is_letter(name[0]) && lower_case(name) == name &&
                           std::ranges::none_of(set.steps(), starts_it);
  if (std::ranges::count(statistic_names, name) == 0 && !is_misspelt &&
      (has_names || name.find_first_of("{.[(") != std::string_view::npos))
    return Statistic::pattern;
  return static_cast<Statistic>(index_of_name(name, statistic_names, "statistic"));
}

/// Without its rules, whose patterns name the jumps as they were.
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

std::string to_string(Statistic statistic) {
  if (statistic == Statistic::pattern) return "a pattern";
  return std::string(statistic_names.at(static_cast<int>(statistic)));
}

Question::Question(const StepSet& set, WalkClass walk_class, const Heights& heights,
                   Budget own_budget, const Extent& extent, const LetterWeights* letters)
    : is_mirrored(checked(heights, walk_class, extent)),
      steps(is_mirrored ? mirrored(set) : set, distance_to_a_mirror(heights)),
      levels(is_mirrored ? mirrored(heights) : heights, walk_class, steps.scale),
      budget(std::move(own_budget)),
      by_range(extent.by_range),
      statistic(statistic_named(extent.statistic, set)) {
  if (by_range) refuse_rules(set, "--by-range");
  if (set.has_rules() || statistic == Statistic::pattern) {
    const std::string_view pattern = statistic == Statistic::pattern ? extent.statistic : "";
    rules = letters != nullptr ? std::make_shared<RuleGraph>(set, letters->of_steps,
                                                             letters->factors, pattern, budget)
                               : std::make_shared<RuleGraph>(set, pattern, budget);
    steps.weights.assign(steps.size(), 1);
    steps.unit = rules->unit;
    if (letters == nullptr) steps.total = rules->growth();
  }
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

// The pairs (length, jump) of the N-walks lie in the lattice of those of the jumps. Euclid's
// algorithm brings that to the basis (modulus, 0) and (length, jump).
Lengths Question::lengths() const {
  if (!rules) return lengths_of(steps, levels);
  const bool ends = levels.returns && !levels.reflects;
  Integer modulus = 0;
  std::array<Integer, 2> basic{0, 0};
  for (long s = 0; s < steps.size(); ++s) {
    for (const long jump : steps.jumps[s]) {
      std::array<Integer, 2> other{rules->lengths[s], ends ? jump : 0};
      for (; other[1] != 0; std::swap(basic, other)) {
        const Integer times = basic[1] / other[1];
        basic = {basic[0] - times * other[0], basic[1] - times * other[1]};
      }
      modulus = gcd(modulus, other[0]);
    }
  }
  const Integer distance = ends ? levels.end - levels.start : 0;
  if (modulus == 0 || (distance != 0 && (basic[1] == 0 || distance % basic[1] != 0))) return {};
  const Integer first = distance == 0 ? Integer(0) : Integer(distance / basic[1] * basic[0]);
  return {modulus.get_si(), floor_mod(first, modulus).get_si()};
}

std::shared_ptr<const RuleGraph> graph_of(const Question& question) {
  return question.rules ? question.rules : std::make_shared<RuleGraph>(question.steps.size());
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
