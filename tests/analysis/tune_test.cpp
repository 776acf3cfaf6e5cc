// `tune` lists solutions only, and with `proved` all of them.
#include <nwalk/asymptotics.hpp>
#include <nwalk/parameters.hpp>

#include "base/src/integers.hpp"
#include "base/src/text.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

using enum WalkClass;

std::vector<std::string> proved_solutions(const char* family, const TuneOptions& options) {
  const Tuning found = tune(family, options);
  CHECK(found.status == Status::proved);
  std::vector<std::string> all;
  for (const TunedPoint& point : found.solutions)
    all.push_back(point.exact_p ? text_of(*point.exact_p) : point.p);
  return all;
}

TEST_CASE("known solutions", "[tune]") {
  const char* family = "{-1}:p {1}:p {-1,1}:1-2p";
  const Tuning third = tune(family, {excursions, Rational(1, 4)});
  CHECK(third.solutions.at(0).exact_p == Rational(1, 3));
  CHECK(third.status == Status::proved);
  // ((1 - 2p) / (1 - p))^2 = 1/2 at p = (3 - sqrt(2)) / 7.
  CHECK(tune(family, {excursions, Rational(1, 2)}).solutions.at(0).p == "0.226540919661");

  const Rational p =
      rational_from_decimal(tune(family, {excursions, Rational(3, 10), 30}).solutions.at(0).p);
  const StepSet tuned({{{-1}, p}, {{1}, p}, {{-1, 1}, 1 - 2 * p}});
  CHECK(abs(term(tuned, 30, {excursions}) - Rational(3, 10)) < 1e-11);

  // 6 p^2 (1 - p)^2 is at most 3/8, and takes each smaller value twice.
  CHECK(tune("{-1}:p {1}:1-p", {bridges, Rational(1, 5), 4}).solutions.size() == 2);
  const Tuning beyond = tune("{-1}:p {1}:1-p", {bridges, Rational(1, 2), 4});
  CHECK(beyond.solutions.empty());
  CHECK(beyond.highest.probability == "0.375");
  CHECK(tune("{-1}:p {1}:1 {-1,1}", {bridges, Rational(3, 10)}).jumps ==
        std::vector<std::string>{"2"});
  CHECK(plain::refuses(Error::Kind::input, "no weight depends on p", [] { tune("dyck", {}); }));
  CHECK(plain::refuses(Error::Kind::input, "no value of p", [] { tune("{1}:p-1 {-1}:-p", {}); }));
}

TEST_CASE("solutions that are close, tiny, tangent or far", "[tune]") {
  using List = std::vector<std::string>;
  const char* coin = "{-1}:p {1}:1-p";
  CHECK(proved_solutions("{-1}:p^2*(1+p) {1}:p^2*(2-p)", {bridges, Rational(4, 9), 2}) ==
        List{"1"});
  CHECK(proved_solutions(coin, {bridges, power(Rational(10), -50), 2, 3}) ==
        List{"5.00e-51", "1.00"});
  CHECK(proved_solutions(coin, {bridges, Rational(1, 2) - 2 * power(Rational(10), -20), 2}) ==
        List{"4999999999/10000000000", "5000000001/10000000000"});
  CHECK(proved_solutions(coin, {bridges, Rational(3, 8), 4}) == List{"1/2"});
  CHECK(proved_solutions("{-1} {1}:q", {meanders, 1 - power(Rational(10), -9)}) ==
        List{"1000000000"});
  const TuneOptions rough{meanders, Rational(61, 100), {}, 1};
  CHECK(proved_solutions("{-1}:p {1}:1-p {2}:1", rough) == List{"9321/13900"});
  CHECK(tune("{-1}:p {1}:1-p {2}:1", rough).jumps.empty());
  // The drift is 0 at an irrational p, and the limit of the bridges is 1/2 there alone.
  CHECK(proved_solutions("{-1}:p^2 {1} {-1,1}", {bridges, Rational(1, 2), {}, 4}) ==
        List{"-1.414", "0", "1.414"});
  const TunedInterval dead =
      tune(coin, {meanders, 0}).solutions.at(0).interval.value_or(TunedInterval());
  CHECK(std::tuple(dead.low, dead.has_low, dead.high, dead.has_high) ==
        std::tuple("1/2", true, "1", true));
}

TEST_CASE("a long length is enclosed", "[tune]") {
  const char* family = "{-1}:p {1}:1-p {-1,1}:1";
  for (const char* p : {"1/7", "6/7"}) {
    const Rational target = term(ParametricSteps(family).at({{"p", Rational(p)}}), 400,
                                 {.walk_class = excursions, .probability = true});
    CHECK(proved_solutions(family, {excursions, target, 400, 12, {}, 600}) ==
          std::vector<std::string>{"1/7", "6/7"});
  }
  CHECK(tune(family, {excursions, Rational(1, 10), 400, 12, {}, 1e-9}).status == Status::numerical);
}

TEST_CASE("on random families every change of side is listed", "[tune]") {
  plain::Random random(134);
  const std::vector<std::string> weights{"p", "1-p", "1", "p^2", "2-2p", "3p(1-p)"};
  long solutions = 0;
  for (int round = 0; round < 90; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 3);
    std::string family;
    const StepSet set = random.set(-2, 2, 3);
    for (const Step& step : set.steps())
      family +=
          to_string(step.jumps) + ":" + weights[family.empty() ? 0 : random.between(1, 5)] + " ";
    const TuneOptions options{walk_class,
                              ratio(random.between(1, 60), 101),
                              round % 2 == 0 ? std::optional(12L) : std::nullopt,
                              15,
                              round % 5 == 0 ? random.heights(walk_class) : Heights(),
                              600};
    CAPTURE(round, family, options.target, to_string(options.heights));
    const auto excess = [&](const Rational& p) -> Rational {
      const StepSet at_p = ParametricSteps(family).at({{"p", p}});
      if (options.length)
        return term(at_p, 12,
                    {.walk_class = walk_class, .probability = true, .heights = options.heights}) -
               options.target;
      Rational greatest = 0;
      for (const ResidueClass& c : asymptotics(at_p, {.walk_class = walk_class,
                                                     .terms = 1,
                                                     .probability = true,
                                                     .heights = options.heights})
                                       .classes) {
        greatest =
            std::max(greatest, rational_from_decimal(c.limit.value_or(Constant{"2"}).decimal));
      }
      return greatest - options.target;
    };
    const Tuning found = tune(family, options);
    CHECK(found.status == Status::proved);
    std::vector<Rational> listed;
    for (const TunedPoint& point : found.solutions) {
      CHECK(abs(excess(listed.emplace_back(rational_from_decimal(point.p)))) < 1e-9);
      ++solutions;
    }
    for (const std::string& p : found.jumps) listed.push_back(rational_from_decimal(p));
    for (long i = 1; i < 6; ++i) {
      if (sgn(excess(ratio(i, 7))) == sgn(excess(ratio(i + 1, 7)))) continue;
      CHECK(std::ranges::any_of(listed,
                                [&](const Rational& p) { return abs(7 * p - i - 0.5) < 0.5001; }));
    }
  }
  CHECK(solutions > 30);
}

}  // namespace
}  // namespace nwalk
