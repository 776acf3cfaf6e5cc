#include <nwalk/nwalk.hpp>

#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

constexpr std::array methods{SeriesMethod::automatic, SeriesMethod::stepping, SeriesMethod::kernel};

TEST_CASE("the recorded series with heights", "[heights]") {
  const std::vector<plain::HeightCase> rows = plain::height_cases();
  CHECK(rows.size() == 40);
  for (const plain::HeightCase& row : rows) {
    for (const SeriesMethod method : methods) {
      CAPTURE(to_string(row.steps), row.walk_class, to_string(row.heights), method);
      CHECK(series(row.steps, std::ssize(row.terms) - 1,
                   {row.walk_class, 1, 0, false, method, row.heights}) == row.terms);
    }
  }
}

TEST_CASE("every method counts by definition at random heights", "[heights]") {
  plain::Random random(70);
  for (int round = 0; round < 900; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 3);
    std::vector<Step> steps = random.set(random.between(-3, 0), random.between(0, 3), 3).steps();
    for (Step& step : steps) {
      for (long& jump : step.jumps) jump *= round % 7 == 0 ? 2 : 1;
    }
    const StepSet set(steps);
    const Heights heights = random.heights(walk_class);
    const long last = random.between(0, 9);
    CAPTURE(to_string(set), round, walk_class, to_string(heights), last);
    const auto expected = plain::series(set, walk_class, heights, last);
    const auto longer = series(set, 80, {walk_class, 1, 0, false, methods[1], heights});
    for (const SeriesMethod method : methods) {
      CAPTURE(method);
      const SeriesOptions options{walk_class, 1, 0, false, method, heights};
      CHECK(series(set, last, options) == expected);
      if (round % 4 == 0) CHECK(series(set, 80, options) == longer);
      if (round % 4 == 1) CHECK(term(set, 80, options) == longer.back());
    }
    const long end = heights.end.value_or(0);
    if (walk_class == excursions &&
        (end < heights.floor.value_or(0) || end > heights.ceiling.value_or(end)))
      continue;
    Rational sum = 0;
    for (const RangeWeight& row :
         by_range(set, last, {.walk_class = walk_class, .heights = heights})) {
      sum += row.weight;
      if (walk_class != WalkClass::meanders) CHECK((row.min <= end && end <= row.max));
    }
    CHECK(sum == expected.back());
  }
}

TEST_CASE("bounds that the length cannot meet cost nothing", "[heights]") {
  const StepSet set = parse_steps("motzkin");
  const Budget few_states({.max_states = 20});
  CHECK(series(set, 300, {.walk_class = excursions, .heights = {.ceiling = 1'000'000'000}},
               few_states) == series(set, 300, {excursions}));
  CHECK(series(set, 300, {.walk_class = excursions, .heights = {.floor = -1'000'000'000}},
               few_states) == series(set, 300));
  CHECK(term(set, 300, {.heights = {.end = 1'000'000'000}}) == 0);
}

TEST_CASE("heights are refused with their cause", "[heights]") {
  const StepSet set = parse_steps("dyck");
  CHECK(plain::refuses(Error::Kind::input, "bridges have no use for --floor",
                       [&] { series(set, 3, {.heights = {.floor = 0}}); }));
  CHECK(plain::refuses(Error::Kind::input, "meanders have no use for --end", [&] {
    equation(set, {WalkClass::meanders, 0, {.end = 1}});
  }));
  CHECK(plain::refuses(Error::Kind::input, "below the floor",
                       [&] { simulate(set, 3, {.heights = {.ceiling = -1}}); }));
  CHECK(plain::refuses(Error::Kind::limit, "10^9",
                       [&] { series(set, 3, {.heights = {.start = 1L << 62}}); }));
  CHECK(plain::refuses(Error::Kind::limit, "limit of 1000", [&] {
    formula(set, {excursions, false, {.ceiling = 5000}});
  }));
}

TEST_CASE("single N-walks and the simulation follow the heights", "[heights]") {
  plain::Random random(71);
  for (int round = 0; round < 500; ++round) {
    Walk walk(random.between(1, 7));
    for (Jumps& step : walk) step = random.step(-2, 2);
    const Heights heights = random.heights(excursions);
    CAPTURE(walk, to_string(heights));
    const WalkResult result = follow(walk, heights, {});
    for (int kind = 0; kind < 3; ++kind) {
      const auto walk_class = static_cast<WalkClass>(kind);
      const auto& witness = kind == 0   ? result.bridge
                            : kind == 1 ? result.meander
                                        : result.excursion;
      CHECK(witness.has_value() == plain::is_in(walk, walk_class, heights));
      Walk chosen;
      for (const long jump : witness.value_or(Jumps())) chosen.push_back({jump});
      if (witness) CHECK(plain::is_in(chosen, walk_class, heights));
    }
    if (round % 20 != 0) continue;
    const StepSet set = random.set(-2, 2);
    const Simulation found = simulate(set, 8, {40'000, 1, heights});
    for (int kind = 0; kind < 3; ++kind) {
      const auto walk_class = static_cast<WalkClass>(kind);
      const Rational exact = term(set, 8,
                                  {.walk_class = walk_class,
                                   .probability = true,
                                   .heights = heights.for_class(walk_class)});
      CHECK(std::abs(std::array{found.bridges, found.meanders, found.excursions}[kind].estimate -
                     exact.get_d()) < 0.012);
    }
  }
}

}  // namespace
}  // namespace nwalk
