// The terms of the bridges at their leading growth rate, without the automaton.
//
// An N-walk that is not of the steady type has few copies of some N-step, and such walks are
// exponentially rarer. So at the leading rate every N-walk may be taken as steady: the two kernels
// are those of all N-steps, and the two ends are the semigroups.
#pragma once

#include "sequences/src/asymptotics/expansion.hpp"
#include "walks/src/levels.hpp"

namespace nwalk {

struct SteadySources {
  std::vector<Source> sources;
  /// Whether they describe the terms fully. If not, a class that gets nothing from them still has
  /// no bridges at all.
  bool complete = false;
};

/// Unless the end is 0, there are jumps of both signs.
SteadySources steady_sources(const ReducedSteps& steps, const Levels& levels, const Budget& budget);

}  // namespace nwalk
