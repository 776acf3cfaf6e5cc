// Without a ceiling, each class is a walk with one counter on the views. A step adds its largest
// jump to the maximum, and without a floor its least jump to the minimum, so the marks of those go
// into the weights. With a floor, the minimum is the counter.
#include "analysis/src/question/walk_of.hpp"

#include <numeric>

#include "analysis/src/question/under_rules.hpp"
#include "base/src/fail.hpp"
#include "excursions/src/excursions.hpp"
#include "walks/src/follower.hpp"

namespace nwalk {
namespace {

/// What is proved rests on the independent check.
Views checked_views(const StepSet& steps, long start, const Budget& budget) {
  Views views = views_from(steps, start, budget);
  const std::string fault = find_fault(views, budget);
  ensure(fault.empty(), fault);
  return views;
}

/// View v at the positions 0, 1, ... is view 2v. Below 0 it is view 2v + 1, whose counter runs
/// downwards. Far above the end no view counts, and far below it the share of a view is periodic.
template <class W>
CounterWalkOf<W> bridge_walk(const Question& question, const std::vector<W>& weights) {
  const Views views = checked_views(question.steps.as_set(), 0, question.budget);
  const long end = question.levels.end - question.levels.start;
  const auto place = [](int view, long position) {
    return position >= 0 ? std::pair(2 * view, position) : std::pair(2 * view + 1, -1 - position);
  };
  CounterWalkOf<W> walk;
  walk.views.resize(2 * views.views.size());
  walk.is_folded = true;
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
    std::vector<W> far(period);
    for (long r = 0; r < period; ++r) far[r] = share_of(views, {v, -1 - r - period * reach}, end);
    for (long counter = 0; counter <= reach; ++counter) {
      add_to(walk.views[2 * v].counted, counter, share_of(views, {v, counter}, end));
      add_to(walk.views[2 * v + 1].counted, counter,
             share_of(views, {v, -1 - counter}, end) - far[counter % period]);
    }
    if (far != std::vector<W>(period)) walk.views[2 * v + 1].repeating = far;
  }
  return walk;
}

/// Each set that is not empty has one narrow or left view, at its minimum.
template <class W>
CounterWalkOf<W> meander_walk(const Question& question, const std::vector<W>& weights,
                              const W& per_min) {
  std::map<Jumps, W> deciding;
  for (long s = 0; s < question.steps.size(); ++s) {
    const Jumps& jumps = question.steps.jumps[s];
    deciding[question.by_range ? jumps : Jumps{jumps.back()}] += weights[s];
  }
  std::vector<Step> steps;
  std::vector<W> sums;
  for (const auto& [jumps, weight] : deciding) {
    steps.push_back({jumps});
    sums.push_back(weight);
  }
  const long start = question.levels.start;
  const Views views = checked_views(StepSet(steps), start, question.budget);
  CounterWalkOf<W> walk = walk_on_views(views, sums, start, 0, question.budget);
  walk.mark = per_min;
  if (start < 0) walk.head[0] = 1;
  for (int v = 0; v < views.size(); ++v) {
    walk.views[v].counted.clear();
    if (views.views[v].kind != View::Kind::right)
      walk.views[v].repeating = {power(per_min, std::max(0L, -start))};
  }
  return walk;
}

template <class W>
CounterWalkOf<W> excursion_walk(const Question& question, const std::vector<W>& weights) {
  const Levels& levels = question.levels;
  if (question.by_range && levels.end != 0) {
    fail_input("a formula by range of excursions needs the end at the floor, or a ceiling");
  }
  return walk_on_views(checked_views(question.steps.as_set(), levels.start, question.budget),
                       weights, levels.start, levels.end, question.budget);
}

template <class W>
Weights<MultiPoly> in_letters(const Weights<W>& weights) {
  return {{weights.of_steps.begin(), weights.of_steps.end()},
          weights.per_min,
          weights.per_max,
          weights.per_occurrence};
}

template <class W>
CounterWalkOf<W> counter_walk_under_rules(const Question& question, const Weights<W>& weights) {
  const auto [free, labels] = labelled(question, weights.per_max);
  ViewOrigins origins;
  const LetterWalk walk =
      under_rules(counter_walk_of(free, labels), question, in_letters(weights), origins);
  return simplified(with_weights<W>(walk, as_weight<W>), question.budget);
}

template <class W>
std::optional<FiniteWalkOf<W>> finite_walk_under_rules(const Question& question,
                                                       const Weights<W>& weights,
                                                       std::optional<long> max_sets) {
  const auto [free, labels] = labelled(question, 1);
  const MultiPoly any =
      std::accumulate(labels.of_steps.begin(), labels.of_steps.end(), MultiPoly());
  std::optional<FiniteWalkOf<MultiPoly>> walk =
      question.kind() == Question::Kind::all
          ? FiniteWalkOf<MultiPoly>{{{{0, any}}}, {any}, question.steps.total, 1}
          : finite_walk_of(free, labels, max_sets);
  if (walk) walk = under_rules(*walk, question, in_letters(weights), max_sets);
  if (!walk) return std::nullopt;
  FiniteWalkOf<W> result{.growth = walk->growth, .head = as_weight<W>(walk->head)};
  for (std::size_t i = 0; i < walk->moves.size(); ++i) {
    auto& moves = result.moves.emplace_back();
    for (const auto& [to, weight] : walk->moves[i]) moves[to] = as_weight<W>(weight);
    result.counted.push_back(as_weight<W>(walk->counted[i]));
  }
  return result;
}

}  // namespace

