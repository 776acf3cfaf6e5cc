#include <nwalk/algebraic.hpp>
#include <nwalk/series.hpp>

#include "algebra/src/numbers/ball.hpp"
#include "algebra/src/polynomials/bivariate.hpp"
#include "analysis/src/question/walk_of.hpp"
#include "excursions/src/excursions.hpp"
#include "kernel/src/forms/closed_form.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

/// By stepping, which no closed form or equation is derived from beyond its first terms.
Poly stepped(const StepSet& set, WalkClass walk_class, long length, const Heights& heights = {},
             long stride = 1) {
  return Poly(series(set, (length - 1) * stride,
                     {walk_class, stride, 0, false, SeriesMethod::stepping, heights}));
}

Bivariate polys(const std::vector<Polynomial>& coefficients) {
  Bivariate result;
  for (const Polynomial& p : coefficients) result.emplace_back(p);
  return result;
}

Ball value_at(const RationalFunction& f, const Ball& x) {
  return evaluate(Poly(f.numerator), x) / evaluate(Poly(f.denominator), x);
}

Ball value_at(const RootPolynomial& p, const std::vector<Ball>& symbols, const Rational& t) {
  Ball sum;
  for (const auto& [powers, coefficient] : p) {
    Ball term = evaluate(Poly(coefficient), t);
    for (std::size_t i = 0; i < powers.size(); ++i) term = term * power(symbols.at(i), powers[i]);
    sum = sum + term;
  }
  return sum;
}

/// From its first terms, by its definition.
Ball value_at(const CounterSystem& system, const Rational& t) {
  using Places = std::map<std::pair<int, long>, Rational>;
  Places now;
  for (const CounterSystem::Term& term : system.start)
    now[{term.series, term.power}] += term.weight;
  std::vector<Rational> counts(60);
  for (Rational& count : counts) {
    for (const CounterSystem::Term& term : system.counted)
      count += term.weight * now[{term.series, term.power}];
    Places next;
    for (const auto& [place, weight] : now) {
      for (const auto& [from, to] : system.moves) {
        if (from == place.first) next[{to.series, place.second + to.power}] += weight * to.weight;
      }
    }
    for (const auto& [from, depth, to] : system.landings)
      next[{to.series, to.power}] += to.weight * next[{from, -depth}];
    std::erase_if(next, [](const auto& entry) { return entry.first.second < 0; });
    now = std::move(next);
  }
  return value_at(system.offset, t) + value_at(system.factor, t) * evaluate(Poly(counts), t);
}

/// At a t so small that the small roots are those of least size.
Ball value_at(const Expression& expression, const Rational& t) {
  const auto small_roots = [&](const std::map<long, Rational>& kernel) {
    const long small = -kernel.begin()->first;
    Poly p = Poly::monomial(small);
    for (const auto& [j, weight] : kernel) p -= Poly(Rational(weight * t)).shifted(j + small);
    std::vector<Ball> roots = isolated_roots(p);
    std::ranges::sort(roots, {}, &Ball::log2_size);
    roots.resize(small);
    return roots;
  };
  const auto at_roots = [&](const SmallRootTerm& term) {
    std::vector<Ball> roots = small_roots(term.kernel);
    for (Ball& root : roots) root = value_at(term.function, root);
    return roots;
  };
  if (expression.system) return value_at(*expression.system, t);
  if (const auto& quotient = expression.quotient) {
    std::vector<Ball> symbols;
    for (const auto& kernel : quotient->kernels) {
      std::vector<Ball> e{1};
      for (const Ball& root : small_roots(kernel)) {
        e.emplace_back(0);
        for (std::size_t i = e.size() - 1; i > 0; --i) e[i] = e[i] + e[i - 1] * root;
      }
      symbols.insert(symbols.end(), e.begin() + 1, e.end());
    }
    return value_at(quotient->numerator, symbols, t) / value_at(quotient->denominator, symbols, t);
  }
  Ball value;
  for (const RadicalTerm& term : expression.radicals) {
    value =
        value + value_at(term.factor, t) * power(evaluate(Poly(term.radicand), t), Rational(1, 2));
  }
  for (const SmallRootTerm& sum : expression.sums) {
    for (const Ball& term : at_roots(sum)) value = value + term;
  }
  for (const Ball& factor :
       expression.product ? at_roots(*expression.product) : std::vector<Ball>())
    value = value * factor;
  return value;
}

