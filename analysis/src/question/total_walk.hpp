// Walks whose series is the total of a statistic: docs/methods/statistics.md.
//
// If a statistic is a sum over the steps, its total counts the N-walks with one step marked. So the
// walk has a layer for before the mark and one for after it, and the marked step leads from one to
// the other. The weights between layers may be negative.
#pragma once

#include "analysis/src/question/walk_of.hpp"

namespace nwalk {

/// Why total_walk_of() has no walk for a question that is not a strip, or "" if it has.
std::string why_no_total_walk(const Question& question);
CounterWalk total_walk_of(const Question& question);

/// For a strip, and any statistic.
FiniteWalk finite_total_walk_of(const Question& question);

}  // namespace nwalk
