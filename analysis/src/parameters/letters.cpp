// Between the public polynomials and those that are computed with.
#include "analysis/src/parameters/letters.hpp"

#include <numeric>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk {
namespace {

template <class Steps>
StepSet with_weights_one(const Steps& steps) {
  std::vector<Step> plain;
  plain.reserve(steps.size());
  for (const auto& step : steps) plain.push_back({step.first});
  return StepSet(plain);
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

ParametricSteps::ParametricSteps(std::string_view text) {
  WeightedSteps read;
  parameters_ = read_steps(text, Reading::family, [&](Jumps& jumps, const MultiPoly& weight) {
    read.emplace_back(std::move(jumps), weight);
  });
  with_weights_one(read);  // Refuses an empty set.
  const Names names(parameters_);
  for (auto& [jumps, weight] : read) {
    if (!weight.is_zero()) steps_.emplace_back(std::move(jumps), names(weight));
  }
  if (steps_.empty()) fail_input("the N-step set is empty, because every weight is 0");
}

StepSet ParametricSteps::at(const std::map<std::string, Rational>& values) const {
  std::vector<Step> weighted;
  weighted.reserve(steps_.size());
  for (const auto& [jumps, weight] : steps_) weighted.push_back({jumps, weight.at(values)});
  return StepSet(weighted);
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
  for (const auto& [jumps, weight] : set.steps()) {
    std::vector<std::pair<MultiPoly::Exponents, Rational>> terms;
    for (const Multivariate::Term& term : weight.terms) {
      MultiPoly::Exponents& all = terms.emplace_back(term.exponents, term.coefficient).first;
      all.insert(all.begin(), first_letter, 0);
    }
    result.emplace_back(jumps, MultiPoly(terms));
  }
  return result;
}

LetterQuestion::LetterQuestion(const WeightedSteps& set, WalkClass walk_class,
                               const Heights& heights, Budget own_budget, const Extent& extent)
    : Question(with_weights_one(set), walk_class, heights, std::move(own_budget), extent) {
  for (const auto& step : set) weights.push_back(step.second);
}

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
