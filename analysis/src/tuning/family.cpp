#include "analysis/src/tuning/family.hpp"

#include <algorithm>

#include "base/src/fail.hpp"

namespace nwalk {

Family::Family(std::string_view text, const TuneOptions& own_options, Budget own_budget)
    : options(own_options), budget(std::move(own_budget)) {
  const ParametricSteps steps(text);
  refuse_rules(steps.unweighted(), "tune");
  if (steps.unweighted().plain().size() < steps.unweighted().size())
    fail_input("tune needs N-steps with different jumps; add up the weights of equal ones");
  if (steps.parameters().size() > 1) {
    fail_input("tune finds one parameter, but the weights have {}",
               joined(steps.parameters(), ", "));
  }
  for (const auto& [own_jumps, weight] : weighted_steps(steps)) {
    jumps.push_back(own_jumps);
    weights.push_back(weight.as_poly(first_letter));
  }
  if (std::ranges::none_of(weights, [](const Poly& weight) { return weight.degree() > 0; })) {
    fail_input("no weight depends on p; write them as in '{{-1}}:p {{1}}:p {{-1,1}}:1-2p'");
  }
  parameter = steps.parameters()[0];
  check(options.heights, options.walk_class);
}

bool Family::allows(const RealPoint& p) const {
  return std::ranges::none_of(weights, [&](const Poly& w) { return p.sign_of(w) < 0; }) &&
         std::ranges::any_of(weights, [&](const Poly& w) { return p.sign_of(w) > 0; });
}

std::vector<RealPoint> Family::breakpoints() const {
  std::vector<Poly> all = weights;
  all.push_back(Poly::monomial(3) - Poly::monomial(1));
  for (const long sign : {-1, 1}) {
    if (!options.length)
      all.push_back(drift(question({}, budget).kernel(sign)).as_poly(first_letter));
  }
  return real_zeros(all);
}

LetterQuestion Family::question(const std::optional<RealPoint>& p, const Budget& part) const {
  WeightedSteps steps;
  for (std::size_t s = 0; s < jumps.size(); ++s) {
    if (!p || p->sign_of(weights[s]) != 0)
      steps.emplace_back(jumps[s], MultiPoly(weights[s], first_letter));
  }
  return {steps, options.walk_class, options.heights, part};
}

StepSet Family::with(const std::vector<Poly>& other_weights, const Rational& p) const {
  std::vector<Step> steps;
  steps.reserve(jumps.size());
  for (std::size_t s = 0; s < jumps.size(); ++s)
    steps.push_back({jumps[s], abs(other_weights[s](p))});
  return StepSet(steps);
}

Rational Family::probability(const std::vector<Poly>& other_weights, const Rational& p) const {
  const SeriesOptions asked{
      .walk_class = options.walk_class, .probability = true, .heights = options.heights};
  const Budget share = budget.within(budget.limits().seconds / scan_steps);
  Rational value;
  const std::string stopped = limit_hit_by(
      [&] { value = term(with(other_weights, p), options.length.value_or(0), asked, share); });
  if (stopped == not_quick) {
    fail_limit(
        "the {} exact probabilities of a scan would pass the time limit; raise it with "
        "--time-limit",
        scan_steps);
  }
  if (!stopped.empty()) fail_limit("{}", stopped);
  return value;
}

}  // namespace nwalk
