// The walk with one counter whose series is the total of the returns: docs/methods/statistics.md.
#pragma once

#include "analysis/src/question/walk_of.hpp"

namespace nwalk {

/// For a question without lone jumps that is not a strip. Those with lone jumps always have one.
bool has_a_walk_of_returns(const Question& question);

CounterWalk walk_of_returns(const Question& question);

}  // namespace nwalk
