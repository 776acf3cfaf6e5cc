// Recurrences of lower order: guessed modulo primes, then proved by division.
#pragma once

#include "sequences/src/equations/holonomic.hpp"

namespace nwalk {

/// The recurrence of the lowest order that is found for the same sequence; `known` if there is
/// none. It may have a few times as many coefficients as `known`, or with `any_size` as many as can
/// be searched in minutes.
LinearRecurrence smaller_recurrence(const LinearRecurrence& known, const SeriesSource& series,
                                    bool any_size, const Budget& budget);

/// Whether the order is proved to be the least: it is 0, or it is 1 and the terms never end.
bool has_least_order(const LinearRecurrence& recurrence, const SeriesSource& series);

}  // namespace nwalk
