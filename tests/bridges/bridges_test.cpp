#include "bridges/src/bridges.hpp"

#include <nwalk/series.hpp>

#include "automaton/src/explore.hpp"
#include "bridges/src/sum_monoid.hpp"
#include "kernel/src/forms/closed_form.hpp"
#include "sequences/src/terms/unroll.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

std::vector<Rational> bridges_by(const StepSet& set, long last, SeriesMethod method,
                                 const Integer& modulus = 0) {
  return series(set, last, {.modulus = modulus, .method = method});
}

KernelForm by_layers(const ReducedSteps& steps, long end) {
  const Budget budget;
  TypeTable table(Normalized(steps.jumps), budget);
  find_elements(table, budget);
  KernelForm form = side_form(SumMonoid(table, steps, false, budget), end, budget);
  return form += side_form(SumMonoid(table, steps, true, budget), end, budget);
}

TEST_CASE("layers give the sum of the partial fractions of the types", "[bridges]") {
  plain::Random random(51);
  for (int round = 0; round < 40; ++round) {
    const StepSet set = random.set(-2, 2 + round % 2);
    const long end = random.between(-2, 2);
    CAPTURE(to_string(set), end);
    const ReducedSteps steps(set);
    TypeTable table(Normalized(steps.jumps), {});
    complete(table, {});
    KernelForm sum;
    for (const int state : triangular_order(table))
      sum += form_of_state(table, steps, end, state, {});
    const KernelForm form = by_layers(steps, end);
    CHECK(first_terms(form, 60, {}) == first_terms(sum, 60, {}));
    CHECK(degree_bound(closed_form(form, {})) <= degree_bound(closed_form(sum, {})));
  }
}

TEST_CASE("layers agree with stepping on many wide N-steps", "[bridges]") {
  plain::Random random(52);
  for (int round = 0; round < 25; ++round) {
    const StepSet set = random.set(-4 - round % 3, 4, 7, 4);
    CAPTURE(to_string(set));
    CHECK(bridges_by(set, 45, SeriesMethod::kernel) == bridges_by(set, 45, SeriesMethod::stepping));
  }
  // The second has sums with a gap between two long runs.
  for (const char* text : {"subsets(-2..3)", "{-4,-2,3,4},{-3,-2,2,4},{-2,2},{-1}"}) {
    const StepSet set = parse_steps(text);
    CHECK(bridges_by(set, 40, SeriesMethod::kernel) == bridges_by(set, 40, SeriesMethod::stepping));
  }
}

TEST_CASE("the recorded bridge series", "[bridges]") {
  for (const plain::Case& row : plain::series_cases()) {
    CAPTURE(row.name);
    const auto& terms = row.terms.at(WalkClass::bridges);
    CHECK(series(row.steps, std::ssize(terms) - 1) == terms);
    if (row.name == "wide" || row.name == "coprime spans") continue;  // large kernel forms
    CHECK(bridges_by(row.steps, std::ssize(terms) - 1, SeriesMethod::kernel) == terms);
  }
}

TEST_CASE("both methods count by definition on random sets", "[bridges]") {
  plain::Random random(4);
  for (int round = 0; round < 150; ++round) {
    const StepSet set = random.set(random.between(-4, 0), random.between(0, 4));
    CAPTURE(to_string(set));
    const auto expected = plain::series(set, WalkClass::bridges, 12);
    CHECK(bridges_by(set, 12, SeriesMethod::stepping) == expected);
    CHECK(bridges_by(set, 12, SeriesMethod::kernel) == expected);
  }
}

TEST_CASE("the kernel form agrees with stepping on long series", "[bridges]") {
  plain::Random random(5);
  for (int round = 0; round < 30; ++round) {
    const StepSet set = random.set(-3, 3);
    CAPTURE(to_string(set));
    CHECK(bridges_by(set, 300, SeriesMethod::kernel) ==
          bridges_by(set, 300, SeriesMethod::stepping));
  }
}

