// Walks with one counter that come from no N-step set.
#include "kernel/src/forms/closed_form.hpp"
#include "kernel/src/tables/counter_leaps.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

/// From the definition.
std::vector<Integer> plain_terms(const CounterWalk& walk, long count) {
  std::vector<Integer> terms(count + walk.delay);
  CounterWalk::Places now = walk.start;
  for (long n = 0; n < count; ++n) {
    if (walk.head.contains(n)) terms[n] += walk.head.at(n);
    CounterWalk::Places next;
    for (const auto& [place, weight] : now) {
      const CounterWalk::View& view = walk.views[place.first];
      if (view.counted.contains(place.second))
        terms[n + walk.delay] += weight * view.counted.at(place.second);
      for (const auto& [to, shifts] : view.moves) {
        for (const auto& [shift, factor] : shifts) {
          const long counter = place.second + shift;
          for (const auto& [landed, share] : counter >= 0 ? CounterWalk::Places{{{to, counter}, 1}}
                                                          : walk.views[to].landings[-counter - 1]) {
            next[landed] += weight * factor * share;
          }
        }
      }
    }
    now = std::move(next);
  }
  terms.resize(count);
  for (long n = 1; n < count; ++n) terms[n] += walk.ratio * terms[n - 1];
  return terms;
}

/// Two kernels serve three views, so one of them recurs.
CounterWalk random_walk(plain::Random& random) {
  const auto shifts = [&](long low, long high) {
    Laurent result;
    for (long i = random.between(1, 3); i > 0; --i)
      result[random.between(low, high)] = random.between(1, 2);
    return result;
  };
  const auto place = [&] {
    return std::pair(static_cast<int>(random.between(0, 2)), random.between(0, 2));
  };
  const std::array kernels{shifts(-2, 2), shifts(-1, 1)};
  CounterWalk walk{{3, CounterWalk::View()},
                   {{{0, random.between(0, 2)}, 1}},
                   18,
                   random.between(0, 2),
                   {{0, random.between(0, 1)}}};
  for (int v = 0; v < 3; ++v) {
    CounterWalk::View& view = walk.views[v];
    view.moves[v] = kernels[random.between(0, 1)];
    for (int to = v + 1; to < 3; ++to) view.moves[to] = shifts(-3, 2);
    view.landings.resize(3);
    view.landings[random.between(0, 2)][place()] = 1;
    view.counted[random.between(0, 2)] = random.between(1, 2);
  }
  return walk;
}

TEST_CASE("the table and the kernel method agree with the definition", "[counter]") {
  plain::Random random(60);
  for (int round = 0; round < 60; ++round) {
    CAPTURE(round);
    const CounterWalk given = random_walk(random);
    const CounterWalk walk = simplified(given, {});
    const std::vector<Integer> expected = plain_terms(given, 70);
    std::vector<Integer> found;
    step_counter_walk(walk, 69, 0, appending_to(found), {});
    CHECK(found == expected);
    const Bivariate p = primitive(annihilator(closed_form(walk, {}), {}));
    CHECK(p.size() > 1);
    CHECK(evaluate(p, Poly(expected), 70).is_zero());
  }
}

TEST_CASE("a quotient that is 0/0 on another component keeps its equation", "[counter]") {
  // The small root of 1/u + 4 u is a quarter of that of 4/u + u, but not for every choice of roots.
  const auto ring = std::make_shared<const RootRing>(
      std::set<Laurent>{{{-1, 1}, {1, 4}}, {{-1, 4}, {1, 1}}}, Budget());
  const InRoots u = InRoots() - InRoots::small_factor(*ring, ring->parts()[0])[0];
  const InRoots v = InRoots() - InRoots::small_factor(*ring, ring->parts()[1])[0];
  const InRoots divisor = u * v - Rational(1);
  std::vector<InRoots> sides{divisor * v, divisor};
  scale_down(sides);
  CHECK(!inverse_if_any(divisor));
  const Poly t = Poly::monomial(1);
  CHECK(primitive(annihilator({ring, sides[0], sides[1]})) == Bivariate{4 * t, -1, t});
}

TEST_CASE("leaps of any length give the residues", "[counter]") {
  plain::Random random(230);
  const std::array<Word, 7> moduli{998'244'353,    2, 75, 257, 1'000'000'007, (1UL << 60) - 93,
                                   (1UL << 62) - 1};
  for (int round = 0; round < 70; ++round) {
    CounterWalk given = random_walk(random);
    given.views[0].landings[0][{2, random.between(0, 40)}] = -3;
    given.start[{1, random.between(0, 150)}] = 5;
    given.ratio = round % 3;
    const CounterWalk walk = simplified(given, {});
    const Word modulus = moduli[round % moduli.size()];
    const long last = random.between(0, 140);
    const Leaps leaps{.level = random.between(3, 7)};
    CAPTURE(round, modulus, last, leaps.level);
    std::vector<Integer> terms = plain_terms(given, last + 1);
    for (Integer& term : terms) term = floor_mod(term, Integer(modulus));
    REQUIRE(terms_by_leaps(walk, last, modulus, leaps, {}) == terms);
  }
}

TEST_CASE("leaps are as long as the memory allows", "[counter]") {
  const CounterWalk walk{.views = {{.moves = {{0, {{-2, 1}, {3, 1}}}},
                                    .landings = {{}, {}},
                                    .counted = {{0, 1}},
                                    .repeating = {}}},
                         .start = {{{0, 0}, 1}},
                         .growth = 2,
                         .head = {}};
  const auto within = [&](double bytes) {
    return quickest_leaps(walk, 1'000'000, 998'244'353, Budget({.memory_bytes = bytes}))
        .value_or(Leaps())
        .level;
  };
  CHECK(within(1e6) == 0);
  CHECK(within(2.3e8) > 0);
  CHECK(within(2.3e8) < within(1e10));
}

}  // namespace
}  // namespace nwalk
