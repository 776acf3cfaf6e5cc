// The excursions of any N-step set, with integer weights.
#pragma once

#include <nwalk/views.hpp>
#include <optional>

#include "kernel/src/tables/counter_walk.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

/// build_views(), with the deeper cuts that a first step from below the floor needs.
Views views_from(const StepSet& steps, long start, const Budget& budget);

/// Adds to `into` the views that one view becomes by the N-step s, and then with `cut` by the cut.
void add_views_after(const Views& views, const Placed& from, long s, bool cut,
                     std::vector<Placed>& into);

/// Summed over the views of a set, this is 1 if the set holds the level, and else 0. A left view
/// counts its points, and a right view takes back its holes.
int share_of(const Views& views, const Placed& placed, long level);

/// The walk whose series counts the excursions from `start` to `end`, with these weights for the
/// N-steps. Its counter is the position of a view less its depth. It is not yet simplified.
template <class W>
CounterWalkOf<W> walk_on_views(const Views& views, const std::vector<W>& weights, long start,
                               long end, const Budget& budget);

/// The least length by which each jump of each N-step can have been used in an excursion; nothing
/// if that is too far to find. There are jumps of both signs.
std::optional<long> length_to_use_every_jump(const ReducedSteps& steps);

}  // namespace nwalk
