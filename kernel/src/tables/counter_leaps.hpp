// Many terms of a walk with one counter modulo a word, in time about n log^2 n.
#pragma once

#include <optional>

#include "kernel/src/tables/counter_walk.hpp"

namespace nwalk {

struct Leaps {
  long level = 0;  ///< The longest leap has 2^level moves.
  double seconds = 0;
};

/// The quickest leaps to the term `last` that fit the memory limit, if any do.
std::optional<Leaps> quickest_leaps(const CounterWalk& walk, long last, Word modulus,
                                    const Budget& budget);

/// The coefficients 0 ... last, for a walk that step_counter_walk() takes. Its landings may have
/// any signs.
std::vector<Integer> terms_by_leaps(const CounterWalk& walk, long last, Word modulus,
                                    const Leaps& leaps, const Budget& budget);

}  // namespace nwalk
