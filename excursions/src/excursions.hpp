// The excursions of any N-step set, with integer weights.
#pragma once

#include <nwalk/views.hpp>
#include <optional>

#include "algebra/src/terms/counter_walk.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

/// The walk whose series counts the excursions. Its counter is the position of a view less its
/// depth. The weights of the views' N-steps are integers.
CounterWalk counter_walk(const Views& views, const Budget& budget);

/// The least length by which each jump of each N-step can have been used in an excursion; nothing
/// if that is too far to find. There are jumps of both signs.
std::optional<long> length_to_use_every_jump(const ReducedSteps& steps);

}  // namespace nwalk
