#include "analysis/src/question/returns_walk.hpp"

#include <algorithm>

#include "analysis/src/question/layers.hpp"
#include "analysis/src/question/under_rules.hpp"
#include "semigroup/src/types/shape.hpp"

namespace nwalk {
namespace {

/// After a return, all N-walks go on in the same ways. So their total is (B - [B(0)]) / (1 - W t),
/// for the bridges B to the height 0 and the total weight W.
CounterWalk returns_of_all_walks(const Question& question, long zero) {
  Question bridges = question;
  bridges.levels.returns = true;
  bridges.levels.end = zero;
  CounterWalk walk = counter_walk_of<Integer>(bridges, {question.steps.weights});
  walk.ratio = walk.growth;
  if (zero == question.levels.start) walk.head[0] = -1;
  return walk;
}

/// Nothing if no N-walk can have a return.
std::optional<long> level_of_returns(const Question& question) {
  const std::optional<long> zero = question.level_of(0);
  return zero && !question.levels.binds(*zero) ? zero : std::nullopt;
}

/// Whether each N-step is a progression with the same difference, from -1 or above. Then so is each
/// reachable set, and a cut drops one point.
bool are_progressions(const ReducedSteps& steps) {
  const long difference = Normalized(steps.jumps).gcd;
  return std::ranges::all_of(steps.jumps, [&](const Jumps& s) {
    return s.front() >= -1 && s.back() - s.front() == difference * (std::ssize(s) - 1);
  });
}

/// The returns of the minimum, which goes on when the set is empty, less those of the N-walks whose
/// maximum has fallen. Such an N-walk has dropped one point more than its steps have added. That
/// counts its returns that a fall follows, and the others are a sequence of detours after each.
CounterWalk returns_of_progressions(const Question& question) {
  const ReducedSteps& steps = question.steps;
  const long start = question.levels.start;
  const long after_a_cut = Normalized(steps.jumps).gcd - 1;
  LetterWalk minimum{.views = {{}}, .start = {{{0, start}, 1}}, .growth = steps.total, .head = {}};
  for (long s = 0; s < steps.size(); ++s)
    minimum.views[0].moves[0][steps.jumps[s].front()] += steps.weights[s];
  minimum.views[0].landings = {{{{0, after_a_cut}, 1}}};
  if (question.levels.returns) minimum.views[0].counted[0] = 1;
  if (!question.levels.returns) minimum.views[0].repeating = {1};
  Layers layers(std::move(minimum), 2);
  layers.count(1);
  layers.mark_visits({0, 0});
  if (start == 0) layers.start_in(1, -1);

  CounterWalk& walk = layers.walk();
  const int maximum = walk.size();
  const int marked = maximum + 1;
  const int detour = maximum + 2;
  walk.views.resize(detour + 1);
  walk.start[{maximum, start}] = walk.start[{marked, start}] = -1;
  for (const int view : {maximum, marked}) walk.views[view].moves[view] = steps.max_kernel();
  for (long s = 0; s < steps.size(); ++s) {
    const Jumps& step = steps.jumps[s];
    if (step.size() > 1)
      walk.views[maximum].moves[marked][step.back()] += steps.weights[s] * (std::ssize(step) - 1);
    if (step.front() >= 0) walk.views[detour].moves[marked][step.back() - 1] += steps.weights[s];
  }
  walk.views[maximum].landings = {{{{0, after_a_cut}, 1}}};
  if (start == 0) walk.views[maximum].landings[0][{1, after_a_cut}] = -1;
  walk.views[marked].landings = {{{{1, after_a_cut}, 1}, {{detour, 0}, 1}}};
  return layers.finished(question.budget);
}

/// Each reachable set is one point, so a return is a visit to one place.
CounterWalk returns_of_lone_jumps(const Question& question, long zero) {
  const auto [view, counter] = lone_place(zero);
  ViewOrigins origins{{0, 0}, {1, 0}};
  const auto walk_under_rules = [&] {
    const auto [free, labels] = labelled(question, 1);
    return under_rules(lone_walk_of(free, labels), question, unmarked_weights(question), origins);
  };
  Layers layers(
      question.rules ? walk_under_rules() : lone_walk_of(question, unmarked_weights(question)), 2);
  layers.count(1);
  if (zero == question.levels.start) layers.start_in(1, -1);
  const auto rules = graph_of(question);
  for (int v = 0; v < std::ssize(origins); ++v) {
    if (origins[v].first == view && !rules->states[origins[v].second].is_waiting)
      layers.mark_visits({v, counter});
  }
  return layers.finished(question.budget);
}

enum class ReturnsMethod { no_returns, all_walks, lone_jumps, progressions, none };

ReturnsMethod method_for_returns(const Question& question) {
  const Levels& levels = question.levels;
  const std::optional<long> zero = level_of_returns(question);
  if (!zero) return ReturnsMethod::no_returns;
  if (question.kind() == Question::Kind::all && !question.rules) return ReturnsMethod::all_walks;
  if (lone_jumps(question)) return ReturnsMethod::lone_jumps;
  const bool stays_on_the_floor = levels.has_floor && !levels.reflects && *zero == 0 &&
                                  levels.start >= 0 && (!levels.returns || levels.end == 0);
  return stays_on_the_floor && !question.rules && are_progressions(question.steps)
             ? ReturnsMethod::progressions
             : ReturnsMethod::none;
}

}  // namespace

bool has_a_walk_of_returns(const Question& question) {
  return method_for_returns(question) != ReturnsMethod::none;
}

CounterWalk walk_of_returns(const Question& question) {
  const ReturnsMethod method = method_for_returns(question);
  if (method == ReturnsMethod::no_returns)
    return {.views = {}, .start = {}, .growth = question.steps.total, .head = {}};
  Question far = question;
  const long zero = far.levels.end = level_of_returns(question).value_or(0);
  far.require_heights_within(1000);
  if (method == ReturnsMethod::all_walks) return returns_of_all_walks(question, zero);
  return method == ReturnsMethod::lone_jumps ? returns_of_lone_jumps(question, zero)
                                             : returns_of_progressions(question);
}

}  // namespace nwalk