std::optional<std::vector<long>> lone_jumps(const Question& question) {
  const Levels& levels = question.levels;
  const auto& statistic = question.statistic;
  const bool only_the_class = !statistic || statistic == Statistic::pattern;
  const bool of_the_top = question.is_mirrored
                              ? statistic == Statistic::min
                              : statistic == Statistic::max || statistic == Statistic::height ||
                                    statistic == Statistic::area;
  const bool by_largest = !levels.returns && !levels.ceiling && (only_the_class || of_the_top);
  const bool by_least =
      levels.reflects && levels.returns && levels.end == 0 && !levels.ceiling && only_the_class;
  if (!by_largest && !by_least && !question.steps.is_classical()) return std::nullopt;
  std::vector<long> jumps;
  for (const Jumps& step : question.steps.jumps)
    jumps.push_back(by_least ? step.front() : step.back());
  return jumps;
}

std::pair<int, long> lone_place(long level) {
  return level >= 0 ? std::pair(0, level) : std::pair(1, -1 - level);
}

template <class W>
CounterWalkOf<W> lone_walk_of(const Question& question, const Weights<W>& weights) {
  const Levels& levels = question.levels;
  const std::optional<std::vector<long>> jumps = lone_jumps(question);
  if (!jumps) fail_limit("{}", no_reflected_form);
  CounterWalkOf<W> walk;
  walk.views.resize(2);
  walk.is_folded = !levels.has_floor;
  walk.growth = question.steps.total;
  // Below a floor there is only the start, and then view 1 is that.
  for (std::size_t s = 0; s < jumps->size(); ++s) {
    const long jump = (*jumps)[s];
    walk.views[0].moves[0][jump] += weights.of_steps[s];
    if (!levels.has_floor) walk.views[1].moves[1][-jump] += weights.of_steps[s];
    if (levels.start < 0) walk.views[1].moves[0][levels.start + jump] += weights.of_steps[s];
  }
  const long deepest =
      std::max(-std::ranges::min(*jumps) - std::min(levels.start, 0L), std::ranges::max(*jumps));
  question.budget.require_memory(400 * real(deepest), "the landings");
  for (long depth = 1; depth <= deepest; ++depth) {
    auto& from_above = walk.views[0].landings.emplace_back();
    if (levels.reflects) from_above[{0, 0}] = power(weights.per_max, depth);
    if (!levels.has_floor) from_above[lone_place(-depth)] = 1;
    walk.views[1].landings.push_back({{lone_place(depth - 1), W(1)}});
  }
  walk.start[levels.start < 0 ? std::pair(1, 0L) : lone_place(levels.start)] = 1;
  if (levels.returns) {
    walk.views[lone_place(levels.end).first].counted[lone_place(levels.end).second] = 1;
  } else {
    walk.views[0].repeating = walk.views[1].repeating = {W(1)};
  }
  return walk;
}

