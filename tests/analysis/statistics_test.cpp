#include <nwalk/nwalk.hpp>

#include "algebra/src/polynomials/poly.hpp"
#include "analysis/src/question/total_walk.hpp"
#include "base/src/integers.hpp"
#include "tests/catch.hpp"
#include "tests/plain_statistics.hpp"

namespace nwalk {
namespace {

const std::vector<std::string> all_statistics{"max", "min", "size", "height", "area", "returns"};

WalkClass any_class(plain::Random& random) { return static_cast<WalkClass>(random.between(0, 3)); }

Rational polynomial_at(const Polynomial& p, long n) {
  Rational sum = 0;
  for (auto c = p.rbegin(); c != p.rend(); ++c) sum = sum * n + *c;
  return sum;
}

/// The equation, the recurrence and the differential equation hold on the terms.
void check_total_relations(const StepSet& set, const AlgebraicOptions& options,
                           const std::vector<Rational>& terms) {
  const long count = std::ssize(terms);
  const Equation e = equation(set, options);
  CHECK(e.status == Status::proved);
  Poly sum;
  for (auto c = e.coefficients.rbegin(); c != e.coefficients.rend(); ++c)
    sum = series_product(sum, Poly(terms), count) + Poly(*c);
  CHECK(sum.truncated(count).is_zero());
  CHECK(std::equal(e.initial.begin(), e.initial.begin() + std::min(count, std::ssize(e.initial)),
                   terms.begin()));
  const Recurrence r = recurrence(set, options);
  for (long n = 0; n < count; ++n) {
    Rational rest = n < r.from ? r.initial[n] - terms[n] : Rational(0);
    for (long i = 0; n >= r.from && i < std::ssize(r.coefficients); ++i)
      rest += polynomial_at(r.coefficients[i], n) * terms[n - i];
    REQUIRE(rest == 0);
  }
}

double expansion_at(const Asymptotics& found, long n) {
  double sum = 0;
  for (const AsymptoticTerm& term : found.classes[n % found.classes.size()].terms)
    sum += std::stod(term.constant.decimal) * std::pow(std::stod(term.growth.decimal), n) *
           std::pow(n, term.power.get_d());
  return sum;
}

}  // namespace

TEST_CASE("distributions and totals are those of the definition", "[statistics]") {
  plain::Random random(40);
  for (int round = 0; round < 240; ++round) {
    const StepSet set =
        round % 8 == 7 ? parse_steps("{-2},{0,4}:2,{-4,2}") : random.set(-2, 2, 3, round % 3 + 1);
    const WalkClass walk_class = any_class(random);
    const Heights heights = plain::heights_for_a_statistic(random, walk_class);
    const std::string& statistic = all_statistics[random.between(0, 5)];
    INFO(to_string(set) << " " << to_string(walk_class) << " " << to_string(heights) << " "
                        << statistic);
    const long n = random.between(0, 6);
    const Distribution found = distribution(set, statistic, n, {walk_class, false, heights});
    std::map<long, Rational> values;
    for (const auto& [value, weight] : found.values) values[value.get_si()] = weight;
    REQUIRE(values == plain::distributions(set, statistic, walk_class, heights, n)[n]);
    const std::vector<Rational> expected = plain::totals(set, statistic, walk_class, heights, 7);
    for (const SeriesMethod method : {SeriesMethod::stepping, SeriesMethod::kernel})
      REQUIRE(series(set, 7,
                     {.walk_class = walk_class,
                      .method = method,
                      .heights = heights,
                      .total = statistic}) == expected);
    const ParametricSeries letters =
        term(ParametricSteps(to_string(set)), 4,
             {.walk_class = walk_class, .heights = heights, .total = statistic});
    REQUIRE(letters.terms[0].second.at({}) == expected[4]);
  }
  const Distribution known = distribution(parse_steps("dyck"), "max", 6, {WalkClass::excursions});
  CHECK(known.mean == Rational(37, 14));
  CHECK(known.variance == Rational(591, 196));
}

TEST_CASE("the relations of totals hold, with strides and offsets", "[statistics]") {
  plain::Random random(41);
  for (int round = 0; round < 90; ++round) {
    const bool is_classical = round % 3 != 0;
    const StepSet set = random.set(-1, round % 9 == 1 ? 2 : 1, 3, is_classical ? 1 : 3);
    const WalkClass walk_class = any_class(random);
    Heights heights = plain::heights_for_a_statistic(random, walk_class);
    if (!is_classical && !heights.ceiling) heights.reflect = false;
    if (!is_classical && heights.no_floor) heights.ceiling.reset();
    const bool is_a_strip = heights.ceiling && !heights.no_floor;
    std::string statistic = all_statistics[random.between(0, 5)];
    if (!is_a_strip && (statistic == "height" || (!is_classical && statistic != "area")))
      statistic = is_classical ? "returns" : "max";
    if (round % 5 == 0 && walk_class != WalkClass::walks) statistic = "";
    const long stride = round % 9 == 1 ? 1 : random.between(1, 2);
    const long offset = random.between(0, 3);
    INFO(to_string(set) << " " << to_string(walk_class) << " " << to_string(heights) << " "
                        << statistic << " " << stride << " " << offset);
    const std::vector<Rational> terms = series(set, 45,
                                               {.walk_class = walk_class,
                                                .stride = stride,
                                                .method = SeriesMethod::stepping,
                                                .heights = heights,
                                                .offset = offset,
                                                .total = statistic});
    REQUIRE(terms[1] == plain::totals(set, statistic, walk_class, heights, stride + offset).back());
    check_total_relations(set, {walk_class, 0, heights, stride, false, offset, statistic}, terms);
  }
}

TEST_CASE("many terms of a total are those of its table", "[statistics]") {
  const StepSet set = parse_steps("{-1}:2 {0} {1}");
  SeriesOptions options{.walk_class = WalkClass::bridges, .modulus = 1000, .total = "area"};
  const std::vector<Rational> quick = series(set, 450, options);
  options.method = SeriesMethod::stepping;
  CHECK(quick == series(set, 450, options));
}

TEST_CASE("the asymptotics of totals, reflections and offsets fit their terms", "[statistics]") {
  struct Asked {
    const char* steps;
    AsymptoticOptions options;
  };
  const Heights reflected{.start = 1, .reflect = true};
  for (auto [steps, options] : std::vector<Asked>{
           {"classical(-2..2)", {.walk_class = WalkClass::excursions, .total = "area"}},
           {"classical(-2,1)", {.walk_class = WalkClass::excursions, .total = "returns"}},
           {"{-2}:2 {0} {1}", {.walk_class = WalkClass::meanders, .total = "max"}},
           {"classical(-1,2)", {.walk_class = WalkClass::meanders, .total = "returns"}},
           {"{-2} {1}:2 {0}", {.walk_class = WalkClass::bridges, .total = "returns"}},
           {"classical(-2,1)", {.walk_class = WalkClass::excursions, .heights = reflected}},
           {"{-2} {1}:2", {.walk_class = WalkClass::excursions, .heights = reflected}},
           {"{-1} {2}", {.walk_class = WalkClass::excursions, .heights = reflected}},
           {"motzkin", {.walk_class = WalkClass::excursions, .total = "area"}},
           {"dyck", {.walk_class = WalkClass::bridges, .total = "max"}},
           {"{-2,-1} {1}:9", {.walk_class = WalkClass::bridges, .total = "min"}},
           {"classical(2,-3)",
            {.walk_class = WalkClass::excursions, .heights = {.end = 1}, .stride = 5, .offset = 3}},
           {"classical(-1,1)", {.walk_class = WalkClass::excursions, .stride = 2, .offset = 4}}}) {
    INFO(steps << " " << options.total);
    options.terms = 4;
    options.probability = true;
    const Asymptotics found = asymptotics(parse_steps(steps), options);
    CHECK(found.status == Status::proved);
    const long k = 480 / options.stride;
    const Rational exact = term(parse_steps(steps), k * options.stride + options.offset,
                                {.walk_class = options.walk_class,
                                 .probability = true,
                                 .heights = options.heights,
                                 .total = options.total});
    CHECK(std::abs(expansion_at(found, k) / exact.get_d() - 1) < 1e-3);
  }
  const Asymptotics mean =
      asymptotics(parse_steps("classical(-1,1)"), {.walk_class = WalkClass::excursions,
                                                   .digits = 8,
                                                   .stride = 2,
                                                   .total = "area",
                                                   .mean = true});
  CHECK(mean.classes[0].terms[0].constant.decimal == "1.7724539");
  CHECK(mean.classes[0].terms[0].power == Rational(3, 2));
}

TEST_CASE("the returns of progressions to the floor have proved relations", "[statistics]") {
  plain::Random random(47);
  for (int round = 0; round < 60; ++round) {
    const long difference = random.between(1, round % 3 == 0 ? 3 : 2);
    std::map<Jumps, long> weights{{{-1}, random.between(0, 3)}};
    for (const long size : {random.between(1, 2), random.between(1, 3), 2L}) {
      Jumps jumps{size == 1 ? random.between(0, 1) : random.between(-1, 0)};
      while (std::ssize(jumps) < size) jumps.push_back(jumps.back() + difference);
      weights[jumps] = random.between(1, 3);
    }
    std::vector<Step> steps;
    steps.reserve(weights.size());
    for (const auto& [jumps, weight] : weights) steps.push_back({jumps, weight});
    const StepSet set(steps);
    const WalkClass walk_class = round % 2 == 0 ? meanders : excursions;
    const Heights heights{.start = random.between(0, 2)};
    INFO(to_string(set) << " " << to_string(walk_class) << " " << to_string(heights));
    const Question question(set, walk_class, heights, {}, {.statistic = "returns"});
    if (question.kind() == Question::Kind::none) continue;
    REQUIRE(why_no_total_walk(question).empty());
    std::vector<Integer> counts;
    step_signed_walk(total_walk_of(question), 30, 0, appending_to(counts), {});
    const std::vector<Rational> terms = series(set, 45,
                                               {.walk_class = walk_class,
                                                .method = SeriesMethod::stepping,
                                                .heights = heights,
                                                .total = "returns"});
    CHECK(Poly(counts).rescaled(question.steps.unit) == Poly(terms).truncated(31));
    if (highest(question.steps.max_kernel()) <= 1)
      check_total_relations(set, {walk_class, 0, heights, 1, false, 0, "returns"}, terms);
  }
}

TEST_CASE("the returns of sets that spread come at a steady rate", "[statistics]") {
  const auto rate = [](const char* steps, WalkClass walk_class) {
    const Asymptotics mean = asymptotics(
        parse_steps(steps),
        {.walk_class = walk_class, .digits = 8, .stride = 2, .total = "returns", .mean = true});
    CHECK((mean.status == Status::proved && mean.classes[0].terms[0].power == 1));
    return mean.classes[0].terms[0].constant.decimal;
  };
  CHECK(rate("dyck", excursions) == "0.5");
  CHECK(rate("motzkin", excursions) == "1.5");
  plain::Random random(46);
  for (int round = 0; round < 16; ++round) {
    std::vector<Step> steps{{{random.between(-2, 1)}, 1}, {{-1, 1}, 9}};
    if (round % 4 != 0) steps.push_back({{-1, 0, 1}, random.between(3, 6)});
    const StepSet set(steps);
    const auto walk_class = static_cast<WalkClass>(round % 3);
    Heights heights{.start = random.between(-1, 2)};
    if (walk_class != WalkClass::meanders) heights.end = random.between(0, 2);
    if (walk_class != WalkClass::bridges) heights.floor = random.between(-1, 0);
    if (heights.floor && round % 2 == 0)
      heights.floor.reset(), heights.no_floor = true, heights.ceiling = random.between(2, 3);
    INFO(to_string(set) << " " << to_string(walk_class) << " " << to_string(heights));
    const Asymptotics found = asymptotics(
        set,
        {.walk_class = walk_class, .probability = true, .heights = heights, .total = "returns"});
    const std::vector<Rational> terms = series(
        set, 81,
        {.walk_class = walk_class, .probability = true, .heights = heights, .total = "returns"});
    for (const long n : {80, 81}) {
      CHECK(std::abs(expansion_at(found, n) - expansion_at(found, n - 12) -
                     Rational(terms[n] - terms[n - 12]).get_d()) < 1e-3);
    }
  }
  CHECK(
      equation(parse_steps("dyck"), {meanders, 0, {.start = 1, .floor = 1}, 1, false, 0, "returns"})
          .status == Status::proved);
}

TEST_CASE("samples and simulations keep to a reflection, or to a ceiling alone", "[statistics]") {
  const StepSet set = parse_steps("{-2}:3 {2} {-2,4}");
  for (const Heights& heights :
       {Heights{.start = 1, .end = 2, .reflect = true}, Heights{.end = 40, .reflect = true},
        Heights{.start = -3, .end = 1, .ceiling = 2, .no_floor = true}}) {
    for (const Walk& walk : sample(set, 12, {WalkClass::excursions, 20, 1, heights}).walks) {
      plain::Points points{heights.start.value_or(0)};
      for (const Jumps& step : walk)
        points = plain::next_points(points, step, WalkClass::excursions, heights);
      CHECK(points.contains(heights.end.value_or(0)));
    }
    const Rational exact =
        plain::totals(set, "", WalkClass::excursions, heights, 6)[6] / power(set.total_weight(), 6);
    CHECK(std::abs(simulate(set, 6, {20'000, 1, heights}).excursions.estimate - exact.get_d()) <
          0.015);
  }
}

TEST_CASE("what has no closed form says so", "[statistics]") {
  const StepSet dyck = parse_steps("dyck");
  CHECK(plain::refuses(Error::Kind::input, "need not be algebraic",
                       [&] { equation(dyck, {.total = "height"}); }));
  CHECK(plain::refuses(Error::Kind::input, "--by-range does not go with --total",
                       [&] { by_range(dyck, 3, {.total = "max"}); }));
  CHECK(plain::refuses(Error::Kind::input, "only for series",
                       [&] { formula(ParametricSteps("{1}:a {-1}"), {.total = "max"}); }));
}

}  // namespace nwalk
