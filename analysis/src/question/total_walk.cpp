#include "analysis/src/question/total_walk.hpp"

#include "analysis/src/question/set_graph.hpp"
#include "analysis/src/question/under_rules.hpp"

namespace nwalk {
namespace {

/// Weights are polynomials in the mark, of which only the lowest powers matter.
const MultiPoly& step_mark() {
  static const MultiPoly mark = MultiPoly::monomial(1);
  return mark;
}

Integer part_of(const MultiPoly& weight, long power) { return weight.as_poly(0)[power].get_num(); }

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

/// Copies of one walk, and ways from a copy to a later one.
class Layers {
 public:
  Layers(LetterWalk base, int count) : base_(std::move(base)), size_(base_.size()) {
    walk_.views.resize(count * size_);
    walk_.growth = base_.growth;
    walk_.is_folded = base_.is_folded;
    for (int layer = 0; layer < count; ++layer) {
      add_moves(layer, layer, 0);
      add_landings(layer, layer, 0);
    }
    start_in(0, 1);
  }

  /// With the coefficient of this power of the mark.
  void add_moves(int from, int to, long power) {
    for (int v = 0; v < size_; ++v) {
      for (const auto& [next, shifts] : base_.views[v].moves) {
        Laurent& own = view(from, v).moves[to * size_ + next];
        for (const auto& [shift, weight] : shifts) add_to(own, shift, part_of(weight, power));
        if (own.empty()) view(from, v).moves.erase(to * size_ + next);
      }
    }
  }

  void add_landings(int from, int to, long power) {
    for (int v = 0; v < size_; ++v) {
      const auto& landings = base_.views[v].landings;
      view(from, v).landings.resize(landings.size());
      for (std::size_t k = 0; k < landings.size(); ++k)
        add_places(view(from, v).landings[k], landings[k], to, power, 1);
    }
  }

  void start_in(int layer, const Integer& factor) {
    add_places(walk_.start, base_.start, layer, 0, factor);
  }

  void count(int layer) {
    for (int v = 0; v < size_; ++v) {
      for (const auto& [counter, weight] : base_.views[v].counted)
        view(layer, v).counted[counter] = part_of(weight, 0);
      for (const MultiPoly& weight : base_.views[v].repeating)
        view(layer, v).repeating.push_back(part_of(weight, 0));
    }
  }

  /// Marks each visit to a place of a classical walk, the start too. A new view catches what is
  /// there as its counter -1, and that lands in layer 1 where the next move would have led.
  void mark_visits(std::pair<int, long> place) {
    const LetterWalk::View& own = base_.views[place.first];
    const long counter = place.second;
    CounterWalk::View probe;
    probe.landings.resize(counter + 1);
    for (const auto& [next, shifts] : own.moves) {
      for (const auto& [shift, weight] : shifts) {
        const long to = counter + shift;
        add_places(
            probe.landings[0],
            to >= 0 ? LetterWalk::Places{{{next, to}, 1}} : base_.views[next].landings[-1 - to], 1,
            0, part_of(weight, 0));
      }
    }
    view(0, place.first).moves[walk_.size()][-1 - counter] = 1;
    if (own.counted.contains(counter) || !own.repeating.empty())
      view(0, place.first).counted[counter] = 1;
    walk_.views.push_back(std::move(probe));
  }

  CounterWalk finished(const Budget& budget) { return simplified(std::move(walk_), budget); }

 private:
  CounterWalk::View& view(int layer, int v) { return walk_.views[layer * size_ + v]; }

  void add_places(CounterWalk::Places& into, const LetterWalk::Places& places, int layer,
                  long power, const Integer& factor) const {
    for (const auto& [place, weight] : places)
      add_to(into, {layer * size_ + place.first, place.second}, factor * part_of(weight, power));
  }

  LetterWalk base_;
  int size_;
  CounterWalk walk_;
};

Weights<MultiPoly> unmarked_weights(const Question& question) {
  return {{question.steps.weights.begin(), question.steps.weights.end()}};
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

CounterWalk walk_of_returns(const Question& question) {
  const Levels& levels = question.levels;
  const std::optional<long> zero = level_of_returns(question);
  if (!zero) return {.views = {}, .start = {}, .growth = question.steps.total, .head = {}};
  Question far = question;
  far.levels.end = *zero;
  far.require_heights_within(1000);
  if (question.kind() == Question::Kind::all && !question.rules)
    return returns_of_all_walks(question, *zero);
  const auto [view, counter] = lone_place(*zero);
  ViewOrigins origins{{0, 0}, {1, 0}};
  const auto walk_under_rules = [&] {
    const auto [free, labels] = labelled(question, 1);
    return under_rules(lone_walk_of(free, labels), question, unmarked_weights(question), origins);
  };
  Layers layers(
      question.rules ? walk_under_rules() : lone_walk_of(question, unmarked_weights(question)), 2);
  layers.count(1);
  if (*zero == levels.start) layers.start_in(1, -1);
  const auto rules = graph_of(question);
  for (int v = 0; v < std::ssize(origins); ++v) {
    if (origins[v].first == view && !rules->states[origins[v].second].is_waiting)
      layers.mark_visits({v, counter});
  }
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
  if (statistic == Statistic::returns && !level_of_returns(question)) return "";
  const Levels& levels = question.levels;
  if (statistic == Statistic::pattern) return levels.reflects ? std::string(no_reflected_form) : "";
  const bool is_a_sum = statistic == Statistic::returns
                            ? question.kind() == Question::Kind::all && !question.rules
                            : statistic != Statistic::size && !levels.reflects &&
                                  (!levels.has_floor || is_of_the_greatest_level(question));
  if (is_a_sum) return "";
  return fmt::format(
      "the total of {} depends here on both ends of the reachable sets at once, so nwalk proves a "
      "closed form for it only with classical steps, or between a floor and a ceiling",
      to_string(statistic));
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
