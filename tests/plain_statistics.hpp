// Statistics and lifetimes from their definitions, at any heights.
#pragma once

#include <algorithm>

#include "tests/plain.hpp"

namespace nwalk::plain {

/// R(k + 1) from R(k).
inline Points next_points(const Points& points, const Jumps& step, WalkClass walk_class,
                          const Heights& heights) {
  const bool is_cut = walk_class == WalkClass::meanders || walk_class == WalkClass::excursions;
  Points next;
  for (long point : after(points, step, false)) {
    if (heights.reflect) point = std::max(point, heights.floor.value_or(0));
    const bool is_low = !heights.no_floor && point < heights.floor.value_or(0);
    if (!is_cut || (!is_low && point <= heights.ceiling.value_or(point))) next.insert(point);
  }
  return next;
}

/// For each length up to `last`, the weight of each value. The end is within the bounds. The
/// statistic "" is always 1.
inline std::vector<std::map<long, Rational>> distributions(const StepSet& set,
                                                           const std::string& statistic,
                                                           WalkClass walk_class,
                                                           const Heights& heights, long last) {
  const long start = heights.start.value_or(0);
  std::map<std::pair<Points, long>, Rational> layer{
      {{{start}, statistic == "returns" ? 0 : start}, 1}};
  std::vector<std::map<long, Rational>> all(last + 1);
  for (auto& values : all) {
    for (const auto& [state, weight] : std::exchange(layer, {})) {
      const auto& [points, so_far] = state;
      const bool returns = walk_class == WalkClass::bridges || walk_class == WalkClass::excursions;
      const long value = statistic.empty()     ? 1
                         : statistic == "max"  ? *points.rbegin()
                         : statistic == "min"  ? *points.begin()
                         : statistic == "size" ? std::ssize(points)
                                               : so_far;
      if (!returns || points.contains(heights.end.value_or(0))) values[value] += weight;
      for (const Step& step : set.steps()) {
        const Points next = next_points(points, step.jumps, walk_class, heights);
        if (next.empty()) continue;
        const long more = statistic == "height"    ? std::max(so_far, *next.rbegin())
                          : statistic == "area"    ? so_far + *next.rbegin()
                          : statistic == "returns" ? so_far + (next.contains(0) ? 1 : 0)
                                                   : 0;
        layer[{next, more}] += weight * step.weight;
      }
    }
  }
  return all;
}

inline std::vector<Rational> totals(const StepSet& set, const std::string& statistic,
                                    WalkClass walk_class, const Heights& heights, long last) {
  std::vector<Rational> terms;
  for (const auto& values : distributions(set, statistic, walk_class, heights, last)) {
    Rational& sum = terms.emplace_back(0);
    for (const auto& [value, weight] : values) sum += value * weight;
  }
  return terms;
}

/// Any that the class has a use for, with the end within the bounds.
inline Heights heights_for_a_statistic(Random& random, WalkClass walk_class) {
  Heights heights;
  if (random.between(0, 1) == 0) heights.start = random.between(-2, 3);
  if (walk_class == WalkClass::walks) return heights;
  const long floor = random.between(0, 2) == 0 ? random.between(-2, 1) : 0;
  const long kind = random.between(0, 5);
  if (kind == 0) heights.no_floor = true;
  if (kind != 0) heights.floor = floor;
  heights.reflect = kind == 1;
  heights.end = floor + (random.between(0, 2) == 0 ? 1 : 0);
  if (random.between(0, kind == 0 ? 1 : 3) == 0) heights.ceiling = floor + random.between(1, 4);
  return heights.for_class(walk_class);
}

}  // namespace nwalk::plain
