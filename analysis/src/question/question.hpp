// A question in the units that counting uses. This is the one place where the steps meet the class
// and the heights, and where those that do not go together are refused.
#pragma once

#include <nwalk/budget.hpp>

#include "walks/src/levels.hpp"

namespace nwalk {

enum class Statistic { max, min, size, height, area, returns };

/// Nothing for "".
std::optional<Statistic> statistic_named(std::string_view name);
std::string to_string(Statistic statistic);

/// What is wanted of a class.
struct Extent {
  /// Only the lengths up to this. A floor or a ceiling that they cannot meet is then dropped.
  std::optional<long> last{};
  /// The least and the greatest reachable point too.
  bool by_range = false;
  /// Its total or its distribution.
  std::optional<Statistic> statistic{};
  /// The limit of the probability would do, which meanders have at any height.
  bool is_for_a_limit = false;
};

struct Question {
  /// What decides whether an N-walk counts.
  enum class Kind {
    none,        ///< No walk can reach the end.
    all,         ///< There is no bound and no end.
    bridges,     ///< An end alone.
    meanders,    ///< A floor alone.
    excursions,  ///< A floor and an end.
    strip,       ///< A floor and a ceiling, with or without an end.
  };

  Question(const StepSet& set, WalkClass walk_class, const Heights& heights, Budget own_budget,
           const Extent& extent = {});

  Kind kind() const;
  /// The same question, narrowed to the lengths up to `last`.
  Question up_to(long last) const;
  /// The same question under another budget, or under a part of its own.
  Question under(Budget other) const;
  Question within(double seconds) const { return under(budget.within(seconds)); }
  /// Refuses a start, an end or a ceiling that is more than this many levels from level 0.
  void require_heights_within(long limit) const;

  /// Whether the reachable sets themselves matter, and not only the class.
  bool needs_the_sets() const { return by_range || statistic; }
  /// The height of a level. It may not fit a long.
  Integer height_of(long level) const;
  /// Nothing if the height lies between two levels.
  std::optional<long> level_of(long height) const;

  /// A ceiling without a floor is made a floor, by negating all jumps and heights.
  bool is_mirrored;
  ReducedSteps steps;
  Levels levels;
  Budget budget;
  bool by_range;
  std::optional<Statistic> statistic;
};

}  // namespace nwalk
