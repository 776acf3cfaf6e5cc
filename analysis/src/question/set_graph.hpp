// The reachable sets of a question as the states of a graph, with what its statistic needs of each.
// It serves any set, class and heights, and grows as it is explored.
#pragma once

#include <unordered_map>

#include "analysis/src/question/question.hpp"
#include "walks/src/follower.hpp"

namespace nwalk {

/// Heights are given as ranks: a rank r is the height of level 0 plus r times the scale.
class SetGraph {
 public:
  static constexpr int no_state = -1;

  struct Edge {
    int to = no_state;
    bool ends = false;  ///< Whether this is a last step of an N-walk in the class.
  };

  /// With `keeps_peaks`, a state also has the greatest rank so far. State 0 is the start.
  SetGraph(const Question& question, bool keeps_peaks);

  int size() const { return static_cast<int>(states_.size()); }
  /// Those of the state of the rules; without rules, one for each N-step.
  const std::vector<RuleGraph::Move>& moves(int state) const { return rule_of(state).moves; }
  /// For one of those, by its index.
  Edge edge(int state, long move);

  bool starts_in_the_class() const;
  /// Whether the statistic is a sum of gains.
  bool has_gains() const;
  /// Whether this many steps could still bring its least point down to the end.
  bool may_end_within(int state, long steps) const;

  long top(int state) const;
  /// The part of the statistic that is gained on arriving here: a rank for the area, and 1 for a
  /// return or an occurrence.
  long gain(int state) const;
  /// The statistic of an N-walk that ends here, if it is not a sum of gains.
  Integer last_value(int state) const;
  /// The same in heights, as a sum: what the state adds on arrival, and then if it is the last.
  Integer on_arrival(int state) const;
  Integer at_start() const;

  Integer height_of_rank(long rank) const;

 private:
  struct State {
    Follower::Set set;
    long peak = 0;
    int rule = 0;
    bool operator==(const State& other) const {
      return set.shape == other.set.shape && set.min == other.set.min && peak == other.peak &&
             rule == other.rule;
    }
  };
  struct Hash {
    std::size_t operator()(const State& s) const {
      return (static_cast<Word>(s.set.shape) * 1'000'003 + s.set.min) * 0x9E3779B1 + s.peak +
             s.rule * Word{0x85EBCA6B};
    }
  };

  const RuleGraph::State& rule_of(int state) const { return rules_->states[states_[state].rule]; }
  long top_of(const Follower::Set& set) const;
  int id_of(const State& state);

  const Question& question_;
  std::shared_ptr<const RuleGraph> rules_;
  bool keeps_peaks_;
  Follower follower_;
  std::optional<long> zero_;  ///< The level of the height 0.
  long fall_;
  std::vector<State> states_;
  std::unordered_map<State, int, Hash> ids_;
  std::vector<std::size_t> first_edges_;
  std::vector<std::optional<Edge>> edges_;
};

/// Calls visit(term) for the lengths 0 ... last: the total of the question's statistic, or without
/// one the weight of the class. W is Integer or MultiPoly, and `reduce` is applied to each sum.
template <class W>
void step_set_graph(const Question& question, const std::vector<W>& of_steps, long last,
                    const std::function<void(W&)>& reduce, const std::function<void(W&)>& visit);

}  // namespace nwalk
