// The minimal automaton of the rules on the word of N-steps.
#pragma once

#include <nwalk/budget.hpp>
#include <nwalk/steps.hpp>

namespace nwalk {

/// Deterministic, with the start 0. A word that has no path to an accepting state breaks a rule.
struct RuleAutomaton {
  struct Transition {
    int from = 0;
    int step = 0;  ///< An index into `steps`.
    int to = 0;
    std::vector<int> factors{};  ///< Indices into `factors`: the occurrences that end here.
  };

  StepSet steps;
  std::vector<bool> accepting{};
  std::vector<Transition> transitions{};  ///< By state, then by N-step.
  std::vector<std::string> factors{};     ///< The weight of each of Rules::weigh, as it is written.

  int size() const { return static_cast<int>(accepting.size()); }
};

/// Refuses rules that need more than 20,000 states before they are minimized.
RuleAutomaton build_rule_automaton(const StepSet& steps, const Budget& budget = {});

}  // namespace nwalk
