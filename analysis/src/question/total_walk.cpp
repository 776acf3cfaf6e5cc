#include "analysis/src/question/total_walk.hpp"

#include "analysis/src/question/layers.hpp"
#include "analysis/src/question/returns_walk.hpp"
#include "analysis/src/question/set_graph.hpp"

namespace nwalk {
namespace {

/// Weights are polynomials in the mark, of which only the lowest powers matter.
const MultiPoly& step_mark() {
  static const MultiPoly mark = MultiPoly::monomial(1);
  return mark;
}

/// Whether the statistic follows the greatest level, and not the least.
bool is_of_the_greatest_level(const Question& question) {
  return (question.statistic == Statistic::min) == question.is_mirrored;
}

/// With a view for what the head, the delay and the ratio stand for.
LetterWalk without_a_head(LetterWalk walk) {
  if (walk.head.empty() && walk.delay == 0) return walk;
  ensure(walk.delay <= 1, "the end is not below the floor");
  LetterWalk::View first;
  if (!walk.head.empty()) first.counted[0] = walk.head.at(0);
  if (!walk.ratio.is_zero()) first.moves[walk.size()][0] = walk.ratio;
  for (const auto& [place, weight] : walk.start) first.moves[place.first][place.second] = weight;
  walk.start = {{{walk.size(), 0}, 1}};
  walk.views.push_back(std::move(first));
  return walk;
}

/// An extreme point is the start plus one jump of each N-step, and plus what reflections lift. The
/// area has a second mark, for the time at which that point is taken.
CounterWalk walk_of_an_extreme(const Question& question) {
  const Integer per_level = question.height_of(1) - question.height_of(0);
  Weights<MultiPoly> weights = unmarked_weights(question);
  weights.per_max += step_mark() * per_level;
  for (long s = 0; s < question.steps.size(); ++s) {
    const Jumps& jumps = question.steps.jumps[s];
    const long jump = is_of_the_greatest_level(question) ? jumps.back() : jumps.front();
    // The square of the mark tells the N-steps from the moves that wait.
    weights.of_steps[s] *=
        MultiPoly(1) + step_mark() * Integer(per_level * jump) + power(step_mark(), 2);
  }
  const bool is_area = question.statistic == Statistic::area;
  Layers layers(without_a_head(counter_walk_of(question, weights)), is_area ? 3 : 2);
  layers.add_moves(0, 1, 1);
  layers.add_landings(0, 1, 1);
  layers.start_in(1, question.height_of(question.levels.start));
  layers.count(1);
  if (is_area) {
    layers.add_moves(1, 2, 2);
    layers.count(2);
  }
  return layers.finished(question.budget);
}

CounterWalk walk_of_occurrences(const Question& question) {
  Weights<MultiPoly> weights = unmarked_weights(question);
  weights.per_occurrence += step_mark();
  Layers layers(without_a_head(counter_walk_of(question, weights)), 2);
  layers.add_moves(0, 1, 1);
  layers.count(1);
  return layers.finished(question.budget);
}

}  // namespace

std::string why_no_total_walk(const Question& question) {
  const Statistic statistic = question.statistic.value_or(Statistic::height);
  if (statistic == Statistic::height) {
    return "the series of the total height need not be algebraic: for Dyck paths its terms have "
           "divisor sums. There are terms, and under a ceiling a rational series";
  }
  if (lone_jumps(question)) return "";
  const Levels& levels = question.levels;
  if (statistic == Statistic::pattern) return levels.reflects ? std::string(no_reflected_form) : "";
  const bool is_a_sum = statistic == Statistic::returns
                            ? has_a_walk_of_returns(question)
                            : statistic != Statistic::size && !levels.reflects &&
                                  (!levels.has_floor || is_of_the_greatest_level(question));
  if (is_a_sum) return "";
  return fmt::format(
      "the total of {} depends here on both ends of the reachable sets at once, so nwalk proves a "
      "closed form for it only with classical steps, {}or between a floor and a ceiling",
      to_string(statistic),
      statistic == Statistic::returns ? "for sets like dyck above the floor 0, " : "");
}

CounterWalk total_walk_of(const Question& question) {
  if (question.statistic == Statistic::returns) return walk_of_returns(question);
  if (question.statistic == Statistic::pattern) return walk_of_occurrences(question);
  if (question.statistic != Statistic::size) return walk_of_an_extreme(question);
  return counter_walk_of<Integer>(question, {question.steps.weights});  // Each set is one point.
}

// State 2 i + 1 is set i before the mark, and 2 i + 2 after it. The start's own part goes with the
// first step, so the start has a state of its own.
FiniteWalk finite_total_walk_of(const Question& question) {
  SetGraph graph(question, question.statistic == Statistic::height);
  FiniteWalk walk{.moves = {{}}, .counted = {0}, .growth = question.steps.total};
  if (graph.starts_in_the_class()) walk.head = graph.at_start() + graph.last_value(0);
  const std::vector<Integer> weights = weights_of_moves(question, question.steps.weights);
  const auto add = [&](long from, int state, const Integer& unmarked, const Integer& marked) {
    for (long m = 0; m < std::ssize(graph.moves(state)); ++m) {
      const SetGraph::Edge edge = graph.edge(state, m);
      if (edge.to == SetGraph::no_state) continue;
      const Integer& weight = weights[graph.moves(state)[m].weight];
      const Integer gained = marked + unmarked * graph.on_arrival(edge.to);
      add_to(walk.moves[from], 1 + 2L * edge.to, unmarked * weight);
      add_to(walk.moves[from], 2 + 2L * edge.to, gained * weight);
      if (edge.ends) walk.counted[from] += weight * (gained + unmarked * graph.last_value(edge.to));
    }
  };
  add(0, 0, 1, graph.at_start());
  for (int state = 0; state < graph.size(); ++state) {
    question.budget.require_states(graph.size());
    if (state % 256 == 0) question.budget.report("reachable sets");
    walk.moves.resize(3 + 2 * state);
    walk.counted.resize(3 + 2 * state);
    add(1 + 2L * state, state, 1, 0);
    if (graph.has_gains()) add(2 + 2L * state, state, 0, 1);
  }
  return walk;
}

}  // namespace nwalk
