#include <algorithm>
#include <nwalk/series.hpp>
#include <nwalk/simulate.hpp>
#include <nwalk/walk.hpp>

#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

bool is_witness(const Walk& walk, const Jumps& jumps, bool stays_up, bool returns) {
  long height = 0;
  for (std::size_t n = 0; n < walk.size(); ++n) {
    height += jumps.at(n);
    if (!std::ranges::binary_search(walk[n], jumps[n]) || (stays_up && height < 0)) return false;
  }
  return !returns || height == 0;
}

TEST_CASE("the paper's two example N-walks", "[walk]") {
  const WalkResult dyck = follow(parse_walk("({1}, {-1,1}, {-1,1}, {-1})"));
  const std::vector<Jumps> reachable{{0}, {1}, {0, 2}, {-1, 1, 3}, {-2, 0, 2}};
  for (long n = 0; n <= 4; ++n) CHECK(dyck.reachable.points(n) == reachable[n]);
  CHECK(dyck.excursion == Jumps{1, -1, 1, -1});
  CHECK(dyck.bridge.has_value());

  const WalkResult figure = follow(parse_walk("{2}, {-1,1}, {-2,0}, {0,1,2}"));
  CHECK(figure.reachable.points(4) == Jumps{-1, 0, 1, 2, 3, 4, 5});
  CHECK(figure.reachable_cut.points(4) == Jumps{1, 2, 3, 4, 5});
  CHECK(figure.bridge == Jumps{2, -1, -2, 1});
  CHECK(figure.meander.has_value());
  CHECK(!figure.excursion.has_value());
}

TEST_CASE("random N-walks reach what the definition says", "[walk]") {
  plain::Random random(20);
  for (int round = 0; round < 300; ++round) {
    Walk walk;
    while (walk.size() < 40)
      walk.insert(walk.end(), random.between(1, 1 + round % 12), random.step(-5, 6));
    const WalkResult result = follow(walk);
    plain::Points free{0};
    plain::Points cut{0};
    for (long n = 1; n <= std::ssize(walk); ++n) {
      free = plain::after(free, walk[n - 1], false);
      cut = plain::after(cut, walk[n - 1], true);
      REQUIRE(result.reachable.points(n) == Jumps(free.begin(), free.end()));
      REQUIRE(result.reachable_cut.points(n) == Jumps(cut.begin(), cut.end()));
    }
    CHECK((result.bridge && is_witness(walk, *result.bridge, false, true)) == free.contains(0));
    CHECK((result.meander && is_witness(walk, *result.meander, true, false)) == !cut.empty());
    CHECK((result.excursion && is_witness(walk, *result.excursion, true, true)) == cut.contains(0));
  }
}

TEST_CASE("a long N-walk keeps few progressions", "[walk]") {
  Walk walk{{0, 5}, {0, 1}};
  walk.insert(walk.end(), 5'000, {-700, 700});
  walk.insert(walk.end(), 5'000, {-7, 14});
  const WalkResult result = follow(walk);
  CHECK(result.reachable[std::ssize(walk)].size() < 3000);
  CHECK(is_witness(walk, result.bridge.value(), false, true));
}

TEST_CASE("the simulation finds the exact probabilities", "[walk]") {
  plain::Random random(21);
  int covered = 0;
  for (int round = 0; round < 40; ++round) {
    const StepSet set = random.set(round % 2 == 0 ? -2 : -9, round % 2 == 0 ? 2 : 9);
    CAPTURE(to_string(set));
    const Simulation found = simulate(set, 12, {20'000, static_cast<std::uint64_t>(round)});
    for (const auto& [walk_class, e] : {std::pair(WalkClass::bridges, found.bridges),
                                        std::pair(WalkClass::meanders, found.meanders),
                                        std::pair(WalkClass::excursions, found.excursions)}) {
      const double exact = term(set, 12, {.walk_class = walk_class, .probability = true}).get_d();
      CHECK(std::abs(e.estimate - exact) <= 1.25 * (e.high - e.low));
      covered += e.low <= exact && exact <= e.high ? 1 : 0;
    }
  }
  CHECK(covered >= 106);  // of 120 intervals at 95%
}

TEST_CASE("the simulation depends on the seed, and not on threads or memory", "[walk]") {
  const StepSet set = parse_steps("{-1},{-1,1}:2,{-2,3},{1}");
  const auto hits = [&](std::uint64_t seed, const Limits& limits) {
    const Simulation found = simulate(set, 600, {2000, seed}, Budget(limits));
    return std::vector{found.bridges.hits, found.meanders.hits, found.excursions.hits};
  };
  CHECK(hits(5, {.threads = 1}) == hits(5, {}));
  CHECK(hits(5, {.memory_bytes = 6e7}) == hits(5, {}));
  CHECK(hits(6, {}) != hits(5, {}));
}

}  // namespace
}  // namespace nwalk
