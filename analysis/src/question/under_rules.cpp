#include "analysis/src/question/under_rules.hpp"

#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

/// The label of N-step s is this variable to the power s + 1.
constexpr int label_variable = variable_f;

/// Calls visit(move, weight) for each move from a state that takes an N-step in the sum of labels.
class RuleMoves {
 public:
  RuleMoves(const Question& question, const Weights<MultiPoly>& weights)
      : graph(*question.rules),
        weights_(weights_of_moves(question, weights.of_steps)),
        per_occurrence_(weights.per_occurrence) {}

  template <class Visit>
  void for_each(int state, const MultiPoly& labels, Visit visit) const {
    const std::vector<MultiPoly> by_label = labels.coefficients(label_variable);
    for (const RuleGraph::Move& move : graph.states[state].moves) {
      const long label = move.step + 1;
      if (label > 0 && label < std::ssize(by_label) && !by_label[label].is_zero())
        visit(move, by_label[label] * weight_of(move));
    }
  }

  /// The weight of the labels as last steps.
  MultiPoly ending(int state, const MultiPoly& labels) const {
    MultiPoly sum;
    for_each(state, labels, [&](const RuleGraph::Move& move, const MultiPoly& weight) {
      if (graph.states[move.to].accepts) sum += weight;
    });
    return sum;
  }

  template <class Visit>
  void for_the_wait(int state, Visit visit) const {
    for (const RuleGraph::Move& move : graph.states[state].moves) {
      if (move.step == RuleGraph::waits) visit(move, weight_of(move));
    }
  }

  const RuleGraph& graph;

 private:
  MultiPoly weight_of(const RuleGraph::Move& move) const {
    return graph.states[move.to].counts ? weights_[move.weight] * per_occurrence_
                                        : weights_[move.weight];
  }

  std::vector<MultiPoly> weights_;
  MultiPoly per_occurrence_;
};

/// Numbers the pairs of a view and a state as they are met.
class Pairs {
 public:
  explicit Pairs(const Budget& budget) : budget_(budget) {}

  int operator()(long view, int state) {
    const auto [known, added] = ids_.try_emplace({view, state}, list.size());
    if (added) {
      list.emplace_back(view, state);
      budget_.require_states(std::ssize(list));
      budget_.report("the views under the rules");
    }
    return known->second;
  }

  ViewOrigins list;

 private:
  const Budget& budget_;
  std::map<std::pair<long, int>, int> ids_;
};

/// The labels of a ratio, or of a first step from below the floor, become moves of a new view.
void give_the_start_a_view(LetterWalk& walk, const Levels& levels) {
  LetterWalk::View first;
  if (!walk.ratio.is_zero()) {
    first.moves[walk.size()][0] = std::exchange(walk.ratio, 0);
    first.counted = std::exchange(walk.head, {});
  } else if (walk.delay > 0 && levels.start < 0) {
    --walk.delay;
    for (const auto& [place, weight] : walk.start) first.moves[place.first][place.second] = weight;
    if (auto counted = walk.head.extract(walk.delay)) first.counted[0] = counted.mapped();
  } else {
    return;
  }
  walk.start = {{{walk.size(), 0}, 1}};
  walk.views.push_back(std::move(first));
}

}  // namespace

std::pair<Question, Weights<MultiPoly>> labelled(const Question& question,
                                                 const MultiPoly& per_max) {
  std::pair result(question, Weights<MultiPoly>{.of_steps = {}, .per_max = per_max});
  result.first.rules = nullptr;
  for (long s = 0; s < question.steps.size(); ++s)
    result.second.of_steps.push_back(MultiPoly::monomial(s + 1, label_variable));
  return result;
}

// With a delay left, the end is below the floor, and what is counted is a last step.
LetterWalk under_rules(LetterWalk base, const Question& question, const Weights<MultiPoly>& weights,
                       ViewOrigins& origins) {
  give_the_start_a_view(base, question.levels);
  const RuleMoves rules(question, weights);
  Pairs id(question.budget);
  const auto in_state = [&](const LetterWalk::Places& places, int state) {
    LetterWalk::Places own;
    for (const auto& [place, weight] : places) own[{id(place.first, state), place.second}] = weight;
    return own;
  };
  LetterWalk walk{.views = {},
                  .start = in_state(base.start, 0),
                  .growth = base.growth,
                  .delay = base.delay,
                  .head = {}};
  walk.is_folded = base.is_folded;
  if (rules.graph.states[0].accepts) walk.head = base.head;
  while (walk.size() < std::ssize(id.list)) {
    const int v = id.list[walk.size()].first;
    const int state = id.list[walk.size()].second;
    const LetterWalk::View& view = base.views[v];
    LetterWalk::View& own = walk.views.emplace_back();
    rules.for_the_wait(state, [&](const RuleGraph::Move& move, const MultiPoly& weight) {
      own.moves[id(v, move.to)][0] = weight;
    });
    for (const auto& to : view.moves) {
      for (const auto& shift : to.second) {
        rules.for_each(state, shift.second,
                       [&](const RuleGraph::Move& move, const MultiPoly& weight) {
                         const int next = id(to.first, move.to);
                         add_to(own.moves[next], shift.first, weight);
                         if (own.moves[next].empty()) own.moves.erase(next);
                       });
      }
    }
    for (const LetterWalk::Places& places : view.landings)
      own.landings.push_back(in_state(places, state));
    if (base.delay > 0) {
      for (const auto& [counter, labels] : view.counted)
        add_to(own.counted, counter, rules.ending(state, labels));
    } else if (rules.graph.states[state].accepts) {
      own.counted = view.counted;
      own.repeating = view.repeating;
    }
  }
  origins = std::move(id.list);
  return walk;
}

std::optional<FiniteWalkOf<MultiPoly>> under_rules(const FiniteWalkOf<MultiPoly>& base,
                                                   const Question& question,
                                                   const Weights<MultiPoly>& weights,
                                                   std::optional<long> max_states) {
  const RuleMoves rules(question, weights);
  Pairs id(question.budget);
  FiniteWalkOf<MultiPoly> walk{.growth = base.growth};
  if (rules.graph.states[0].accepts) walk.head = base.head;
  for (id(0, 0); walk.moves.size() < id.list.size();) {
    if (max_states && std::ssize(id.list) > *max_states) return std::nullopt;
    const int set = id.list[walk.moves.size()].first;
    const int state = id.list[walk.moves.size()].second;
    auto& moves = walk.moves.emplace_back();
    rules.for_the_wait(state, [&](const RuleGraph::Move& move, const MultiPoly& weight) {
      moves[id(set, move.to)] = weight;
    });
    for (const auto& to : base.moves[set]) {
      rules.for_each(state, to.second, [&](const RuleGraph::Move& move, const MultiPoly& weight) {
        add_to(moves, id(to.first, move.to), weight);
      });
    }
    walk.counted.push_back(rules.ending(state, base.counted[set]));
  }
  return walk;
}

}  // namespace nwalk
