#include <nwalk/series.hpp>

#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

std::vector<Rational> terms(const StepSet& set, WalkClass walk_class, long last,
                            SeriesMethod method, const Integer& modulus = 0) {
  return series(set, last, {.walk_class = walk_class, .modulus = modulus, .method = method});
}

TEST_CASE("the recorded meander and excursion series", "[meanders]") {
  for (const plain::Case& row : plain::series_cases()) {
    CAPTURE(row.name);
    for (const WalkClass walk_class : {meanders, excursions}) {
      const auto& expected = row.terms.at(walk_class);
      CHECK(series(row.steps, std::ssize(expected) - 1, {walk_class}) == expected);
    }
  }
}

TEST_CASE("the tables count by definition on random sets", "[meanders]") {
  plain::Random random(10);
  for (int round = 0; round < 200; ++round) {
    const StepSet set = random.set(random.between(-5, 0), random.between(0, 5));
    CAPTURE(to_string(set));
    const long last = random.between(0, 11);
    CHECK(terms(set, excursions, last, SeriesMethod::stepping) ==
          plain::series(set, excursions, last));
    CHECK(terms(set, meanders, last, SeriesMethod::stepping) == plain::series(set, meanders, last));
    CHECK(terms(set, meanders, last, SeriesMethod::kernel) == plain::series(set, meanders, last));
  }
}

TEST_CASE("Dyck and Motzkin schemes agree with the tables on random weights", "[meanders]") {
  plain::Random random(11);
  for (int round = 0; round < 60; ++round) {
    const StepSet set = random.part_of(parse_steps(round % 4 == 0 ? "subsets(-3,3)" : "motzkin"));
    CAPTURE(to_string(set));
    CHECK(terms(set, excursions, 70, SeriesMethod::kernel) ==
          terms(set, excursions, 70, SeriesMethod::stepping));
  }
}

TEST_CASE("Dyck excursions are symmetric in the weights of {-1} and {1}", "[meanders]") {
  for (const SeriesMethod method : {SeriesMethod::stepping, SeriesMethod::kernel}) {
    CHECK(terms(parse_steps("{-1}:2/7 {1}:3 {-1,1}:5"), excursions, 40, method) ==
          terms(parse_steps("{-1}:3 {1}:2/7 {-1,1}:5"), excursions, 40, method));
  }
}

TEST_CASE("classical fast paths agree with the tables on long series", "[meanders]") {
  plain::Random random(12);
  for (int round = 0; round < 12; ++round) {
    const StepSet set = random.set(-3, 3, 5, round % 2 == 0 ? 1 : 2);
    const WalkClass walk_class = round % 2 == 0 ? excursions : meanders;
    CAPTURE(to_string(set), round);
    const auto expected = terms(set, walk_class, 1600, SeriesMethod::stepping);
    CHECK(terms(set, walk_class, 1600, SeriesMethod::kernel) == expected);
    CHECK(terms(set, walk_class, 1600, SeriesMethod::automatic) == expected);
  }
}

TEST_CASE("residues of meanders and excursions are those of the exact terms", "[meanders]") {
  for (const char* text : {"{-1}:3,{-1,1},{-2,1}:1000003", "{-2},{1}:2,{3}", "motzkin"}) {
    for (const WalkClass walk_class : {meanders, excursions}) {
      const auto exact = series(parse_steps(text), 100, {walk_class});
      for (const long modulus : {2L, 97L, 101L, 1000L, 998244353L, 2305843009213693951L}) {
        CAPTURE(text, modulus);
        std::vector<Rational> expected;
        expected.reserve(exact.size());
        for (const Rational& term : exact) expected.emplace_back(term.get_num() % modulus);
        CHECK(terms(parse_steps(text), walk_class, 100, SeriesMethod::automatic, modulus) ==
              expected);
        CHECK(terms(parse_steps(text), meanders, 100, SeriesMethod::kernel, modulus) ==
              terms(parse_steps(text), meanders, 100, SeriesMethod::stepping, modulus));
      }
    }
  }
}

TEST_CASE("the table by range counts by definition in every class", "[meanders]") {
  plain::Random random(13);
  for (int round = 0; round < 100; ++round) {
    const StepSet set = round == 0 ? parse_steps("{-6},{6},{-6,6}:1/2") : random.set(-4, 4);
    const auto walk_class = static_cast<WalkClass>(round % 4);
    CAPTURE(to_string(set), round);
    const bool returns = walk_class == WalkClass::bridges || walk_class == excursions;
    std::map<std::pair<long, long>, Rational> expected;
    const auto levels =
        plain::reachable_sets(set, 6, walk_class == meanders || walk_class == excursions);
    for (const auto& [points, weight] : levels.back()) {
      if (!returns || points.contains(0)) expected[{*points.begin(), *points.rbegin()}] += weight;
    }
    std::map<std::pair<long, long>, Rational> found;
    for (const RangeWeight& row : by_range(set, 6, {walk_class}))
      found[{row.min, row.max}] = row.weight;
    CHECK(found == expected);
  }
}

}  // namespace
}  // namespace nwalk
