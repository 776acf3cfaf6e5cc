#include "walks/src/reduced.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {

ReducedSteps::ReducedSteps(const StepSet& set, long distance)
    : jumps(jumps_of(set)), scale(distance) {
  Integer top = 0;
  Integer bottom = 1;
  for (const Step& step : set.steps()) {
    for (const long jump : step.jumps) scale = std::gcd(scale, jump);
    top = gcd(top, step.weight.get_num());
    bottom = lcm(bottom, step.weight.get_den());
  }
  scale = std::max(scale, 1L);
  unit = ratio(top, bottom);
  for (const Step& step : set.steps()) total += weights.emplace_back(step.weight / unit);
  for (Jumps& step : jumps) {
    for (long& jump : step) jump /= scale;
    if (std::max(-step.front(), step.back()) > max_reduced_jump) {
      fail_limit("a jump is past the limit of 10^9 times the gcd of all jumps");
    }
  }
}

StepSet ReducedSteps::as_set(long sign) const {
  std::vector<Step> steps;
  const bool repeats = std::ssize(std::set(jumps.begin(), jumps.end())) < size();
  for (long s = 0; s < size(); ++s) {
    steps.push_back({jumps[s], weights[s], repeats ? fmt::format("s{}", s) : ""});
    for (long& jump : steps.back().jumps) jump *= sign;
  }
  return StepSet(std::move(steps));
}

Laurent ReducedSteps::min_kernel() const {
  Laurent kernel;
  for (long s = 0; s < size(); ++s) kernel[jumps[s].front()] += weights[s];
  return kernel;
}

Laurent ReducedSteps::max_kernel() const {
  Laurent kernel;
  for (long s = 0; s < size(); ++s) kernel[jumps[s].back()] += weights[s];
  return kernel;
}

long ReducedSteps::spacing() const {
  long result = 0;
  for (const Jumps& step : jumps) {
    for (const long jump : step) result = std::gcd(result, jump - jumps[0][0]);
  }
  return std::max(result, 1L);
}

std::vector<Jumps> ReducedSteps::largest_jumps() const {
  std::vector<Jumps> result;
  for (const Jumps& step : jumps) result.push_back({step.back()});
  return result;
}

bool ReducedSteps::is_classical() const {
  return std::ranges::all_of(jumps, [](const Jumps& step) { return step.size() == 1; });
}

std::vector<Jumps> jumps_of(const StepSet& set) {
  std::vector<Jumps> result;
  for (const Step& step : set.steps()) result.push_back(step.jumps);
  return result;
}

}  // namespace nwalk
