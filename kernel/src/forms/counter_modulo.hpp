// Many terms of a walk with one counter modulo a word: the kernel method, on power series.
#pragma once

#include "kernel/src/tables/counter_walk.hpp"

namespace nwalk {

/// About how long terms_by_kernel_method() takes, from a trial with few terms. Nothing if the
/// method would divide by a factor of the modulus.
std::optional<double> seconds_by_kernel_method(const CounterWalk& walk, long count, Word modulus,
                                               const Budget& budget);

/// For a walk that has such an estimate.
std::vector<Integer> terms_by_kernel_method(const CounterWalk& walk, long count, Word modulus,
                                            const Budget& budget);

}  // namespace nwalk
