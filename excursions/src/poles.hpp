// Which views can give the excursions a pole, before the greatest saddle value g of their kernels.
//
// The system of the narrow and right views counts meanders of the largest jumps that end low. That
// of the left views counts, backwards, meanders of the negated least jumps. Where such a count
// converges at t = 1/g, its system is regular. docs/methods/excursion-asymptotics.md has the proof,
// and its hypotheses are checked here, on the views that are left after dropping and merging.
#pragma once

#include "kernel/src/singularities/counter_sources.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

/// For the walk on the views of N-steps whose maximum drifts up.
Poles poles_of(const CounterWalk& walk, const ReducedSteps& steps, const Budget& budget);

}  // namespace nwalk
