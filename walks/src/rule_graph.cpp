#include "walks/src/rule_graph.hpp"

#include <map>

#include "base/src/integers.hpp"
#include "walks/src/pattern.hpp"

namespace nwalk {
namespace {

std::vector<MultiPoly> own_weights(const StepSet& set) {
  std::vector<MultiPoly> weights;
  for (const Step& step : set.steps()) weights.emplace_back(step.weight);
  return weights;
}

std::vector<MultiPoly> own_factors(const StepSet& set) {
  std::vector<MultiPoly> factors;
  for (const std::string& rule : set.rules().weigh) factors.push_back(factor_of(rule, nullptr));
  return factors;
}

}  // namespace

RuleGraph::RuleGraph(long steps) : states{{.accepts = true}} {
  for (int s = 0; s < steps; ++s) {
    states[0].moves.push_back({s, 0, s});
    step_of_weight.push_back(s);
  }
}

RuleGraph::RuleGraph(const StepSet& set, const std::vector<MultiPoly>& of_steps,
                     const std::vector<MultiPoly>& factors, std::string_view statistic,
                     const Budget& budget) {
  std::vector<bool> counts;
  const RuleAutomaton automaton = minimal_automaton(set, statistic, counts, budget);
  for (const Step& step : set.steps()) lengths.push_back(step.length);
  for (int q = 0; q < automaton.size(); ++q)
    states.push_back({{}, automaton.accepting[q], counts[q]});
  std::map<std::pair<int, std::vector<int>>, int> ids;
  const auto weight_id = [&](int step, const std::vector<int>& ended) {
    const auto [known, added] = ids.try_emplace({step, ended}, weights.size());
    if (added) {
      weights.push_back(step == waits ? 1 : of_steps[step]);
      for (const int rule : ended) weights.back() *= factors[rule];
      step_of_weight.push_back(step);
    }
    return known->second;
  };
  std::vector<std::vector<int>> waited(automaton.size());  // The states after 0, 1, ... waits.
  for (const RuleAutomaton::Transition& transition : automaton.transitions) {
    const int weight = weight_id(transition.step, transition.factors);
    if (weights[weight].is_zero()) continue;
    std::vector<int>& chain = waited[transition.from];
    if (chain.empty()) chain.push_back(transition.from);
    while (std::ssize(chain) < lengths[transition.step]) {
      states[chain.back()].moves.push_back({waits, size(), weight_id(waits, {})});
      chain.push_back(size());
      states.push_back({.is_waiting = true});
      budget.require_states(size());
    }
    states[chain[lengths[transition.step] - 1]].moves.push_back(
        {transition.step, transition.to, weight});
  }
}

RuleGraph::RuleGraph(const StepSet& set, std::string_view statistic, const Budget& budget)
    : RuleGraph(set, own_weights(set), own_factors(set), statistic, budget) {
  Integer top = 0;
  Integer bottom = 1;
  for (const MultiPoly& weight : weights) {
    top = gcd(top, weight.leading().get_num());
    bottom = lcm(bottom, weight.leading().get_den());
  }
  if (top != 0) unit = ratio(top, bottom);
  for (MultiPoly& weight : weights) weight *= Rational(1 / unit);
}

Integer RuleGraph::growth() const {
  Rational greatest = 1;
  for (const State& state : states) {
    Rational sum = 0;
    for (const Move& move : state.moves) sum += weights[move.weight].leading();
    greatest = std::max(greatest, sum);
  }
  return greatest.get_num();
}

}  // namespace nwalk