/// Whether the value has the first 38 terms of the series.
bool sums_to(const Ball& value, const Poly& series, const Rational& t) {
  const Ball tail = power(Ball(t * 4096), 38);
  return (value - evaluate(series, t)).size() < tail;
}

void check_recurrence(const StepSet& set, WalkClass walk_class, const Recurrence& r) {
  const Bivariate c = polys(r.coefficients);
  const long length = r.from + 70 / r.stride;
  REQUIRE(r.from >= std::ssize(c) - 1);
  std::vector<Rational> terms = r.initial;
  REQUIRE(std::ssize(terms) == r.from);
  for (long n = r.from; n < length; ++n) {
    Rational sum = 0;
    for (long i = 1; i < std::ssize(c); ++i) sum -= c[i](Rational(n)) * terms[n - i];
    REQUIRE(c[0](Rational(n)) != 0);
    terms.emplace_back(sum / c[0](Rational(n)));
  }
  CHECK(Poly(terms) == stepped(set, walk_class, length, r.heights, r.stride));
}

void check_all_forms(const StepSet& set, WalkClass walk_class, const Heights& heights = {},
                     long stride = 1) {
  const long length = 200 / stride;
  const Poly series = stepped(set, walk_class, length, heights, stride);
  const AlgebraicOptions options{walk_class, 0, heights, stride};
  {
    const Numerics numerics(6000, {});
    const Rational t(1, 1L << 40);
    const Formula found = formula(set, {walk_class, false, heights, stride});
    CHECK(sums_to(value_at(found.expression, t),
                  found.sifted == 1 ? series : stepped(set, walk_class, 70, heights), t));
  }
  try {
    const Equation found = equation(set, options, Budget({.max_degree = 18}));
    // Past the degree limit the recurrences of excursions have megabytes.
    if (walk_class == excursions && found.status == Status::unknown) return;
    CHECK(found.status == Status::proved);
    CHECK(evaluate(polys(found.coefficients), series, length).is_zero());
    CHECK(Poly(found.initial) == series.truncated(std::ssize(found.initial)));
  } catch (const Error& error) {
    CHECK(std::string_view(error.what()).find("--max-degree") != std::string_view::npos);
    if (walk_class == excursions) return;
  }
  check_recurrence(set, walk_class, recurrence(set, options));

  Poly sum;
  Poly derived = series;
  const DifferentialEquation ode = differential_equation(set, options);
  for (const Poly& coefficient : polys(ode.coefficients)) {
    sum += coefficient * derived;
    derived = derived.derivative();
  }
  CHECK(sum.truncated(length - std::ssize(ode.coefficients)).is_zero());
}

TEST_CASE("the degrees of the known equations", "[algebraic]") {
  struct Row {
    const char* steps;
    WalkClass walk_class;
    long degree;
    long t_degree;
  };
  for (const Row& row : std::vector<Row>{{"dyck", bridges, 2, 6},
                                         {"dyck", meanders, 2, 2},
                                         {"dyck", excursions, 2, 4},
                                         {"{-1}:2 {1}:3 {-1,1}:5", bridges, 4, 12},
                                         {"{-1}:2 {1}:3 {-1,1}:5", excursions, 4, 4},
                                         {"motzkin", bridges, 4, 18},
                                         {"motzkin", meanders, 2, 2},
                                         {"motzkin", excursions, 4, 11},
                                         {"{-2},{3}", excursions, 10, 10},
                                         {"{-2},{-1},{1},{2}", bridges, 4, 3},
                                         {"{-1,2},{1},{-1}", bridges, 6, 21},
                                         {"{-1},{2},{-1,2}", bridges, 9, 30}}) {
    CAPTURE(row.steps, row.walk_class);
    const Bivariate p = polys(equation(parse_steps(row.steps), {row.walk_class}).coefficients);
    CHECK(std::ssize(p) - 1 == row.degree);
    CHECK(highest_degree(p) == row.t_degree);
    check_all_forms(parse_steps(row.steps), row.walk_class);
  }
}

