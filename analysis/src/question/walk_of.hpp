// The one way from a question to a walk with one counter, or to a finite one. The weights W are
// integers or polynomials in letters.
#pragma once

#include "analysis/src/question/question.hpp"
#include "kernel/src/tables/counter_walk.hpp"
#include "kernel/src/tables/finite_walk.hpp"

namespace nwalk {

template <class W>
struct Weights {
  std::vector<W> of_steps;
  /// By range, the marks of one level of the least and of the greatest reachable point.
  W per_min = 1;
  W per_max = 1;
};

/// Marks have no negative powers. So the true power of each, for the minimum and for the maximum,
/// is the walk's plus `at_start`, less `per_step` for each step.
struct MarkShifts {
  std::array<long, 2> at_start{};
  std::array<long, 2> per_step{};
};
MarkShifts mark_shifts(const Question& question);

/// For any kind but a strip. It is simplified, and rests on views that have passed their check.
template <class W>
CounterWalkOf<W> counter_walk_of(const Question& question, const Weights<W>& weights);

/// For a strip: the walk on its reachable sets. Nothing if there are more than `max_sets`.
template <class W>
std::optional<FiniteWalkOf<W>> finite_walk_of(const Question& question, const Weights<W>& weights,
                                              std::optional<long> max_sets = {});

}  // namespace nwalk