TEST_CASE("the windows of wide kernels run on integers and on primes", "[bridges]") {
  plain::Random random(53);
  for (int round = 0; round < 12; ++round) {
    const StepSet set = parse_steps(fmt::format(
        "{{{}}}:{},{{{}}},{{{}}}:{},{{7}}", random.between(-9, -6), random.between(1, 9),
        random.between(-5, 0), random.between(1, 6), random.between(2, 99)));
    CAPTURE(to_string(set));
    const ReducedSteps steps(set);
    const Sequence sequence = sequence_of(by_layers(steps, 0), log2_of(steps.total), {});
    std::vector<Integer> on_integers = sequence.head;
    std::vector<Integer> on_primes = sequence.head;
    unroll_on_integers(sequence, 300, appending_to(on_integers), {});
    REQUIRE(unroll_on_primes(sequence, 300, appending_to(on_primes), {}));
    CHECK(on_primes == on_integers);
    CHECK(std::vector<Rational>(on_primes.begin(), on_primes.end()) ==
          bridges_by(set, 300, SeriesMethod::stepping));
  }
}

TEST_CASE("degenerate sets", "[bridges]") {
  for (const char* text :
       {"{0}", "{0}:3/2", "{5}", "{-1,1}", "{-2,1,3}", "{-2},{3}", "{1},{1,2}", "{-3,-1},{-2}",
        "{0,4},{0}", "{-4,2},{2},{-2}:2", "{-3,0},{-1,5},{2}", "{-2},{2},{0,1}",
        "{-1}:123456789012345678901234567890,{-1,2}:1/3,{1}:268435457"}) {
    CAPTURE(text);
    const auto expected = plain::series(parse_steps(text), WalkClass::bridges, 20);
    CHECK(bridges_by(parse_steps(text), 20, SeriesMethod::stepping) == expected);
    CHECK(bridges_by(parse_steps(text), 20, SeriesMethod::kernel) == expected);
  }
}

TEST_CASE("N-steps that are long ranges", "[bridges]") {
  const StepSet set = parse_steps("{-40,-30..-7,-3,2..20,31},{-50},{45}");
  CHECK(series(set, 6) == plain::series(set, WalkClass::bridges, 6));
  CHECK(series(set, 6, {WalkClass::excursions}) == plain::series(set, WalkClass::excursions, 6));
}

TEST_CASE("a few terms need few states", "[bridges]") {
  const StepSet wide = parse_steps("{-500,501},{-499,503},{7},{-1,998},{-7},{-2,1}");
  CHECK(series(wide, 8, {}, Budget({.max_states = 1000})) ==
        plain::series(wide, WalkClass::bridges, 8));
  CHECK(series(parse_steps("{-1000000,1000000},{1000000},{-1000000}"), 500) ==
        series(parse_steps("dyck"), 500));
}

TEST_CASE("residues are those of the exact terms", "[bridges]") {
  const StepSet set = parse_steps("{-1,2}:5,{1}:99999999999,{-1},{0,1}");
  const auto exact = series(set, 90);
  for (const char* text : {"2", "7", "360", "1000003", "2305843009213693951",
                           "18446744073709551557", "170141183460469231731687303715884105727"}) {
    const Integer modulus(text);
    std::vector<Rational> expected;
    expected.reserve(exact.size());
    for (const Rational& term : exact) expected.emplace_back(term.get_num() % modulus);
    CHECK(bridges_by(set, 90, SeriesMethod::stepping, modulus) == expected);
    CHECK(bridges_by(set, 90, SeriesMethod::kernel, modulus) == expected);
  }
  CHECK(series(parse_steps("{0}:1/3"), 2, {.modulus = 7}) == std::vector<Rational>{1, 5, 4});
  CHECK(plain::refuses(Error::Kind::input, "no inverse",
                       [] { series(parse_steps("{0}:1/3"), 2, {.modulus = 6}); }));
}

TEST_CASE("stride, probability and all walks", "[bridges]") {
  const StepSet dyck = parse_steps("dyck");
  CHECK(series(dyck, 5, {.stride = 2}) == std::vector<Rational>{1, 7, 63});
  CHECK(series(dyck, 4, {.stride = 2, .probability = true}) ==
        std::vector<Rational>{1, Rational(7, 9), Rational(7, 9)});
  CHECK(series(parse_steps("{1}:1/2,{2}"), 2, {WalkClass::walks}) ==
        std::vector<Rational>{1, Rational(3, 2), Rational(9, 4)});
}

}  // namespace
}  // namespace nwalk
