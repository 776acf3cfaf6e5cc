// The series of a class with letters. Without a ceiling, each class is a walk with one counter on
// the views. A step adds its largest jump to the maximum, and without a floor its least jump to the
// minimum, so the marks of those go into the weights.
#include "analysis/src/parameters/letters.hpp"
#include "base/src/fail.hpp"
#include "excursions/src/excursions.hpp"
#include "kernel/src/forms/counter_solver.hpp"
#include "walks/src/follower.hpp"

namespace nwalk {
namespace {

/// The solution's size grows with the distances between the heights, and with the jumps.
constexpr long max_distance_with_letters = 1000;
/// The reachable sets under a ceiling are the unknowns of a dense linear system.
constexpr long max_sets_with_letters = 600;

MultiPoly marks(long of_min, long of_max) {
  return MultiPoly::monomial(of_min, variable_x) * MultiPoly::monomial(of_max, variable_y);
}

Views checked_views(const StepSet& steps, long start, const Budget& budget) {
  Views views = views_from(steps, start, budget);
  ensure(find_fault(views, budget).empty(), "the views pass their check");
  return views;
}

/// View v at the positions 0, 1, ... is view 2v. Below 0 it is view 2v + 1, whose counter runs
/// downwards. Far above the end no view counts, and far below it the share of a view is periodic.
LetterWalk bridge_walk(const LetterQuestion& question, const std::vector<MultiPoly>& weights) {
  const Views views = checked_views(question.steps.as_set(), 0, question.budget);
  const long end = question.levels.end - question.levels.start;
  const auto place = [](int view, long position) {
    return position >= 0 ? std::pair(2 * view, position) : std::pair(2 * view + 1, -1 - position);
  };
  LetterWalk walk;
  walk.views.resize(2 * views.views.size());
  for (const Placed& first : views.start)
    add_to(walk.start, place(first.view, first.position), first.sign);
  for (int v = 0; v < views.size(); ++v) {
    const View& view = views.views[v];
    for (long s = 0; s < views.steps.size(); ++s) {
      for (const Placed& to : view.next[s]) {
        for (const int below : {0, 1}) {
          const long shift = below == 0 ? to.position : -to.position;
          walk.views[2 * v + below].moves[2 * to.view + below][shift] += weights[s];
          auto& landings = walk.views[2 * to.view + below].landings;
          while (std::ssize(landings) < -shift) {
            landings.push_back({{{2 * to.view + 1 - below, std::ssize(landings)}, 1}});
          }
        }
      }
    }
    long reach = std::abs(end) + view.period + 1;
    for (const auto* list : {&view.points, &view.repeating})
      reach += list->empty() ? 0 : list->back();
    const long period = std::max(view.period, 1L);
    std::vector<MultiPoly> far(period);
    for (long r = 0; r < period; ++r) far[r] = share_of(views, {v, -1 - r - period * reach}, end);
    for (long counter = 0; counter <= reach; ++counter) {
      add_to(walk.views[2 * v].counted, counter, share_of(views, {v, counter}, end));
      add_to(walk.views[2 * v + 1].counted, counter,
             share_of(views, {v, -1 - counter}, end) - far[counter % period]);
    }
    if (far != std::vector<MultiPoly>(period)) walk.views[2 * v + 1].repeating = far;
  }
  return walk;
}

/// Each set that is not empty has one narrow or left view, at its minimum.
LetterWalk meander_walk(const LetterQuestion& question, const std::vector<MultiPoly>& weights) {
  std::map<Jumps, MultiPoly> deciding;
  for (long s = 0; s < question.steps.size(); ++s) {
    const Jumps& jumps = question.steps.jumps[s];
    deciding[question.by_range ? jumps : Jumps{jumps.back()}] += weights[s];
  }
  std::vector<Step> steps;
  std::vector<MultiPoly> sums;
  for (const auto& [jumps, weight] : deciding) {
    steps.push_back({jumps});
    sums.push_back(weight);
  }
  const long start = question.levels.start;
  const Views views = checked_views(StepSet(steps), start, question.budget);
  LetterWalk walk = walk_on_views(views, sums, start, 0, question.budget);
  if (question.by_range) walk.mark = marks(question.steps.scale, 0);
  if (start < 0) walk.head[0] = 1;
  for (int v = 0; v < views.size(); ++v) {
    walk.views[v].counted.clear();
    if (views.views[v].kind != View::Kind::right)
      walk.views[v].repeating = {power(walk.mark, std::max(0L, -start))};
  }
  return walk;
}

/// The unknown of a reachable set is the series of the ways to go on from it, by one step or more.
LetterSeries strip_solution(const LetterQuestion& question) {
  const Levels& levels = question.levels;
  const long lowest_level = std::min(levels.start, 0L);
  Follower follower(question.steps.jumps, levels, question.budget);
  const auto marks_of = [&](const Follower::Set& set) {
    const long scale = question.by_range ? question.steps.scale : 0;
    return marks(scale * (set.min - lowest_level), scale * (follower.max_of(set) - lowest_level));
  };
  std::vector<Follower::Set> sets{follower.start()};
  std::map<std::pair<long, long>, long> ids{{{sets[0].shape, sets[0].min}, 0}};
  Rows<InLetters> rows;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    std::vector<InLetters>& row = rows.emplace_back(max_sets_with_letters + 1);
    row[i] = InLetters::z();
    for (long s = 0; s < question.steps.size(); ++s) {
      Follower::Set next = sets[i];
      const bool ends = follower.can_end(next, s);
      follower.step(next, s);
      if (ends) row.back() = row.back() + lifted<InLetters>(question.weights[s] * marks_of(next));
      if (next.is_empty()) continue;
      const auto [place, added] = ids.try_emplace({next.shape, next.min}, sets.size());
      if (added) sets.push_back(next);
      if (std::ssize(sets) > max_sets_with_letters) {
        fail_limit(
            "with letters or by range, the reachable sets under a ceiling are past the limit of {}",
            max_sets_with_letters);
      }
      row[place->second] = row[place->second] - lifted<InLetters>(question.weights[s]);
    }
  }
  for (std::vector<InLetters>& row : rows) row.erase(row.begin() + std::ssize(sets), row.end() - 1);
  const Solution<InLetters> solved = solve_linear(std::move(rows), question.budget);
  const MultiPoly empty_walk = levels.returns && levels.start != levels.end ? 0 : marks_of(sets[0]);
  const long shift = question.by_range ? levels.origin + lowest_level * question.steps.scale : 0;
  return {
      {nullptr, solved.numerators[0] * inverse(solved.denominator) + lifted<InLetters>(empty_walk)},
      {shift, shift}};
}

}  // namespace

