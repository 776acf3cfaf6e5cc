// Between the public polynomials and those that are computed with.
#include "analysis/src/parameters/letters.hpp"

#include <numeric>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"
#include "walks/src/pattern.hpp"

namespace nwalk {
namespace {

MultiPoly in_all_variables(const Multivariate& weight) {
  std::vector<std::pair<MultiPoly::Exponents, Rational>> terms;
  for (const Multivariate::Term& term : weight.terms) {
    MultiPoly::Exponents& all = terms.emplace_back(term.exponents, term.coefficient).first;
    all.insert(all.begin(), first_letter, 0);
  }
  return MultiPoly(terms);
}

StepSet with_weights_one(const WeightedSteps& steps) {
  std::vector<Step> plain;
  plain.reserve(steps.size());
  for (const auto& step : steps) plain.push_back({step.first});
  return StepSet(plain);
}

LetterWeights letter_weights(const WeightedSteps& steps) {
  LetterWeights weights;
  for (const auto& step : steps) weights.of_steps.push_back(step.second);
  return weights;
}

LetterWeights letter_weights(const ParametricSteps& set) {
  LetterWeights weights = letter_weights(weighted_steps(set));
  for (const Multivariate& factor : set.factors())
    weights.factors.push_back(in_all_variables(factor));
  return weights;
}

/// With value(i) for the factor of Rules::weigh[i].
template <class Value>
Rules with_factors(Rules rules, Value value) {
  for (std::size_t i = 0; i < rules.weigh.size(); ++i)
    rules.weigh[i] = split_weighing(rules.weigh[i]).first + ":" + Rational(value(i)).get_str();
  return rules;
}

}  // namespace

Rational Multivariate::at(const std::map<std::string, Rational>& values) const {
  Rational sum = 0;
  for (const Term& term : terms) {
    Rational product = term.coefficient;
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (term.exponents.at(i) == 0) continue;
      const auto value = values.find(variables[i]);
      if (value == values.end()) fail_input("{} has no value", variables[i]);
      if (term.exponents[i] < 0 && value->second == 0) fail_input("{} may not be 0", variables[i]);
      about_to_take(real(std::abs(term.exponents[i])) * real(bit_length(value->second.get_num()) +
                                                             bit_length(value->second.get_den())),
                    "this value");
      product *= power(value->second, term.exponents[i]);
    }
    sum += product;
  }
  return sum;
}

ParametricSteps::ParametricSteps(std::string_view text) : ParametricSteps(text, {}) {}

ParametricSteps::ParametricSteps(std::string_view text, const Rules& rules)
    : rules_(rules), unweighted_(std::vector<Step>{{{0}}}) {
  std::vector<Step> plain;
  LetterWeights read;
  parameters_ = read_steps(text, Reading::family, [&](ReadStep& step, const MultiPoly& weight) {
    plain.push_back({std::move(step.jumps), weight.is_zero() ? 0 : 1, step.name, step.length});
    if (!weight.is_zero()) read.of_steps.push_back(weight);
  });
  unweighted_ = StepSet(std::move(plain), with_factors(rules, [](std::size_t) { return 1; }));
  for (const std::string& rule : rules.weigh) read.factors.push_back(factor_of(rule, &parameters_));
  const Names names(parameters_);
  for (long s = 0; s < unweighted_.size(); ++s)
    steps_.emplace_back(unweighted_.steps()[s].jumps, names(read.of_steps[s]));
  for (const MultiPoly& factor : read.factors) factors_.push_back(names(factor));
}

StepSet ParametricSteps::at(const std::map<std::string, Rational>& values) const {
  std::vector<Step> weighted = unweighted_.all_steps();
  for (std::size_t s = 0; s < steps_.size(); ++s) weighted[s].weight = steps_[s].second.at(values);
  return {weighted, with_factors(rules_, [&](std::size_t i) { return factors_[i].at(values); })};
}

RuleAutomaton build_rule_automaton(const ParametricSteps& steps, const Budget& budget) {
  RuleAutomaton automaton = build_rule_automaton(steps.unweighted(), budget);
  for (std::size_t i = 0; i < automaton.factors.size(); ++i)
    automaton.factors[i] = split_weighing(steps.rules().weigh[i]).second;
  return automaton;
}

Names::Names(const Letters& letters, std::string_view others) {
  for (const char name : others) {
    names_.emplace_back(1, name);
    variables_.push_back(std::string_view("txyF").find(name));
  }
  for (std::size_t i = 0; i < letters.size(); ++i) {
    names_.push_back(letters[i]);
    variables_.push_back(first_letter + i);
  }
}

Multivariate::Term Names::term(const MultiPoly::Exponents& exponents, const Rational& value) const {
  Multivariate::Term result{value, {}};
  for (const std::size_t v : variables_)
    result.exponents.push_back(v < exponents.size() ? exponents[v] : 0);
  return result;
}

Multivariate Names::operator()(const MultiPoly& p) const {
  Multivariate result{names_, {}};
  p.for_each_term(
      [&](auto& exponents, auto& value) { result.terms.push_back(term(exponents, value)); });
  return result;
}

Multivariate Names::operator()(const std::map<MultiPoly::Exponents, Rational>& terms) const {
  Multivariate result{names_, {}};
  for (auto it = terms.rbegin(); it != terms.rend(); ++it)
    result.terms.push_back(term(it->first, it->second));
  return result;
}

void refuse_with_letters(long offset, const std::string& total) {
  if (offset == 0 && total.empty()) return;
  fail_input("with letters or by range, {} is only for series",
             offset != 0 ? "--offset" : "--total");
}

void deflate(Multivariate& p, long stride) {
  for (Multivariate::Term& term : p.terms) {
    if (term.exponents[0] % stride != 0) {
      fail_input(
          "with letters or by range, a stride needs an answer in t^{} alone, and this one has "
          "other powers; leave out --stride, or ask with numbers and not by range",
          stride);
    }
    term.exponents[0] /= stride;
  }
}

WeightedSteps weighted_steps(const ParametricSteps& set) {
  WeightedSteps result;
  for (const auto& [jumps, weight] : set.steps())
    result.emplace_back(jumps, in_all_variables(weight));
  return result;
}

LetterQuestion::LetterQuestion(const ParametricSteps& set, WalkClass walk_class,
                               const Heights& heights, Budget own_budget, const Extent& extent)
    : LetterQuestion(set.unweighted(), letter_weights(set), walk_class, heights,
                     std::move(own_budget), extent) {}

LetterQuestion::LetterQuestion(const WeightedSteps& set, WalkClass walk_class,
                               const Heights& heights, Budget own_budget, const Extent& extent)
    : LetterQuestion(with_weights_one(set), letter_weights(set), walk_class, heights,
                     std::move(own_budget), extent) {}

LetterQuestion::LetterQuestion(const StepSet& unweighted, const LetterWeights& letters,
                               WalkClass walk_class, const Heights& heights, Budget own_budget,
                               const Extent& extent)
    : Question(unweighted, walk_class, heights, std::move(own_budget), extent, &letters),
      weights(rules ? std::vector<MultiPoly>(steps.size(), 1) : letters.of_steps) {}

MultiPoly LetterQuestion::total() const {
  return std::accumulate(weights.begin(), weights.end(), MultiPoly());
}

LetterKernel LetterQuestion::kernel(long sign) const {
  LetterKernel sum;
  for (long s = 0; s < steps.size(); ++s) {
    sum[sign > 0 ? steps.jumps[s].back() : -steps.jumps[s].front()] += weights[s];
  }
  return sum;
}

}  // namespace nwalk