MarkShifts mark_shifts(const Question& question) {
  const Levels& levels = question.levels;
  const long lowest_level = std::min(levels.start, 0L);
  if (question.kind() == Question::Kind::strip) return {{lowest_level, lowest_level}};
  const long fall = std::max(0L, -lowest(question.steps.min_kernel()));
  return {{levels.returns ? 0 : lowest_level, levels.start}, {levels.has_floor ? 0 : fall, fall}};
}

template <class W>
CounterWalkOf<W> counter_walk_of(const Question& question, const Weights<W>& weights) {
  if (question.rules) return counter_walk_under_rules(question, weights);
  std::vector<W> marked = weights.of_steps;
  const std::array<long, 2> raised = mark_shifts(question).per_step;
  for (long s = 0; question.by_range && s < question.steps.size(); ++s) {
    const Jumps& jumps = question.steps.jumps[s];
    marked[s] *= power(weights.per_max, jumps.back() + raised[1]);
    if (!question.levels.has_floor) marked[s] *= power(weights.per_min, jumps.front() + raised[0]);
  }
  if (question.levels.reflects && (question.kind() == Question::Kind::meanders ||
                                   question.kind() == Question::Kind::excursions))
    return simplified(lone_walk_of(question, weights), question.budget);
  CounterWalkOf<W> walk;
  switch (question.kind()) {
    case Question::Kind::none: break;
    case Question::Kind::all:
      walk.head[0] = 1;
      walk.ratio = std::accumulate(marked.begin(), marked.end(), W());
      break;
    case Question::Kind::bridges: walk = bridge_walk(question, marked); break;
    case Question::Kind::meanders: walk = meander_walk(question, marked, weights.per_min); break;
    case Question::Kind::excursions: walk = excursion_walk(question, marked); break;
    case Question::Kind::strip: ensure(false, "a strip is a finite walk");
  }
  walk.growth = question.steps.total;
  return simplified(std::move(walk), question.budget);
}

// A set is counted with the weight of the last steps that end well, since the end is not cut.
template <class W>
std::optional<FiniteWalkOf<W>> finite_walk_of(const Question& question, const Weights<W>& weights,
                                              std::optional<long> max_sets) {
  if (question.rules) return finite_walk_under_rules(question, weights, max_sets);
  const Levels& levels = question.levels;
  const long lowest_level = mark_shifts(question).at_start[0];
  Follower follower(question.steps.jumps, levels, question.budget);
  const auto marks_of = [&](const Follower::Set& set) -> W {
    if (!question.by_range) return 1;
    return power(weights.per_min, set.min - lowest_level) *
           power(weights.per_max, follower.max_of(set) - lowest_level);
  };
  std::vector<Follower::Set> sets{follower.start()};
  std::map<std::pair<long, long>, long> ids{{{sets[0].shape, sets[0].min}, 0}};
  FiniteWalkOf<W> walk{.growth = question.steps.total};
  if (!levels.returns || levels.start == levels.end) walk.head = marks_of(sets[0]);
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (max_sets && std::ssize(sets) > *max_sets) return std::nullopt;
    question.budget.require_states(std::ssize(sets));
    if (i % 256 == 0) question.budget.report("reachable sets");
    auto& moves = walk.moves.emplace_back();
    W& counted = walk.counted.emplace_back();
    for (long s = 0; s < question.steps.size(); ++s) {
      Follower::Set next = sets[i];
      const bool ends = follower.can_end(next, s);
      follower.step(next, s);
      if (ends) counted += weights.of_steps[s] * marks_of(next);
      if (next.is_empty()) continue;
      const auto [place, added] = ids.try_emplace({next.shape, next.min}, sets.size());
      if (added) sets.push_back(next);
      moves[place->second] += weights.of_steps[s];
    }
  }
  return walk;
}

template LetterWalk lone_walk_of(const Question&, const Weights<MultiPoly>&);
template CounterWalk counter_walk_of(const Question&, const Weights<Integer>&);
template LetterWalk counter_walk_of(const Question&, const Weights<MultiPoly>&);
template std::optional<FiniteWalk> finite_walk_of(const Question&, const Weights<Integer>&,
                                                  std::optional<long>);
template std::optional<FiniteWalkOf<MultiPoly>> finite_walk_of(const Question&,
                                                               const Weights<MultiPoly>&,
                                                               std::optional<long>);

}  // namespace nwalk
