// The walk with one counter whose series is the total of the returns: docs/methods/statistics.md.
#pragma once

#include "analysis/src/question/walk_of.hpp"

namespace nwalk {

/// For a question that is not a strip.
bool has_a_walk_of_returns(const Question& question);

CounterWalk walk_of_returns(const Question& question);

}  // namespace nwalk