TEST_CASE("every form reproduces the terms of random sets", "[algebraic]") {
  plain::Random random(30);
  for (int round = 0; round < 60; ++round) {
    const StepSet set = random.set(-2, 2, 3);
    CAPTURE(to_string(set));
    check_all_forms(set, bridges);
    check_all_forms(set, meanders);
  }
  for (int round = 0; round < 20; ++round) {
    const StepSet set = round % 2 == 0 ? random.set(-3, 2, 4, 1)
                                       : random.part_of(parse_steps("{-1},{1},{-1,1},{0,1}"));
    CAPTURE(to_string(set));
    check_all_forms(set, excursions);
  }
}

TEST_CASE("leading zeros, periods and finite series", "[algebraic]") {
  for (const char* text : {"{0}", "{1}", "{-1}", "{1},{1,2}", "{-2,1,3}", "{-3},{4}",
                           "{0},{0,2},{1,4}", "{-2},{2},{0,1}", "{-1,2},{-3,2}"}) {
    CAPTURE(text);
    check_all_forms(parse_steps(text), bridges);
    check_all_forms(parse_steps(text), WalkClass::walks);
  }
}

TEST_CASE("the initial terms tell the root from all others", "[algebraic]") {
  // The conjugates of the Motzkin bridges start with 1 + 4t, 1 + 6t, -1 - 4t and -1 - 6t.
  CHECK(equation(parse_steps("motzkin")).initial == std::vector<Rational>{1, 4});
  const Poly t = Poly::monomial(1);
  const Bivariate close{power(1 + t, 2) - power(t, 10) * (1 + t), -2 * (1 + t), 1};
  const auto root = [&](long length) {
    Poly sqrt;
    fmpq_poly_sqrt_series(sqrt.raw(), (1 + t).raw(), length);
    return (1 + t + sqrt.shifted(5)).truncated(length);
  };
  CHECK(terms_to_select(close, root, {}) == 6);
}

TEST_CASE("the bridges of each type add up", "[algebraic]") {
  const StepSet set = parse_steps("{-1,2}:2,{0,1},{-2,-1,1}:1/3,{-1}");
  const Formula split = formula(set, bridges, true);
  REQUIRE(std::ssize(split.by_type) == split.automaton->size());
  const Numerics numerics(6000, {});
  const Rational t(1, 1L << 40);
  Ball sum;
  for (const Expression& part : split.by_type) sum = sum + value_at(part, t);
  CHECK(sums_to(sum, stepped(set, bridges, 100), t));
  // Type 1 of the Motzkin N-walks is that of the N-walks on {-1}, {0}, {1} and {-1,1}.
  CHECK(sums_to(value_at(formula(parse_steps("motzkin"), bridges, true).by_type[0], t),
                stepped(parse_steps("dyck {0}"), bridges, 100), t));
}

TEST_CASE("large sets get a formula and a recurrence, but no equation", "[algebraic]") {
  const StepSet set = parse_steps("subsets(-2..2)");
  const Numerics numerics(6000, {});
  const Rational t(1, 1L << 40);
  CHECK(sums_to(value_at(formula(set).expression, t), stepped(set, bridges, 100), t));
  for (const char* text : {"subsets(-2..2)", "subsets(-3..3)", "{-500,501},{-499,503},{7}"}) {
    CHECK(
        plain::refuses(Error::Kind::limit, "nwalk formula", [&] { equation(parse_steps(text)); }));
  }
  const Recurrence found = recurrence(parse_steps("subsets(-1..2)"));
  CHECK(found.status == Status::proved);
  check_recurrence(parse_steps("subsets(-1..2)"), bridges, found);
}

TEST_CASE("excursions that are too costly to solve get a system", "[algebraic]") {
  const StepSet set = parse_steps("{-3,1,3} {-3,3}:1/2 {-2,0,3} {-1}");
  const Formula found = formula(set, excursions);
  const Numerics numerics(6000, {});
  const Rational t(1, 1L << 40);
  CHECK(found.expression.system);
  CHECK(sums_to(value_at(found.expression, t), stepped(set, excursions, 50), t));
}

TEST_CASE("the quartic of {-1},{-1,1},{-2,1} is proved", "[algebraic]") {
  const StepSet set = parse_steps("{-1},{-1,1},{-2,1}");
  const Equation quartic = equation(set, {excursions});
  CHECK(quartic.coefficients.size() == 5);
  CHECK(highest_degree(polys(quartic.coefficients)) == 34);
  check_all_forms(set, excursions);
}

