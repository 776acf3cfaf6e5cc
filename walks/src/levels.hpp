// Heights in the units that counting uses.
#pragma once

#include <array>
#include <nwalk/budget.hpp>

#include "sequences/src/terms/lengths.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

constexpr long max_height = 1'000'000'000;

/// The four with their names.
std::array<std::pair<std::string_view, std::optional<long>>, 4> named(const Heights& heights);

/// Refuses heights past the limit, and a ceiling below the floor.
void check(const Heights& heights);
/// Also refuses those that the class has no use for.
void check(const Heights& heights, WalkClass walk_class);

/// For a probability: who gives meanders a ceiling alone may not mean the default floor.
void note_on_the_default_floor(const Heights& heights, WalkClass walk_class, const Budget& budget);

/// The walks visit the heights origin + scale * level only. Level 0 is the lowest of those that the
/// floor allows, or the start if there is no floor.
struct Levels {
  Levels() = default;
  Levels(const Heights& heights, WalkClass walk_class, long scale);

  long origin = 0;
  long start = 0;
  long end = 0;
  bool has_floor = false;
  bool reflects = false;  ///< Then level 0 is the floor itself.
  std::optional<long> ceiling;
  bool returns = false;        ///< Whether the walks must end at `end`.
  bool end_is_missed = false;  ///< Whether the end lies between two levels, so that none does.

  bool are_plain() const { return start == 0 && end == 0 && !ceiling; }
  bool binds(long level) const {
    return has_floor && (level < 0 || level > ceiling.value_or(level));
  }
  /// Whether the end is missed, or too far from the start for this length.
  bool is_out_of_reach(const ReducedSteps& steps, long length) const;
  /// Drops a floor or a ceiling that no N-walk of the class meets up to this length.
  void drop_unmet_bounds(const ReducedSteps& steps, long length);
};

/// The lengths that the class can have at all.
Lengths lengths_of(const ReducedSteps& steps, const Levels& levels);

}  // namespace nwalk
