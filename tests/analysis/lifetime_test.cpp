#include <nwalk/nwalk.hpp>

#include "analysis/src/lifetime/ways.hpp"
#include "base/src/integers.hpp"
#include "kernel/src/singularities/overshoot.hpp"
#include "tests/catch.hpp"
#include "tests/plain_statistics.hpp"

namespace nwalk {
namespace {

double as_double(const Constant& c) { return std::stod(c.decimal); }
Rational as_fraction(const Constant& c) {
  return -c.minimal_polynomial.at(0) / c.minimal_polynomial.at(1);
}

/// stops, below, above, mean and variance, by moving the distribution on for this many steps.
std::array<double, 5> by_iteration(const StepSet& set, const Heights& heights, long length) {
  std::map<plain::Points, double> layer{{{heights.start.value_or(0)}, 1}};
  std::array<double, 5> sums{};
  for (long n = 1; n <= length; ++n) {
    for (const auto& [points, chance] : std::exchange(layer, {})) {
      for (const Step& step : set.steps()) {
        const double p = chance * Rational(step.weight / set.total_weight()).get_d();
        const plain::Points next =
            plain::next_points(points, step.jumps, WalkClass::meanders, heights);
        if (!next.empty() && p > 1e-22) layer[next] += p;
        if (!next.empty()) continue;
        const bool is_above =
            heights.ceiling && *points.begin() + step.jumps.front() > *heights.ceiling;
        const bool is_below =
            !heights.no_floor && *points.rbegin() + step.jumps.back() < heights.floor.value_or(0);
        const std::array<double, 5> more{1, is_below ? 1.0 : 0, is_above ? 1.0 : 0, real(n),
                                         real(n * n)};
        for (int i = 0; i < 5; ++i) sums[i] += p * more[i];
      }
    }
  }
  sums[3] /= sums[0];
  sums[4] = sums[4] / sums[0] - sums[3] * sums[3];
  return sums;
}

void check_by_iteration(const StepSet& set, const Heights& heights, long length) {
  INFO(to_string(set) << " " << to_string(heights));
  const Lifetime found = lifetime(set, {heights});
  if (found.mean && as_double(*found.variance) > std::pow(real(length) / 30, 2)) return;
  const std::array<double, 5> expected = by_iteration(set, heights, length);
  const std::array<double, 5> earlier = by_iteration(set, heights, length / 2);
  const std::array values{found.stops, found.below, found.above, found.mean.value_or(found.stops),
                          found.variance.value_or(found.stops)};
  for (int i = 0; i < (found.mean ? 5 : 3); ++i)
    CHECK(std::abs(as_double(values[i]) - expected[i]) <
          1e-7 * (1 + expected[i]) + 2 * std::abs(expected[i] - earlier[i]));
}

}  // namespace

TEST_CASE("known lifetimes", "[lifetime]") {
  const Lifetime ruin =
      lifetime(parse_steps("classical(-1,1)"), {{.start = 3, .floor = 1, .ceiling = 6}});
  CHECK((as_fraction(ruin.above) == Rational(3, 7) && as_fraction(*ruin.mean) == 12));
  CHECK(as_fraction(lifetime(parse_steps("dyck"), {{.start = 1, .ceiling = 3}}).below) ==
        Rational(26, 47));
  CHECK(as_fraction(
            lifetime(parse_steps("{1}:.4 {-1}:.6"), {{.start = 3, .ceiling = 7, .no_floor = true}})
                .above) == Rational(32, 243));
  CHECK(as_fraction(
            *lifetime(parse_steps("classical(-1,1)"), {{.ceiling = 24, .reflect = true}}).mean) ==
        650);
  const StepSet prize = parse_steps("{-1}:75% {1}:24.99% {5101}:0.01%");
  CHECK(lifetime(prize, {{.start = 100'000, .floor = 1}, 10}).stops.decimal == "0.4590762365");
  CHECK(asymptotics(prize, {WalkClass::meanders, 2, 11, true}).classes[0].limit->decimal ==
        "7.7853595956e-6");
  CHECK(lifetime(parse_steps("classical(-1,1)")).mean->decimal == "infinity");
  CHECK(!lifetime(parse_steps("{0},{-1,1}"), {{.ceiling = 5}}).mean);
  for (const auto& [steps, heights] :
       {std::pair("{-5000} {-6000}", Heights{.start = 7000}), std::pair("{-28} {-9}", Heights()),
        std::pair("{-1} {2}", Heights{.start = 9000, .ceiling = 3000})}) {
    CHECK(lifetime(parse_steps(steps), {heights}).variance->decimal == "0");
  }
  // 3 (2^(N + 2) - N - 3), for the ceiling N
  CHECK(lifetime(parse_steps("{-1}:2 {1}"), {{.ceiling = 1'000'000, .reflect = true}, 5})
            .mean->decimal == "1.1881e301031");
  // (2/3)^(10^9)
  CHECK(lifetime(parse_steps("{-1}:2 {1}:3"), {{.start = 1'000'000'000, .floor = 1}, 5})
            .stops.decimal == "8.7967e-176091260");
  CHECK(lifetime(parse_steps("classical(-1,1)"), {{.start = 999, .ceiling = 999'998}, 12})
            .mean->decimal == "999000000.000");
}

TEST_CASE("lifetimes are the limits of iteration", "[lifetime]") {
  plain::Random random(42);
  for (int round = 0; round < 60; ++round) {
    Heights heights = plain::heights_for_a_statistic(random, WalkClass::meanders);
    const bool is_a_strip = round % 2 == 0;
    if (is_a_strip)
      heights.no_floor = false, heights.ceiling = heights.floor.value_or(0) + random.between(0, 3);
    const bool is_narrow = heights.ceiling && !heights.no_floor;
    if (!is_narrow && (heights.reflect || (heights.no_floor && !heights.ceiling))) continue;
    check_by_iteration(random.set(-3, 3, 3, is_narrow ? 3 : 1), heights, is_narrow ? 700 : 250);
  }
  for (const char* steps : {"{-7}:1 {-2}:2 {9}:5", "{-9}:3 {1} {4}", "{-20} {3}:20"})
    check_by_iteration(parse_steps(steps), {.start = 4}, 200);
}

TEST_CASE("landings from far above are those of the recurrence", "[lifetime]") {
  plain::Random random(45);
  const Numerics numerics(200, Budget());
  long forgotten = 0;
  for (int round = 0; round < 30; ++round) {
    const long c = random.between(1, 9);
    const long start = round % 2 == 0 ? random.between(0, 40) : random.between(2000, 6000);
    SeriesRows ladder(3);
    for (long i = 0; i < 3 * c; ++i)
      ladder[i / c].emplace_back(ratio(random.between(round % 3 == 0 && i != 0 ? 0 : 2, 4), 3 * c));
    std::vector<Balls> f(c, {1, 0, 0});  // from the level -c on
    for (long s = 0; s <= start; ++s) {
      Balls next(3);
      for (long i = 0; i < c; ++i) {
        for (long j = 0; j < 3; ++j) {
          for (long k = j; k < 3; ++k) next[k] = next[k] + ladder[j][i] * f[c + s - 1 - i][k - j];
        }
      }
      f.push_back(next);
    }
    INFO(round);
    forgotten += forgets_the_start(ladder[0], start) ? 1 : 0;
    Balls found = fall_series(ladder, start);
    found.push_back(continued(ladder[0], landings_from(ladder[0], start), Balls(c, 1), 1)[0]);
    for (long k = 0; k < 4; ++k) {
      CHECK(found[k].overlaps(f.back()[k % 3]));
      CHECK((found[k] - f.back()[k % 3]).size() <
            (f.back()[0] + f.back()[k % 3]) * Rational(1e-30));
    }
  }
  CHECK((0 < forgotten && forgotten < 15));
}

TEST_CASE("a lifetime with one bound is that of a simulation", "[lifetime]") {
  const StepSet set = parse_steps("{-3,-1}:2 {-2,2}:3 {-4,1}");
  for (const Heights& heights :
       {Heights{.start = 1}, Heights{.start = -1, .ceiling = -2, .no_floor = true}}) {
    const double survives = simulate(set, 200, {20'000, 1, heights}).meanders.estimate;
    CHECK(std::abs(as_double(lifetime(set, {heights}).stops) + survives - 1) < 0.015);
  }
}

TEST_CASE("a wide strip has the values of the linear system", "[lifetime]") {
  plain::Random random(43);
  const Numerics numerics(1000, Budget());
  for (int round = 0; round < 40; ++round) {
    const StepSet set = round % 4 == 0 ? parse_steps("{-2} {0} {1}:2") : random.set(-4, 4, 4, 1);
    const Question question(
        set, WalkClass::meanders,
        {.start = random.between(-1, 31), .ceiling = 30, .reflect = round % 3 == 0}, Budget());
    const Laurent kernel = question.steps.max_kernel();
    if (kernel.size() < 2 || exponent_gcd(kernel) != 1 ||
        (question.levels.reflects && highest(kernel) <= 0))
      continue;
    INFO(to_string(set) << " " << question.levels.start << " " << round);
    const Stopping exact = stopping_on_sets(question);
    const Stopping wide = stopping_in_a_wide_strip(question);
    for (const auto& [a, b] :
         {std::pair(exact.exits[0], wide.exits[0]), std::pair(exact.exits[1], wide.exits[1]),
          std::pair(*exact.mean, *wide.mean), std::pair(*exact.variance, *wide.variance)}) {
      CHECK(a.ball().overlaps(b.ball()));
      CHECK((a.ball() - b.ball()).size() < (1 + a.ball()) * Rational(1e-25));
    }
  }
}

TEST_CASE("a lifetime in letters holds for their values", "[lifetime]") {
  const ParametricSteps steps("{-1}:a {1}:b {-1,1}:1 {0}:2");
  for (const Heights& heights :
       {Heights{.start = 1, .ceiling = 3}, Heights{.start = 2},
        Heights{.ceiling = 1, .no_floor = true}, Heights{.ceiling = 2, .reflect = true}}) {
    for (const long a : {1, 9}) {
      const std::map<std::string, Rational> values{{"a", a}, {"b", 4}};
      const Lifetime numbers = lifetime(steps.at(values), {heights});
      long holding = 0;
      for (const auto& regime : lifetime(steps, {heights}).regimes) {
        if (!regime.zero.empty() ||
            (!regime.positive.empty() && regime.positive[0].at(values) <= 0))
          continue;
        ++holding;
        for (const auto& [key, value] :
             {std::pair("above", numbers.above), std::pair("mean", *numbers.mean),
              std::pair("variance", *numbers.variance)})
          CHECK(regime.values.at(key).numerator.at(values) /
                    regime.values.at(key).denominator.at(values) ==
                as_fraction(value));
      }
      CHECK(holding == 1);
    }
  }
}

TEST_CASE("the value of a series is the limit of its partial sums", "[lifetime]") {
  plain::Random random(44);
  for (int round = 0; round < 40; ++round) {
    const StepSet set = random.set(-2, 2, 3, 2);
    const auto walk_class = static_cast<WalkClass>(round % 4);
    const Heights heights = random.heights(walk_class);
    const Rational at = ratio(random.between(-3, 3), 5);
    INFO(to_string(set) << " " << to_string(walk_class) << " " << to_string(heights) << " "
                        << at.get_str());
    const Poly terms(
        series(set, 70, {.walk_class = walk_class, .probability = true, .heights = heights}));
    CHECK(std::abs(as_double(series_value(set, {walk_class, at, true, 20, heights}).value) -
                   terms(at).get_d()) < 1e-12);
  }
  const auto sum = [](const char* steps, WalkClass walk_class, const Rational& at,
                      bool probability = false) {
    return series_value(parse_steps(steps), {walk_class, at, probability, 10}).value.decimal;
  };
  CHECK(sum("classical(-1,1)", WalkClass::excursions, Rational(1, 2)) == "2");
  CHECK(sum("classical(-1,1)", WalkClass::excursions, Rational(51, 100)) == "infinity");
  CHECK(sum("classical(-1,1)", WalkClass::bridges, Rational(-1, 2)) == "infinity");
  CHECK(sum("classical(-1,1)", WalkClass::meanders, Rational(-1, 2)) == "1");
  CHECK(sum("classical(-1..1)", WalkClass::bridges, Rational(-1, 4)) == "0.8728715609");
  CHECK(sum("{-2} {1}:2", WalkClass::excursions, 1, true) == "1.5");
  // The mean lifetime, where the formula is 0/0.
  CHECK(sum("classical(-3,2)", WalkClass::meanders, 1, true) ==
        lifetime(parse_steps("classical(-3,2)"), {{}, 10}).mean->decimal);
}

}  // namespace nwalk
