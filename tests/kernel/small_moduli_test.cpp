#include "kernel/src/tables/kernel_form.hpp"
#include "sequences/src/terms/radical.hpp"

#include "algebra/src/polynomials/long_products.hpp"
#include "analysis/src/models/model.hpp"
#include "meanders/src/meanders.hpp"
#include "sequences/src/terms/unroll.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

constexpr long last = 300;

/// Whether the way by prime powers applies. It must then agree with the tables.
bool check_residues(const StepSet& set, WalkClass walk_class, const Heights& heights,
                    ulong modulus) {
  CAPTURE(to_string(set), to_string(walk_class), to_string(heights), modulus);
  const auto model = model_of(set, walk_class, heights, {});
  const TermPlan plan = model->plan({last, modulus, SeriesMethod::kernel, true});
  const auto* sequence = std::get_if<Sequence>(&plan);
  const auto found = sequence ? by_prime_powers(*sequence, last + 1, modulus, {}) : std::nullopt;
  if (!found) return false;
  std::vector<Integer> counts;
  send_counts(*model_of(set, walk_class, heights, {}), {last, modulus, SeriesMethod::stepping},
              appending_to(counts));
  WordPoly expected;
  for (const Integer& count : counts) expected.push_back(floor_mod(count, modulus).get_ui());
  CHECK(*found == expected);
  return true;
}

TEST_CASE("bridges of any set modulo small numbers", "[small_moduli]") {
  plain::Random random(61);
  const std::vector<ulong> moduli{2, 3, 4, 8, 9, 5, 7, 12, 27, 64, 360};
  for (int round = 0; round < 66; ++round) {
    const Heights heights{.end = random.between(-3, 3)};
    const StepSet set = random.set(random.between(-3, 0), 3);
    const bool applies =
        check_residues(set, WalkClass::bridges, heights, moduli[round % moduli.size()]);
    CHECK((applies || *heights.end % ReducedSteps(set).scale != 0));
  }
}

TEST_CASE("square roots modulo any word", "[small_moduli]") {
  plain::Random random(62);
  const std::vector<ulong> moduli{2, 3, 8, 1024, 243, 1'000'000'000, 6'000'000'042, 251};
  int applied = 0;
  for (int round = 0; round < 120; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 3);
    Heights heights = random.heights(walk_class);
    heights.ceiling.reset();
    applied +=
        check_residues(random.set(-1, 1, 6), walk_class, heights, moduli[round % moduli.size()])
            ? 1
            : 0;
  }
  CHECK(applied > 60);
}

TEST_CASE("lifting the small roots modulo any word", "[small_moduli]") {
  plain::Random random(63);
  const std::vector<Word> moduli{2, 3, 8, 12, 1'000'000'000, ~Word{0}, 101};
  for (int round = 0; round < 70; ++round) {
    std::vector<Step> steps{{{random.between(-4, -1)}, random.between(1, 4)},
                            {{random.between(2, 4)}, random.between(1, 4)}};
    if (round % 3 != 0) steps.push_back({{random.between(0, 1)}, 1});
    const ReducedSteps set{StepSet(steps)};
    const WalkClass walk_class = round % 2 == 0 ? meanders : excursions;
    const Word modulus = moduli[round % moduli.size()];
    const long length = random.between(0, 200);
    CAPTURE(to_string(set.as_set()), modulus, length);
    const auto lifted =
        terms_by_lifting({set.min_kernel(), walk_class == excursions}, length + 1, modulus, {});
    CHECK(std::vector<Rational>(lifted.begin(), lifted.end()) ==
          series(set.as_set(), length, {walk_class, 1, modulus, false, SeriesMethod::stepping}));
  }
}

TEST_CASE("long series modulo a word multiply and divide term by term", "[small_moduli]") {
  plain::Random random(64);
  for (const Word modulus : {Word{998'244'353}, Word{65'537}, Word{1'000'000'000}, Word{8},
                             (Word{1} << 60) - 1, Word{1} << 60, ~Word{0}}) {
    const nmod_t mod = word_modulus(modulus);
    const long length = random.between(20'000, 40'000);
    WordPoly a(length);
    WordPoly b(length - random.between(0, 5000));
    for (WordPoly* series : {&a, &b}) {
      for (ulong& term : *series) term = modulus - 1 - random.between(0, 1'000'000) % modulus;
    }
    a[0] = modulus - 1;
    const auto term_of = [&](const WordPoly& other, long n) {
      ulong sum = 0;
      for (long i = 0; i <= n && i < std::ssize(other); ++i)
        sum = nmod_add(sum, nmod_mul(other[i], a[n - i], mod), mod);
      return sum;
    };
    const WordPoly product = series_product(a, b, mod);
    const WordPoly inverse = series_inverse(a, mod);
    for (const long n : {0L, random.between(1, length - 1), length - 1}) {
      CAPTURE(modulus, length, n);
      CHECK(product.at(n) == term_of(b, n));
      CHECK(term_of(inverse, n) == (n == 0 ? 1 : 0));
    }
  }
}

TEST_CASE("the Catalan numbers are odd just before the powers of 2", "[small_moduli]") {
  const auto terms = series(parse_steps("classical(-1,1)"), 200'000, {WalkClass::excursions, 2, 2});
  long wrong = 0;
  for (long n = 0; n < std::ssize(terms); ++n)
    wrong += (terms[n] == 1) != ((n & (n + 1)) == 0) ? 1 : 0;
  CHECK((wrong == 0 && terms.size() == 100'001));
}

}  // namespace
}  // namespace nwalk
