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
  W per_occurrence = 1;  ///< Of the pattern that is the statistic.
};

/// Marks have no negative powers. So the true power of each, for the minimum and for the maximum,
/// is the walk's plus `at_start`, less `per_step` for each step.
struct MarkShifts {
  std::array<long, 2> at_start{};
  std::array<long, 2> per_step{};
};
MarkShifts mark_shifts(const Question& question);

/// One jump for each N-step, if the walk of those alone decides the class and the statistic.
std::optional<std::vector<long>> lone_jumps(const Question& question);

constexpr std::string_view no_reflected_form =
    "with --reflect, nwalk proves closed forms for classical steps, for excursions to the floor, "
    "and for any set under a ceiling";

/// That walk, not yet simplified and without the rules, for any kind but a strip. A reflection
/// lifts it, and each level of that has the mark of the maximum. Refuses a question without lone
/// jumps.
template <class W>
CounterWalkOf<W> lone_walk_of(const Question& question, const Weights<W>& weights);
/// Where a level is in it.
std::pair<int, long> lone_place(long level);

/// For any kind but a strip. It is simplified, and rests on views that have passed their check.
template <class W>
CounterWalkOf<W> counter_walk_of(const Question& question, const Weights<W>& weights);

/// For a strip, or for all N-walks under rules: the walk on the reachable sets. Nothing if there
/// are more than `max_sets`.
template <class W>
std::optional<FiniteWalkOf<W>> finite_walk_of(const Question& question, const Weights<W>& weights,
                                              std::optional<long> max_sets = {});

}  // namespace nwalk
