#include "algebra/src/linear/dependence.hpp"

#include "algebra/src/linear/solution_modulo.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

/// Its minors share x, the factors of `shared`, and seldom more.
PolySystem random_system(plain::Random& random, long order, const Poly& shared) {
  PolySystem system(order);
  for (std::vector<Poly>& equation : system) {
    const Poly factor = power(shared, random.between(0, 1)).shifted(random.between(0, 1));
    for (long k = 0; k <= order; ++k) {
      Poly entry = Poly::monomial(3);
      for (long j = 0; j <= 3; ++j) entry += Poly(random.between(0, 1'000'000'000)).shifted(j);
      equation.push_back(entry * factor);
    }
  }
  for (Poly& entry : system[0]) entry *= shared;
  return system;
}

TEST_CASE("Cramer's rule gives what the fractions give", "[dependence]") {
  plain::Random random(231);
  const Poly shared = Poly::linear(2, 3) * Poly::linear(-5, 1);
  const ulong first = next_word_prime(0);
  const ulong second = next_word_prime(first);
  for (long order = 3; order < 10; ++order) {
    const PolySystem system = random_system(random, order, shared);
    const std::vector<WordPoly> solution = solve_by_fractions(system, first, 100, {});
    const auto rule = CramersRule::find(system, shared, solution, first, {});
    CHECK((rule && rule->solve(second, {}) == solve_by_fractions(system, second, 100, {})));
    CHECK(!CramersRule::find(system, Poly::linear(2, 3), solution, first, {}));
  }
}

TEST_CASE("a dependence holds exactly, whatever is said of the minors", "[dependence]") {
  plain::Random random(232);
  const Poly shared = Poly::linear(2, 3);
  for (long order = 2; order < 16; ++order) {
    const PolySystem system = random_system(random, order, shared);
    const auto found_with = [&](const Poly& singular) {
      long k = 0;
      const auto next = [&](const Row& /*last*/) {
        Row row;
        for (const std::vector<Poly>& equation : system) row.emplace_back(equation[k]);
        ++k;
        return row;
      };
      return first_dependence(next({}), next, {}, singular);
    };
    const std::vector<Poly> c = found_with(shared);
    REQUIRE(std::ssize(c) == order + 1);
    CHECK(!c.back().is_zero());
    for (const std::vector<Poly>& equation : system) {
      Poly sum;
      for (long k = 0; k <= order; ++k) sum += equation[k] * c[k];
      CHECK(sum.is_zero());
    }
    CHECK((c == found_with(1) && c == found_with(Poly::linear(7, 1))));
  }
}

}  // namespace
}  // namespace nwalk
