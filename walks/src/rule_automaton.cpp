// From the patterns to their minimal automaton: the subset construction on all of them at once, and
// then Moore's algorithm.
#include <algorithm>
#include <map>

#include "base/src/digraph.hpp"
#include "base/src/integers.hpp"
#include "walks/src/pattern.hpp"
#include "walks/src/rule_graph.hpp"

namespace nwalk {
namespace {

constexpr long max_rule_states = 20'000;
constexpr long max_rule_transitions = 2'000'000;
constexpr int broken = -1;

class RuleBuilder {
 public:
  RuleBuilder(std::vector<Pattern> patterns, long steps, const Budget& budget)
      : patterns_(std::move(patterns)), budget_(budget) {
    std::map<std::vector<bool>, int> kinds;
    for (long s = 0; s < steps; ++s) {
      budget.check();
      std::vector<bool> taken_by;
      for (const Pattern& pattern : patterns_) {
        for (const Pattern::Position& position : pattern.positions)
          taken_by.push_back(position.takes[s]);
      }
      const auto [kind, added] = kinds.try_emplace(std::move(taken_by), kinds.size());
      if (added) samples_.push_back(s);
      kind_of_step_.push_back(kind->second);
    }
  }

  RuleAutomaton build(const StepSet& set, std::vector<bool>& counts) {
    explore();
    drop_dead_ends();
    const std::vector<int> classes = classes_of_states();
    RuleAutomaton result{set};
    std::vector<int> members{0};  // One of each class, in the order of a search from the start.
    std::map<int, int> numbers{{classes[0], 0}};
    for (int from = 0; from < std::ssize(members); ++from) {
      const int state = members[from];
      result.accepting.push_back(states_[state]->accepts);
      counts.push_back(states_[state]->counts);
      for (int s = 0; s < set.size(); ++s) {
        const Edge& edge = edges_[state][kind_of_step_[s]];
        if (edge.to == broken) continue;
        const auto [number, added] = numbers.try_emplace(classes[edge.to], numbers.size());
        if (added) members.push_back(edge.to);
        result.transitions.push_back({from, s, number->second, edge.factors});
      }
      if (std::ssize(result.transitions) > max_rule_transitions)
        fail_limit("the automaton of the rules is past the limit of 2 million transitions");
    }
    return result;
  }

 private:
  struct State {
    /// For each pattern, the positions that may come next in an occurrence that has begun.
    std::vector<std::vector<int>> next;
    bool accepts = true;
    bool counts = false;

    bool operator<(const State& other) const {
      return std::tie(next, accepts, counts) < std::tie(other.next, other.accepts, other.counts);
    }
  };
  struct Edge {
    int to = broken;
    std::vector<int> factors{};

    bool operator<(const Edge& other) const {
      return std::tie(to, factors) < std::tie(other.to, other.factors);
    }
  };

  int id_of(State state) {
    const auto [known, added] = ids_.try_emplace(std::move(state), states_.size());
    if (added) states_.push_back(&known->first);
    if (std::ssize(states_) > max_rule_states) {
      fail_limit(
          "the automaton of the patterns is past the limit of {} states; a pattern such as "
          "'U..........' doubles it with each dot",
          max_rule_states);
    }
    budget_.require_states(std::ssize(states_));
    return known->second;
  }

