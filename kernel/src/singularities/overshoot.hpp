// Where a classical walk lands when it first falls below 0, from its ladder down and a start of any
// size. docs/methods/lifetimes.md has the proofs.
//
// The function f that the walk keeps on average has f(s) = h_1 f(s - 1) + ... + h_c f(s - c) for
// s >= 0. So it is a sum over its values below 0, with the weights of those landings.
#pragma once

#include "algebra/src/numbers/power_modulo.hpp"
#include "kernel/src/singularities/ladder.hpp"

namespace nwalk {

/// Entry i sums t^length * weight over the walks from start >= 0 that first fall to -1 - i.
Balls landings_from(const Balls& ladder, long start);

/// f at the start of those landings and at the next levels, where f(-1 - i) = below[i].
Balls continued(const Balls& ladder, const Balls& landings, const Balls& below, long count);

/// The sum of t^length * weight over the walks from `start` that have just fallen below 0. The
/// start may be below 0 itself.
Ball fall_weight(const Laurent& kernel, const Balls& ladder, const Ball& t, long start);

/// Whether the start is so high that the walk forgets it. Then its landings take no long products.
bool forgets_the_start(const Balls& ladder, long start);

/// The first terms of fall_weight() in a local variable, from those of the ladder, for start >= 0.
Balls fall_series(const SeriesRows& ladder, long start);

}  // namespace nwalk