LetterSeries letter_series(const LetterQuestion& question) {
  const ReducedSteps& steps = question.steps;
  const Levels& levels = question.levels;
  if (levels.end_is_missed) return {};
  const long fall = std::max(0L, -lowest(steps.min_kernel()));
  const long farthest = std::max({std::abs(levels.start), std::abs(levels.end),
                                  levels.ceiling.value_or(0), fall, highest(steps.max_kernel())});
  if (farthest > max_distance_with_letters / (question.by_range ? steps.scale : 1)) {
    fail_limit(
        "with letters or by range, the jumps and the distances between the heights are past the "
        "limit of {}",
        max_distance_with_letters);
  }
  if (levels.ceiling) return strip_solution(question);
  LetterSeries result;
  std::vector<MultiPoly> weights = question.weights;
  if (question.by_range) {
    if (levels.has_floor && levels.returns && levels.end != 0) {
      fail_input("a formula by range of excursions needs the end at the floor, or a ceiling");
    }
    const auto height = [&](long level) { return levels.origin + level * steps.scale; };
    const long for_min = levels.has_floor ? 0 : steps.scale;
    result.scale = {for_min * fall, steps.scale * fall};
    result.shift = {height(levels.returns ? 0 : std::min(levels.start, 0L)), height(levels.start)};
    for (long s = 0; s < steps.size(); ++s) {
      weights[s] *= marks(for_min * (steps.jumps[s].front() + fall),
                          steps.scale * (steps.jumps[s].back() + fall));
    }
  }
  LetterWalk walk;
  if (!levels.has_floor && !levels.returns) {
    walk.head[0] = 1;
    for (const MultiPoly& weight : weights) walk.ratio += weight;
  } else if (!levels.has_floor) {
    walk = bridge_walk(question, weights);
  } else if (!levels.returns) {
    walk = meander_walk(question, weights);
  } else {
    walk = walk_on_views(checked_views(steps.as_set(), levels.start, question.budget), weights,
                         levels.start, levels.end, question.budget);
  }
  result.quotient = letter_quotient(simplified(std::move(walk), question.budget), question.budget);
  return result;
}

}  // namespace nwalk
