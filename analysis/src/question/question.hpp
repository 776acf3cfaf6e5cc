// A question in the units that counting uses. This is the one place where the steps meet the class
// and the heights, and where those that do not go together are refused.
#pragma once

#include <nwalk/budget.hpp>

#include "walks/src/levels.hpp"

namespace nwalk {

/// What is wanted of a class.
struct Extent {
  /// Only the lengths up to this. A floor or a ceiling that they cannot meet is then dropped.
  std::optional<long> last{};
  /// The least and the greatest reachable point too.
  bool by_range = false;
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

  ReducedSteps steps;
  Levels levels;
  Budget budget;
  bool by_range;
};

}  // namespace nwalk