  Edge after(const State& state, long s) {
    State to{std::vector<std::vector<int>>(patterns_.size())};
    Edge edge;
    for (int i = 0; i < std::ssize(patterns_); ++i) {
      const Pattern& pattern = patterns_[i];
      const bool is_anchored = pattern.use == Pattern::Use::match;
      std::vector<char> follows(pattern.positions.size());
      bool ends = false;
      const auto take = [&](int index) {
        const Pattern::Position& position = pattern.positions[index];
        if (!position.takes[s]) return;
        ends = ends || position.is_last;
        for (const int next : position.next) follows[next] = 1;
      };
      std::ranges::for_each(state.next[i], take);
      if (!is_anchored) std::ranges::for_each(pattern.first, take);
      for (int next = 0; next < std::ssize(follows); ++next) {
        if (follows[next] != 0) to.next[i].push_back(next);
      }
      if (is_anchored ? !ends && to.next[i].empty() : ends && pattern.use == Pattern::Use::avoid)
        return {};
      if (is_anchored) to.accepts = ends;
      if (pattern.use == Pattern::Use::statistic) to.counts = ends;
      if (pattern.use == Pattern::Use::weigh && ends) edge.factors.push_back(i);
    }
    edge.to = id_of(std::move(to));
    return edge;
  }

  void explore() {
    State start{std::vector<std::vector<int>>(patterns_.size())};
    for (std::size_t i = 0; i < patterns_.size(); ++i) {
      if (patterns_[i].use != Pattern::Use::match) continue;
      start.next[i] = patterns_[i].first;
      start.accepts = patterns_[i].matches_nothing;
    }
    id_of(std::move(start));
    while (edges_.size() < states_.size()) {
      budget_.report("the automaton of the rules");
      const State& state = *states_[edges_.size()];
      std::vector<Edge>& edges = edges_.emplace_back();
      for (const long s : samples_) edges.push_back(after(state, s));
    }
  }

  void drop_dead_ends() {
    Digraph sources(states_.size());
    std::vector<int> ends;
    for (int q = 0; q < std::ssize(states_); ++q) {
      if (states_[q]->accepts) ends.push_back(q);
      for (const Edge& edge : edges_[q]) {
        if (edge.to != broken) sources[edge.to].push_back(q);
      }
    }
    const std::vector<char> lives = reached_from(ends, sources);
    for (std::vector<Edge>& edges : edges_) {
      for (Edge& edge : edges) {
        if (edge.to != broken && lives[edge.to] == 0) edge = {};
      }
    }
  }

  /// States stay together until some word tells them apart.
  std::vector<int> classes_of_states() const {
    std::vector<int> classes(states_.size());
    for (std::size_t before = 0, count = 1; count != before;) {
      std::map<std::tuple<bool, bool, std::vector<Edge>>, int> known;
      std::vector<int> finer;
      for (std::size_t q = 0; q < states_.size(); ++q) {
        if (q % 256 == 0) budget_.check();
        std::vector<Edge> edges = edges_[q];
        for (Edge& edge : edges) edge.to = edge.to == broken ? broken : classes[edge.to];
        finer.push_back(
            known
                .try_emplace({states_[q]->accepts, states_[q]->counts, std::move(edges)},
                             known.size())
                .first->second);
      }
      classes = std::move(finer);
      before = std::exchange(count, known.size());
    }
    return classes;
  }

  std::vector<Pattern> patterns_;
  const Budget& budget_;
  /// N-steps that no position tells apart are of one kind, for which one of them stands.
  std::vector<int> kind_of_step_;
  std::vector<long> samples_;
  std::map<State, int> ids_;
  std::vector<const State*> states_;
  std::vector<std::vector<Edge>> edges_;  ///< By state and kind.
};

}  // namespace

RuleAutomaton minimal_automaton(const StepSet& set, std::string_view statistic,
                                std::vector<bool>& counts, const Budget& budget) {
  std::vector<Pattern> patterns = patterns_of(set);
  if (!statistic.empty()) patterns.push_back(read_pattern(statistic, Pattern::Use::statistic, set));
  RuleAutomaton result = RuleBuilder(std::move(patterns), set.size(), budget).build(set, counts);
  for (const std::string& rule : set.rules().weigh)
    result.factors.push_back(split_weighing(rule).second);
  return result;
}

RuleAutomaton build_rule_automaton(const StepSet& steps, const Budget& budget) {
  std::vector<bool> counts;
  return minimal_automaton(steps, "", counts, budget);
}

}  // namespace nwalk
