#include <algorithm>
#include <nwalk/analyze.hpp>

#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

/// The paper's definition, point by point.
bool has_type(const plain::Points& points, const Type& type) {
  const auto top = [](const std::vector<long>& set) { return set.empty() ? 0 : set.back(); };
  const long min = *points.begin();
  const long max = *points.rbegin();
  if (max - min < top(type.a) + top(type.c)) return false;
  for (long r = min; r <= max; ++r) {
    const long period = top(type.b) + 1;
    const bool listed =
        std::ranges::binary_search(type.a, r - min) || std::ranges::binary_search(type.c, max - r);
    const bool periodic =
        r - min >= top(type.a) && max - r >= top(type.c) &&
        std::ranges::binary_search(type.b, (r - min - top(type.a) - 1 + period) % period);
    if (points.contains(r) != (listed || periodic)) return false;
  }
  return true;
}

TEST_CASE("dyck and motzkin have the paper's types", "[automaton]") {
  CHECK(build_automaton(parse_steps("dyck")).types == std::vector<Type>{{{0}, {1}, {0}}});
  const Automaton motzkin = build_automaton(parse_steps("motzkin"));
  CHECK(motzkin.types == std::vector<Type>{{{0}, {1}, {0}}, {{0}, {0}, {0}}});
  CHECK(motzkin.transitions == std::vector<int>{0, 0, 0, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1});
}

TEST_CASE("automata stay small", "[automaton]") {
  CHECK(build_automaton(parse_steps("subsets(-2..2)")).size() <= 56);
  CHECK(build_automaton(parse_steps("subsets(-3..3)")).size() <= 1219);
  CHECK(build_automaton(parse_steps("subsets(-4..4)")).size() <= 25081);
  const Automaton wide = build_automaton(parse_steps("{-1000000,1000000},{1000000},{-1000000}"));
  CHECK(wide.gcd == 2000000);
  CHECK(wide.types == std::vector<Type>{{{0}, {1999999}, {0}}});
  CHECK(build_automaton(parse_steps("{-2},{3}")).types == std::vector<Type>{{{0}, {}, {}}});
}

TEST_CASE("random N-walks have the type of their state", "[automaton]") {
  plain::Random random(1);
  for (int round = 0; round < 200; ++round) {
    const StepSet set = random.set(-6, 6);
    CAPTURE(to_string(set));
    const Automaton automaton = build_automaton(set);
    REQUIRE(find_fault(automaton).empty());
    for (int walk = 0; walk < 6; ++walk) {
      plain::Points points{0};
      const long favourite = random.between(0, set.size() - 1);
      for (int n = 0, state = 0; n < 30; ++n) {
        REQUIRE(has_type(points, automaton.types[state]));
        const long s = random.between(0, 5) < walk ? favourite : random.between(0, set.size() - 1);
        points = plain::after(points, set.steps()[s].jumps, false);
        state = automaton.next(state, s);
      }
    }
  }
}

TEST_CASE("the check finds a spoiled automaton", "[automaton]") {
  const Automaton good = build_automaton(parse_steps("subsets(-2..2)"));
  REQUIRE(find_fault(good).empty());
  plain::Random random(2);
  for (int round = 0; round < 50; ++round) {
    Automaton bad = good;
    Type& type = bad.types[random.between(0, good.size() - 1)];
    if (std::erase(type.a, 1) == 0 && type.b != std::vector<long>{0}) {
      type.a.insert(type.a.begin() + 1, 1);
    }
    if (bad.types != good.types) CHECK(!find_fault(bad).empty());
  }
  // Right for the first three steps, and wrong only afterwards.
  const Automaton late{
      parse_steps("{0,1}"),
      1,
      {{{0}, {}, {}}, {{0, 1}, {}, {}}, {{0, 1, 2}, {}, {}}, {{0, 1}, {1}, {0, 1}}},
      {1, 2, 3, 3}};
  CHECK(find_fault(late) == "at width 3, state 4 and the N-step {0,1} do not give state 4");
}

TEST_CASE("the limit on states names its option", "[automaton]") {
  CHECK(plain::refuses(Error::Kind::limit, "--max-states", [] {
    build_automaton(parse_steps("subsets(-3..3)"), Budget({.max_states = 100}));
  }));
}

TEST_CASE("the semigroups of the nuggets", "[automaton]") {
  const Analysis nuggets = analyze(parse_steps("{-7,-1,2,13},{1},{-1}"), {.seconds_per_part = 0.5});
  CHECK(nuggets.left.value->generators == std::vector<Integer>{6, 9, 20});
  CHECK(nuggets.left.value->frobenius == 43);
  CHECK(nuggets.right.value->generators == std::vector<Integer>{11, 14, 20});
  CHECK(nuggets.steady.value->type.a.back() == 44);
}

TEST_CASE("m_S is the least number of copies that ensures the steady type", "[automaton]") {
  plain::Random random(3);
  for (int round = 0; round < 100; ++round) {
    const StepSet set = random.set(-5, 5);
    CAPTURE(to_string(set));
    const Steady steady = steady_type(set);
    // Whether `copies` of each N-step, and then up to `more` N-steps, always give the steady type.
    const auto suffices = [&](long copies, long more) {
      plain::Points points{0};
      for (long c = 0; c < copies; ++c) {
        for (const Step& step : set.steps()) points = plain::after(points, step.jumps, false);
      }
      std::set<plain::Points> level{points};
      for (long n = 0; n <= more; ++n) {
        std::set<plain::Points> next;
        for (const plain::Points& reached : level) {
          if (!has_type(reached, steady.type)) return false;
          for (const Step& step : set.steps())
            next.insert(plain::after(reached, step.jumps, false));
        }
        level = next;
      }
      return true;
    };
    CHECK(suffices(steady.copies, 3));
    if (steady.copies > 0) CHECK(!suffices(steady.copies - 1, 3));
  }
}

}  // namespace
}  // namespace nwalk
