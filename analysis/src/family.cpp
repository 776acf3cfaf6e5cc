#include "analysis/src/family.hpp"

#include <algorithm>
#include <set>

#include "algebra/src/asymptotics/ball.hpp"
#include "analysis/src/models/model.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

constexpr long scan_steps = 24;
constexpr long max_parameter = 1'000'000;

}  // namespace

Rational simplest_between(const Rational& low, const Rational& high) {
  if (low <= 0 && high >= 0) return 0;
  if (high < 0) return -simplest_between(-high, -low);
  const Integer whole = -floor_div(-low.get_num(), low.get_den());
  if (whole <= high) return whole;
  return whole - 1 + 1 / simplest_between(1 / (high - whole + 1), 1 / (low - whole + 1));
}

Family::Family(std::string_view text, const TuneOptions& options, const Budget& budget)
    : options_(options), budget_(budget) {
  read_steps(text, Reading::family, [&](Jumps& jumps, const Poly& weight) {
    steps_.emplace_back(std::move(jumps), weight);
  });
  if (std::ranges::none_of(steps_, [](const auto& step) { return step.second.degree() > 0; })) {
    fail_input("no weight depends on p; write them as in '{{-1}}:p {{1}}:p {{-1,1}}:1-2p'");
  }
}

std::vector<std::vector<Rational>> Family::grids() const {
  std::set<Rational> ends{-max_parameter, max_parameter};
  const Numerics numerics(128, budget_);
  for (const auto& step : steps_) {
    for (const Factor& factor : factors(step.second)) {
      for (const Ball& zero : isolated_roots(factor.base)) {
        if (!zero.may_be_real() || abs(zero.centre()) > max_parameter) continue;
        ends.insert(factor.base.degree() == 1 ? Rational(-factor.base[0] / factor.base[1])
                                              : zero.centre());
      }
    }
  }
  std::vector<std::vector<Rational>> result;
  for (auto low = ends.begin(), high = std::next(low); high != ends.end(); ++low, ++high) {
    if (!allows((*low + *high) / 2)) continue;
    const Rational step = (*high - *low) / scan_steps;
    std::set<Rational> grid{*low, *high};
    for (long i = 1; i < scan_steps; ++i)
      grid.insert(simplest_between(*low + step * i - step / 16, *low + step * i + step / 16));
    // Much happens near an end, where a weight is small.
    for (Rational near = step / 2; near > std::min<Rational>(step, 1) / 64;
         near /= near > 64 ? 4 : 2) {
      grid.insert({simplest_between(*low + near * 7 / 8, *low + near),
                   simplest_between(*high - near, *high - near * 7 / 8)});
    }
    if (!result.empty() && result.back().back() == *low) {
      result.back().insert(result.back().end(), std::next(grid.begin()), grid.end());
    } else {
      result.emplace_back(grid.begin(), grid.end());
    }
  }
  return result;
}

bool Family::allows(const Rational& p) const {
  return std::ranges::none_of(steps_, [&](const auto& step) { return step.second(p) < 0; }) &&
         std::ranges::any_of(steps_, [&](const auto& step) { return step.second(p) > 0; });
}

std::optional<Probe> Family::at(const Rational& p) const {
  if (!allows(p)) return std::nullopt;
  std::vector<Step> weighted;
  for (const auto& [jumps, weight] : steps_) weighted.push_back({jumps, weight(p)});
  const StepSet set(weighted);
  if (options_.length) {
    return Probe{
        p,
        term(set, *options_.length,
             {.walk_class = options_.walk_class, .probability = true, .heights = options_.heights},
             budget_)};
  }
  const auto model = model_of(set, options_.walk_class, options_.heights, budget_);
  if (model->is_rare()) return Probe{p, 0};
  const Asymptotics found = asymptotics(set,
                                        {.walk_class = options_.walk_class,
                                         .terms = 1,
                                         .digits = 2 * options_.digits + 8,
                                         .probability = true,
                                         .heights = options_.heights},
                                        budget_);
  const std::optional<Constant>& limit =
      found.classes[model->lengths().residue % found.classes.size()].limit;
  if (!limit) return std::nullopt;
  if (const Polynomial& m = limit->minimal_polynomial; m.size() == 2) return Probe{p, -m[0] / m[1]};
  return Probe{p, rational_from_decimal(limit->decimal), false};
}

}  // namespace nwalk
