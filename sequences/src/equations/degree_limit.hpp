// How large a degree is allowed.
#pragma once

#include <nwalk/budget.hpp>
#include <nwalk/numbers.hpp>

namespace nwalk {

/// Limits::max_degree if it is given. Else a degree that is always affordable, for work whose cost
/// has no estimate.
long usual_degree(const Budget& budget);

/// How the polynomial is found. A norm in a ring of small roots costs far more.
enum class Elimination { power_sums, norm };

/// Refuses a bound past Limits::max_degree, or if that is not given one whose estimated time or
/// memory is past its limit. `at_least` marks a bound that is itself only bounded below.
void require_degree(const Integer& bound, const Budget& budget,
                    Elimination method = Elimination::power_sums, bool at_least = false);

}  // namespace nwalk
