// The rules and the lengths as one weighted graph, whose every move has the length 1. An N-step of
// length k is k - 1 moves that wait, and then one that takes it.
#pragma once

#include <nwalk/rules.hpp>
#include <span>

#include "algebra/src/polynomials/multi_poly.hpp"

namespace nwalk {

/// The minimal automaton that also knows where an occurrence of the pattern `statistic` ends, if
/// that is not empty: at the states in `counts`.
RuleAutomaton minimal_automaton(const StepSet& set, std::string_view statistic,
                                std::vector<bool>& counts, const Budget& budget);

/// The start is state 0.
struct RuleGraph {
  static constexpr int waits = -1;

  struct Move {
    int step = waits;
    int to = 0;
    int weight = 0;  ///< An index into `weights`.
  };
  struct State {
    std::vector<Move> moves{};
    bool accepts = false;
    bool counts = false;      ///< Whether an occurrence of the statistic's pattern ends here.
    bool is_waiting = false;  ///< Whether it lies inside an N-step.
  };

  /// No rule on this many N-steps. It has no `weights`, and move s has the index s.
  explicit RuleGraph(long steps);
  /// With these weights for the N-steps, and these factors for Rules::weigh.
  RuleGraph(const StepSet& set, const std::vector<MultiPoly>& of_steps,
            const std::vector<MultiPoly>& factors, std::string_view statistic,
            const Budget& budget);
  /// With the set's own numbers, times the 1 / `unit` that makes those of all moves whole.
  RuleGraph(const StepSet& set, std::string_view statistic, const Budget& budget);

  std::vector<State> states;
  std::vector<MultiPoly> weights;
  std::vector<int> step_of_weight;  ///< The N-step of the moves that have it, or `waits`.
  std::vector<long> lengths;        ///< Of the N-steps.
  Rational unit = 1;

  int size() const { return static_cast<int>(states.size()); }
  /// For numbers: the greatest weight that leaves a state, or 1.
  Integer growth() const;
};

/// The weight of all words of each length. W is Integer or MultiPoly, and `reduce` is applied to
/// each sum.
template <class W>
class WordWeights {
 public:
  WordWeights(const RuleGraph& graph, std::vector<W> weights, std::function<void(W&)> reduce)
      : graph_(graph), weights_(std::move(weights)), reduce_(std::move(reduce)) {
    for (const RuleGraph::State& state : graph.states) ways_.emplace_back(state.accepts ? 1 : 0);
  }

  /// The lengths must not decrease from call to call.
  const W& at(long length, const Budget& budget) {
    for (; length_ < length; ++length_) {
      budget.report("all words", static_cast<double>(length_) / static_cast<double>(length));
      std::vector<W> longer(ways_.size());
      for (int q = 0; q < graph_.size(); ++q) {
        for (const RuleGraph::Move& move : graph_.states[q].moves)
          longer[q] += weights_[move.weight] * ways_[move.to];
        reduce_(longer[q]);
      }
      ways_ = std::move(longer);
    }
    return ways_[0];
  }

 private:
  const RuleGraph& graph_;
  std::vector<W> weights_;
  std::function<void(W&)> reduce_;
  std::vector<W> ways_;  ///< From each state to an accepting one.
  long length_ = 0;
};

}  // namespace nwalk