TEST_CASE("every form of general excursions reproduces the terms", "[algebraic]") {
  plain::Random random(32);
  for (int round = 0, found = 0; found < 25; ++round) {
    const StepSet set = random.set(-2, 2, 3);
    if (ReducedSteps(set).is_classical() ||
        degree_bound(
            counter_walk_of<Integer>({set, excursions, {}, {}}, {ReducedSteps(set).weights})) > 6) {
      continue;
    }
    CAPTURE(to_string(set), round, ++found);
    check_all_forms(set, excursions);
  }
}

TEST_CASE("most small sets get a proved equation, and none a wrong one", "[algebraic]") {
  plain::Random random(33);
  int proved = 0;
  for (int round = 0; round < 100; ++round) {
    StepSet set = random.set(-2, 2);
    while (set.size() < 2) set = random.set(-2, 2);
    std::vector<Step> steps = set.steps();
    for (Step& step : steps) step.weight = round % 2 == 0 ? 1 : random.between(1, 3);
    set = StepSet(steps);
    CAPTURE(to_string(set));
    const Equation found = equation(set, {excursions}, Budget({.max_degree = 40}));
    proved += found.status == Status::proved ? 1 : 0;
    if (found.status == Status::unknown) continue;
    const long length = 60 + 2 * std::ssize(found.coefficients);
    const Poly series = stepped(set, excursions, length);
    CHECK(evaluate(polys(found.coefficients), series, length).is_zero());
  }
  CHECK(proved >= 90);
}

TEST_CASE("past the degree limit a guess is called a guess", "[algebraic]") {
  // The degree is 6, and its bound 12.
  const StepSet set = parse_steps("{-2},{-1,0,2},{1,2}");
  const Budget tight({.max_degree = 9});
  const Equation guessed = equation(set, {excursions}, tight);
  CHECK(guessed.status == Status::guessed);
  CHECK(guessed.spare_terms > 300);
  CHECK(guessed.degree_bound == 12);
  CHECK(guessed.coefficients == equation(set, {excursions}).coefficients);
  const Recurrence derived = recurrence(set, {excursions}, tight);
  CHECK(derived.status == Status::guessed);
  check_recurrence(set, excursions, derived);
}

TEST_CASE("a failed search says what it excludes", "[algebraic]") {
  const Equation none =
      equation(parse_steps("{-1},{-1,1},{-2,1}"), {excursions, 150}, Budget({.max_degree = 3}));
  CHECK(none.status == Status::unknown);
  CHECK(none.ruled_out == std::vector<long>{49, 32, 24});
  CHECK(none.degree_bound == 4);

  // For a long while these have the excursions of a simpler set, but not forever.
  for (const char* text : {"{-1},{1},{-500,1}", "{-1000},{1,2}", "{-81},{82,83}"}) {
    CHECK(equation(parse_steps(text), {excursions, 200}).status == Status::unknown);
  }
  CHECK(equation(parse_steps("{-81},{82,83}"), {excursions}).status == Status::unknown);
  CHECK(term(parse_steps("{-81},{82,83}"), 83, {excursions}) == Integer("10113918591637898134020"));
  // Here the sixth power of the classical equation fits 400 terms.
  CHECK(equation(parse_steps("{-1},{1},{-100,1}"), {excursions, 400}).status == Status::unknown);
}

TEST_CASE("every form reproduces the recorded series with heights", "[algebraic]") {
  for (const plain::HeightCase& row : plain::height_cases()) {
    CAPTURE(to_string(row.steps), row.walk_class, to_string(row.heights));
    if (row.steps.size() == 6) {  // Its degree is 20, and its recurrence takes long.
      const Equation found = equation(row.steps, {row.walk_class, 0, row.heights});
      CHECK(evaluate(polys(found.coefficients),
                     stepped(row.steps, row.walk_class, 200, row.heights), 200)
                .is_zero());
    } else {
      check_all_forms(row.steps, row.walk_class, row.heights);
    }
  }
}

TEST_CASE("every form reproduces the terms at random heights and strides", "[algebraic]") {
  plain::Random random(34);
  for (int round = 0; round < 150; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 3);
    const long stride = round % 5 < 3 ? 1 : round % 5 - 1;
    const StepSet set =
        stride > 1 ? random.set(-1, 1 + round % 2, 2, 2) : random.set(-2, 2, 2 + round % 2, 2);
    const Heights heights = random.heights(walk_class);
    CAPTURE(to_string(set), round, walk_class, to_string(heights), stride);
    check_all_forms(set, walk_class, heights, stride);
  }
}

