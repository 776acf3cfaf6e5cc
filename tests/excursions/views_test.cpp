#include <nwalk/series.hpp>

#include "base/src/integers.hpp"
#include "excursions/src/excursions.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

std::vector<Rational> terms(const StepSet& set, long last, SeriesMethod method,
                            const Integer& modulus = 0) {
  return series(set, last,
                {.walk_class = WalkClass::excursions, .modulus = modulus, .method = method});
}

/// By the table alone, for integer weights.
std::vector<Rational> table_terms(const Views& views, long last, const Integer& modulus = 0) {
  std::vector<Integer> found;
  std::vector<Integer> weights;
  for (const Step& step : views.steps.steps()) weights.push_back(step.weight.get_num());
  CounterWalk walk = walk_on_views(views, weights, 0, 0, {});
  walk.growth = views.steps.total_weight();
  step_counter_walk(simplified(walk, {}), last, modulus, appending_to(found), {});
  for (Integer& term : found) term = modulus == 0 ? term : floor_mod(term, modulus);
  return {found.begin(), found.end()};
}

TEST_CASE("the Motzkin N-steps have the paper's two types at each end", "[views]") {
  const Views views = build_views(parse_steps("motzkin"));
  std::vector<std::string> found;
  for (const View& view : views.views) {
    found.push_back(to_string(view.kind) + " " + std::to_string(view.period));
  }
  CHECK(found == std::vector<std::string>{"right 2", "right 1", "left 2", "left 1"});
  CHECK(build_views(parse_steps("dyck")).size() == 2);
}

TEST_CASE("the two tables agree with stepping on random sets", "[views]") {
  plain::Random random(50);
  std::set<std::pair<int, int>> drifts;
  for (int round = 0; round < 400; ++round) {
    std::vector<Step> steps = random.set(random.between(-4, 0), random.between(0, 4)).steps();
    for (Step& step : steps) {  // Every fourth set has a gcd of its shapes above 1.
      for (long& jump : step.jumps) jump += round % 4 == 0 ? jump - step.jumps[0] : 0;
    }
    const ReducedSteps reduced{StepSet(steps)};
    const StepSet set = reduced.as_set();
    CAPTURE(to_string(set));
    drifts.emplace(sgn(drift(reduced.min_kernel())), sgn(drift(reduced.max_kernel())));
    const Views views = build_views(set);
    CHECK(find_fault(views).empty());
    const long last = random.between(0, 45);
    CHECK(table_terms(views, last) == terms(set, last, SeriesMethod::stepping));
  }
  CHECK(drifts.size() == 6);
}

TEST_CASE("large weights, moduli and long series agree with stepping", "[views]") {
  for (const char* text : {"{-2}:10^30,{1}:7,{-1,2}:3^20", "{-2}:1000,{1},{-1,2},{-3,3}:2^27",
                           "{-2},{1},{-1,2}", "{-1},{-1,1},{-2,1}", "subsets(-1..2)"}) {
    const StepSet set = parse_steps(text);
    for (const long modulus : {0L, 2L, 1000L, 2147483647L, 2305843009213693951L}) {
      CAPTURE(text, modulus);
      const auto expected = terms(set, 90, SeriesMethod::stepping, modulus);
      CHECK(table_terms(build_views(set), 90, modulus) == expected);
      CHECK(terms(set, 90, SeriesMethod::kernel, modulus) == expected);
    }
  }
  CHECK(terms(parse_steps("{-2},{1},{-1,2}"), 2000, SeriesMethod::kernel, 2147483647).back() ==
        724703438);
  CHECK(terms(parse_steps("subsets(-2..2)"), 400, SeriesMethod::automatic, 2147483647).back() ==
        1390738739);
}

TEST_CASE("the recurrence gives the terms of the tables", "[views]") {
  for (const char* text : {"{-1},{-1,1},{-2,1}", "{-1},{1},{-1,2}"}) {
    const StepSet set = parse_steps(text);
    const Rational expected = table_terms(build_views(set), 20'000, 1000000007).back();
    const Rational found = term(set, 20'000, {WalkClass::excursions});
    CHECK(found.get_num() % 1000000007 == expected);
  }
}

TEST_CASE("every correction matters, and the check notices its loss", "[views]") {
  const StepSet set = parse_steps("{-1},{-1,1},{-2,1}");
  const Views views = build_views(set);
  const auto expected = terms(set, 30, SeriesMethod::stepping);
  int corrections = 0;
  for (int i = 0; i < views.size(); ++i) {
    for (std::size_t k = 0;
         views.views[i].kind == View::Kind::right && k < views.views[i].cuts.size(); ++k) {
      Views spoiled = views;
      spoiled.views[i].cuts[k].result.pop_back();
      CAPTURE(i, k, ++corrections);
      CHECK(!find_fault(spoiled).empty());
      CHECK(table_terms(spoiled, 30) != expected);
    }
  }
  CHECK(corrections == 5);
}

TEST_CASE("the check finds each change that spoils the terms", "[views]") {
  plain::Random random(51);
  int harmful = 0;
  for (int round = 0; round < 600; ++round) {
    const StepSet set = ReducedSteps(random.set(-3, 3)).as_set();
    Views views = build_views(set);
    View& view = views.views[random.between(0, views.size() - 1)];
    const bool in_a_cut = round % 2 == 0 && !view.cuts.empty();
    auto& list = in_a_cut ? view.cuts[random.between(0, std::ssize(view.cuts) - 1)].result
                          : view.next[random.between(0, set.size() - 1)];
    if (list.empty()) continue;
    Placed& placed = list[random.between(0, std::ssize(list) - 1)];
    CAPTURE(to_string(set), round, ++harmful);
    if (round % 3 == 0) {
      placed.position += random.between(1, 4);
    } else if (round % 3 == 1 && views.size() > 1) {
      placed.view =
          static_cast<int>((placed.view + random.between(1, views.size() - 1)) % views.size());
    } else {
      placed.sign = -placed.sign;
    }
    CHECK(!find_fault(views).empty());
  }
  CHECK(harmful > 400);
}

TEST_CASE("a few terms need no views", "[views]") {
  const StepSet set = parse_steps("{-500,501},{-499,503},{7},{-1,998}");
  CHECK(series(set, 8, {WalkClass::excursions}) == plain::series(set, WalkClass::excursions, 8));
  CHECK(plain::refuses(Error::Kind::limit, "--max-states",
                       [&] { build_views(set, Budget({.max_states = 1000})); }));
}

TEST_CASE("the length by which every jump can have been used", "[views]") {
  const auto length = [](const char* text) {
    return length_to_use_every_jump(ReducedSteps(parse_steps(text)));
  };
  CHECK(length("motzkin") == 2);
  CHECK(length("{-81},{82,83}") == 83);
  CHECK(length("{-1},{1},{-500,1}") == 501);
}

}  // namespace
}  // namespace nwalk
