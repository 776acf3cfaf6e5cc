#include <cmath>
#include <nwalk/sample.hpp>
#include <nwalk/series.hpp>

#include "analysis/src/continuations.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

/// Pearson's statistic, in standard deviations from its mean, over the first `head` N-steps of the
/// samples. The probability of a head comes from the plain count of all its completions.
double chi_square(const StepSet& set, long length, long head, const SampleOptions& options) {
  std::map<Walk, double> seen;
  for (const Walk& walk : sample(set, length, options).walks) {
    REQUIRE(plain::is_in(walk, options.walk_class, options.heights));
    ++seen[{walk.begin(), walk.begin() + head}];
  }
  std::map<Walk, Rational> weights;
  Rational total = 0;
  Walk walk;
  const std::function<void(const Rational&)> extend = [&](const Rational& weight) {
    if (std::ssize(walk) == length) {
      if (!plain::is_in(walk, options.walk_class, options.heights)) return;
      weights[{walk.begin(), walk.begin() + head}] += weight;
      total += weight;
      return;
    }
    for (const Step& step : set.steps()) {
      walk.push_back(step.jumps);
      extend(weight * step.weight);
      walk.pop_back();
    }
  };
  extend(1);
  double statistic = 0;
  for (const auto& [first, weight] : weights) {
    const double expected = Rational(weight / total * options.count).get_d();
    statistic += std::pow(seen[first] - expected, 2) / expected;
  }
  const auto freedom = static_cast<double>(weights.size() - 1);
  return (statistic - freedom) / std::sqrt(2 * freedom);
}

TEST_CASE("samples have the law of their weights", "[sample]") {
  const StepSet common = parse_steps("{-1}:2,{1},{-1,1}:3/2");
  CHECK(chi_square(common, 4, 4, {excursions, 20'000, 1}) < 3);
  CHECK(chi_square(common, 4, 4, {WalkClass::walks, 20'000, 2}) < 3);
  // These classes are so rare that trials give up.
  const StepSet rare = parse_steps("{-1}:100,{1},{-2,1}:2");
  CHECK(chi_square(rare, 7, 7, {excursions, 20'000, 3, {.end = 1}}) < 3);
  CHECK(chi_square(rare, 7, 4, {WalkClass::bridges, 20'000, 4, {.end = 3}}) < 3);
  CHECK(chi_square(rare, 7, 3, {WalkClass::meanders, 20'000, 5, {.floor = 1, .ceiling = 3}}) < 3);
}

TEST_CASE("the continuations of every set add up, by views and in blocks", "[sample]") {
  plain::Random random(80);
  for (int round = 0; round < 120; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 3);
    const ReducedSteps steps(random.set(-2, 2, 3));
    const Heights heights = random.heights(walk_class);
    const long length = round % 10 == 0 ? 150 : random.between(15, 40);
    CAPTURE(to_string(steps.as_set()), walk_class, to_string(heights), length);
    const Budget budget({.memory_bytes = length > 100 ? 3e6 : 0});
    const auto parts = parts_for(steps, Levels(heights, walk_class, 1), length, budget);
    Levels bounded;  // With a ceiling, the table does not refuse by its growth.
    bounded.ceiling = 0;
    Continuations table(*parts, steps, length, bounded, budget);
    std::vector<Placed> set = parts->start();
    Integer weight = table.weight(set, 0);
    CHECK(weight == term(steps.as_set(), length, {.walk_class = walk_class, .heights = heights}));
    for (long n = 1; n < length && weight != 0; ++n) {
      std::vector<std::vector<Placed>> live;
      for (long s = 0; s < steps.size(); ++s) {
        std::vector<Placed> next;
        for (const Placed& part : set) parts->add_after(part, s, next);
        weight -= steps.weights[s] * table.weight(next, n);
        if (table.weight(next, n) != 0) live.push_back(next);
      }
      REQUIRE(weight == 0);
      set = live[random.between(0, std::ssize(live) - 1)];
      weight = table.weight(set, n);
    }
  }
}

TEST_CASE("long samples of a rare class are in it, and the seed fixes them", "[sample]") {
  const StepSet set = parse_steps("{-1}:9,{-1,1},{-2,1}");
  const Samples found = sample(set, 300, {excursions, 4, 7});
  for (const Walk& walk : found.walks) CHECK(follow(walk).excursion.has_value());
  CHECK(sample(set, 300, {excursions, 4, 7}, Budget({.memory_bytes = 2e7})).walks == found.walks);
  CHECK(sample(set, 300, {excursions, 4, 8}).walks != found.walks);
}

TEST_CASE("an empty class is named as such", "[sample]") {
  CHECK(plain::refuses(Error::Kind::input,
                       "no excursions of length 7; their lengths are 0 modulo 2",
                       [] { sample(parse_steps("dyck"), 7, {excursions}); }));
  CHECK(plain::refuses(Error::Kind::input, "no meanders of length 30",
                       [] { sample(parse_steps("{-2,-1}"), 30, {WalkClass::meanders}); }));
  CHECK(sample(parse_steps("dyck"), 0, {excursions, 2}).walks == std::vector<Walk>(2));
}

}  // namespace
}  // namespace nwalk
