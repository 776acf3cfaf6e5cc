// The leading term of the excursions, if the minimum does not drift up nor the maximum down.
//
// An excursion is a meander of the largest jumps from its start, and a meander of the negated least
// jumps backwards from its end, whose reachable sets meet. Two wide sets meet when their classes
// modulo the gcd g agree. So with M+ and M- for the probabilities of those classical meanders, and
// d for the spacing of the lengths,
//
//   P(n) ~ M+(n) M-(n) d / g.
//
// docs/methods/excursion-asymptotics.md has the proof. This needs no views.
#pragma once

#include "sequences/src/asymptotics/expansion.hpp"
#include "walks/src/levels.hpp"

namespace nwalk {

/// For a set that is not classical, with jumps of both signs. A step leads from the start to
/// the floor or above, and from there to the end.
Source limit_of_excursions(const ReducedSteps& steps, const Levels& levels, const Budget& budget);

/// The same for the total number of visits to a level that no bound cuts, in any class without a
/// ceiling. The minimum drifts down and the maximum up, so they come at the steady rate M- / g.
Source limit_of_returns(const ReducedSteps& steps, const Levels& levels, long level,
                        const Budget& budget);

}  // namespace nwalk