TEST_CASE("a stride that is the period gives the published forms", "[algebraic]") {
  const StepSet dyck = parse_steps("classical(-1,1)");
  const AlgebraicOptions catalan{excursions, 0, {}, 2};
  CHECK(equation(dyck, catalan).coefficients == std::vector<Polynomial>{{1}, {-1}, {0, 1}});
  CHECK(recurrence(dyck, catalan).coefficients == std::vector<Polynomial>{{1, 1}, {2, -4}});
  CHECK(formula(dyck, {excursions, false, {}, 2}).expression.radicals.at(1).radicand ==
        Polynomial{1, -4});
  check_all_forms(parse_steps("{-2},{3}"), excursions, {}, 5);
  check_all_forms(parse_steps("{-2},{3}"), excursions, {.end = 1});
  check_recurrence(parse_steps("{-5},{2}"), excursions,
                   recurrence(parse_steps("{-5},{2}"), {excursions}));
}

TEST_CASE("recurrences are no longer than the published ones", "[algebraic]") {
  struct Published {
    const char* steps;
    Heights heights;
    long order;
  };
  // A036765, A036766, -3..3 and A166135.
  for (const Published& known : {Published{"classical(-1..2)", {}, 3},
                                 {"classical(-1..3)", {}, 5},
                                 {"classical(-3..3)", {}, 12},
                                 {"classical(-2,-1,1,2)", {.end = 1, .floor = 1}, 3}}) {
    CAPTURE(known.steps);
    const StepSet set = parse_steps(known.steps);
    const Recurrence found = recurrence(set, {excursions, 0, known.heights});
    CHECK(std::ssize(found.coefficients) - 1 <= known.order);
    CHECK((found.status == Status::proved && !found.least));
    check_recurrence(set, excursions, found);
  }
  CHECK(recurrence(parse_steps("classical(-1,1)"), {excursions, 0, {}, 2}).least);
}

TEST_CASE("the lowest order that is found still gives the terms", "[algebraic]") {
  plain::Random random(41);
  for (int round = 0; round < 12; ++round) {
    const StepSet set = random.set(-2, 1, 3, 2);
    const WalkClass walk_class = round % 2 == 0 ? bridges : meanders;
    CAPTURE(to_string(set));
    const Recurrence low = recurrence(set, {.walk_class = walk_class, .least_order = true});
    CHECK(low.coefficients.size() <= recurrence(set, {walk_class}).coefficients.size());
    check_recurrence(set, walk_class, low);
  }
  const auto ode = differential_equation(parse_steps("motzkin"), {.least_order = true});
  CHECK((ode.least && ode.coefficients.size() == 3));
}

TEST_CASE("without a limit on the degree, the cost decides", "[algebraic]") {
  const StepSet set = parse_steps("classical(-4..-1,1..4)");  // A205337, with the bound 70
  const Equation found = equation(set, {excursions});
  CHECK((found.status == Status::proved && found.coefficients.size() == 17));
  CHECK(evaluate(polys(found.coefficients), stepped(set, excursions, 100), 100).is_zero());
  CHECK(plain::refuses(Error::Kind::limit, "--max-degree",
                       [&] { equation(set, {excursions}, Budget({.max_degree = 69})); }));
  CHECK(plain::refuses(Error::Kind::limit, "--time-limit",
                       [] { equation(parse_steps("subsets(-2..2)")); }));
}

TEST_CASE("a far term is the last of the series", "[algebraic]") {
  plain::Random random(31);
  for (int round = 0; round < 45; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 3);
    const StepSet set =
        walk_class == excursions ? random.part_of(parse_steps("dyck {0,1}")) : random.set(-2, 2, 3);
    const long length = random.between(2000, 5000);
    CAPTURE(to_string(set), round, length);
    const Rational expected =
        series(set, length, {.walk_class = walk_class, .stride = length}).back();
    CHECK(term(set, length, {walk_class}) == expected);
    for (const long modulus : {35L, 1000000007L}) {
      const Rational residue = term(set, length, {.walk_class = walk_class, .modulus = modulus});
      CHECK((residue.get_num() * expected.get_den() - expected.get_num()) % modulus == 0);
    }
  }
}

}  // namespace
}  // namespace nwalk
