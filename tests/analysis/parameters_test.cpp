// Putting numbers into an answer with letters gives the answer for those numbers.
#include <nwalk/asymptotics.hpp>
#include <nwalk/parameters.hpp>

#include "algebra/src/polynomials/bivariate.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

using Values = std::map<std::string, Rational>;
constexpr long compared_terms = 14;

/// The N-steps of the set, with weights in up to three letters.
ParametricSteps with_letters(const StepSet& set, plain::Random& random) {
  const std::vector<std::string> weights{"a", "b", "p1", "2a", "a+b", "3", "b/2", "a*b"};
  std::string text;
  for (const Step& step : set.steps())
    text += to_string(step.jumps) + ":" + weights[random.between(0, text.empty() ? 2 : 7)] + " ";
  return ParametricSteps(text);
}

/// Some may be 0, but not all weights.
Values values_for(const ParametricSteps& steps, plain::Random& random, long least = 0) {
  while (true) {
    Values values{{"x", 2}, {"y", Rational(1, 3)}};
    for (const char* letter : {"a", "b", "p1"}) values[letter] = ratio(random.between(least, 3), 2);
    if (std::ranges::any_of(steps.steps(), [&](auto& s) { return s.second.at(values) != 0; }))
      return values;
  }
}

Poly in_t(Multivariate p, const Values& values) {
  Poly sum;
  for (Multivariate::Term& term : p.terms) {
    const long k = std::exchange(term.exponents[0], 0);
    sum += Poly(Multivariate{p.variables, {term}}.at(values)).shifted(k);
  }
  return sum;
}

/// The square roots, or the symmetric functions of the small roots, as series.
std::vector<Poly> symbols_of(const ParametricFormula& formula, const Values& values, long length) {
  std::vector<Poly> symbols;
  for (const Multivariate& radicand : formula.radicands) {
    fmpq_poly_sqrt_series(symbols.emplace_back().raw(), in_t(radicand, values).raw(), length);
  }
  for (const auto& kernel : formula.kernels) {  // u^c (1 - t K) = S L, power of t by power of t
    const long c = -kernel.begin()->first;
    std::vector<Poly> small{Poly::monomial(c)};
    std::vector<Poly> large{1};
    for (long k = 1; k < length; ++k) {
      Poly rest;
      for (const auto& [j, weight] : kernel)
        rest -= Poly(k == 1 ? weight.at(values) : 0).shifted(j + c);
      for (long i = 1; i < k; ++i) rest -= small[i] * large[k - i];
      small.push_back(rest.truncated(c));
      large.push_back(rest.shifted(-c));
    }
    for (long i = 1; i <= c; ++i) {
      Poly& e = symbols.emplace_back();
      for (long k = 0; k < length; ++k)
        e += Poly(Rational(small[k][c - i] * (i % 2 == 0 ? 1 : -1))).shifted(k);
    }
  }
  return symbols;
}

void check_formula(const ParametricFormula& formula, const Values& values, const Poly& series) {
  constexpr long length = 80;
  const std::vector<Poly> symbols = symbols_of(formula, values, length);
  const auto side = [&](const ParametricFormula::Side& terms) {
    Poly sum;
    for (const auto& [powers, coefficient] : terms) {
      Poly term = in_t(coefficient, values);
      for (std::size_t i = 0; i < powers.size(); ++i)
        term = series_product(term, power(symbols[i], powers[i]), length);
      sum += term;
    }
    return sum;
  };
  const Poly bottom = side(formula.denominator);
  CHECK((bottom * series - side(formula.numerator))
            .truncated(std::min(length, bottom.valuation() + compared_terms))
            .is_zero());
  if (formula.nonzero &&
      std::ranges::none_of(*formula.nonzero, [&](auto& p) { return p.at(values) == 0; })) {
    CHECK(!bottom.is_zero());
  }
}

TEST_CASE("terms with letters", "[parameters]") {
  plain::Random random(130);
  for (int round = 0; round < 240; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 4);
    const ParametricSteps steps = with_letters(random.set(-3, 3, 3), random);
    const Values values = values_for(steps, random);
    const SeriesOptions options{.walk_class = walk_class,
                                .heights = random.heights(walk_class).for_class(walk_class)};
    const long last = round % 5 == 0 ? 22 : 7;
    CAPTURE(round, to_string(steps.at(values)), to_string(options.heights));
    std::vector<Rational> found;
    for (const auto& term : series(steps, last, options).terms)
      found.push_back(term.second.at(values));
    CHECK(found == series(steps.at(values), last, options));
    std::map<std::pair<long, long>, Rational> ranges;
    for (const auto& [ends, weight] : by_range(steps, 5, {walk_class}).weights)
      ranges[ends] = weight.at(values);
    for (const RangeWeight& row : by_range(steps.at(values), 5, {walk_class}))
      ranges[{row.min, row.max}] -= row.weight;
    CHECK(std::ranges::all_of(ranges, [](auto& entry) { return entry.second == 0; }));
  }
  const ParametricSteps many("subsets(-1..1):a {2}:b {3}:c {4}:d {5}:f {6}:g {7}:h {-7}:i {-6}:j1");
  CHECK(series(many, 2, {.modulus = 2}).terms[2].second.terms ==
        std::vector<Multivariate::Term>{{1, {2, 0, 0, 0, 0, 0, 0, 0, 0}}});
}

TEST_CASE("formulas and equations with letters", "[parameters]") {
  plain::Random random(131);
  long solved = 0;
  for (int round = 0; round < 260; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 4);
    const bool wide = round % 5 == 0;
    const ParametricSteps steps =
        with_letters(wide ? random.set(-2, 2, 2, 2) : random.set(-1, 1, 2 + round % 3), random);
    const Values values = values_for(steps, random);
    const Heights heights =
        round % 3 == 0 && !wide ? random.heights(walk_class).for_class(walk_class) : Heights();
    CAPTURE(round, to_string(steps.at(values_for(steps, random, 1))), to_string(heights));
    const Poly terms(
        series(steps.at(values), compared_terms, {.walk_class = walk_class, .heights = heights}));
    const Budget budget({.max_degree = wide ? 6 : 16});
    try {
      const ParametricFormula found = formula(steps, {walk_class, false, heights}, budget);
      check_formula(found, values, terms);
      ++solved;
      if (found.radicands.size() > 2) continue;
      const ParametricEquation relation = equation(steps, {walk_class, 0, heights}, budget);
      Bivariate p;
      for (const Multivariate& c : relation.coefficients) p.push_back(in_t(c, values));
      CHECK(evaluate(p, terms, compared_terms).is_zero());
      for (long n = 0; n < std::min(compared_terms, std::ssize(relation.initial)); ++n)
        CHECK(relation.initial[n].at(values) == terms[n]);
    } catch (const Error& error) {
      CHECK((wide && error.kind() == Error::Kind::limit));
    }
  }
  CHECK(solved > 230);
}

TEST_CASE("formulas by range", "[parameters]") {
  plain::Random random(132);
  for (int round = 0; round < 120; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 4);
    std::vector<Step> plain_steps =
        (round < 4 ? parse_steps("motzkin") : random.set(-1, 1, 3)).steps();
    for (Step& step : plain_steps) {
      for (long& jump : step.jumps) jump *= round % 7 == 6 ? 2 : 1;
    }
    const ParametricSteps steps =
        round < 4 ? ParametricSteps("motzkin") : with_letters(StepSet(plain_steps), random);
    const Values values = values_for(steps, random);
    Heights heights = round % 3 == 2 ? random.heights(walk_class).for_class(walk_class) : Heights();
    if (walk_class == WalkClass::excursions) heights.end = heights.floor;
    CAPTURE(round, to_string(steps.at(values_for(steps, random, 1))), to_string(heights));
    Poly terms;
    for (long n = 0; n < compared_terms; ++n) {
      for (const RangeWeight& row :
           by_range(steps.at(values), n, {.walk_class = walk_class, .heights = heights})) {
        terms += Poly(Rational(row.weight * power(values.at("x"), row.min) *
                               power(values.at("y"), row.max)))
                     .shifted(n);
      }
    }
    check_formula(formula_by_range(steps, {walk_class, false, heights}), values, terms);
  }
}

TEST_CASE("limits with letters", "[parameters]") {
  plain::Random random(133);
  long positive = 0;
  for (int round = 0; round < 400; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 3);
    const ParametricSteps steps = with_letters(random.set(-1, 1, 2 + round % 3), random);
    const Values values = values_for(steps, random, 1);
    const Heights heights = round % 2 == 0 ? random.heights(walk_class) : Heights();
    CAPTURE(round, to_string(steps.at(values)), to_string(heights));
    const ParametricLimit found = limit(steps, walk_class, heights);
    Rational value = 0;
    for (const ParametricLimit::Regime& regime : found.regimes) {
      if (std::ranges::all_of(regime.positive, [&](auto& p) { return p.at(values) > 0; }) &&
          std::ranges::all_of(regime.zero, [&](auto& p) { return p.at(values) == 0; })) {
        value += regime.numerator.at(values) / regime.denominator.at(values);
      }
    }
    positive += value > 0 ? 1 : 0;
    const auto classes =
        asymptotics(steps.at(values),
                    {.walk_class = walk_class, .terms = 1, .probability = true, .heights = heights})
            .classes;
    for (long n = 0; n < 2; ++n) {
      const std::optional<Constant>& expected = classes[n % classes.size()].limit;
      CHECK(abs(rational_from_decimal(expected.value_or(Constant{"-1"}).decimal) -
                (n % found.modulus == found.residue ? value : 0)) < 1e-18);
    }
  }
  CHECK(positive > 100);
}

TEST_CASE("letters are read, or refused by name", "[parameters]") {
  const ParametricSteps steps("{-1}:2a {1}:(1 - p1)^2 {2}:0 {0}:1-a*e1");
  CHECK(steps.parameters() == std::vector<std::string>{"a", "p1", "e1"});
  CHECK(to_string(steps.at({{"a", 1}, {"p1", 4}, {"e1", 1}})) == "{-1}:2 {1}:9");
  for (const char* bad : {"{1}:t", "{1}:2x", "{1}:ab", "{1}:alpha", "{1}:A"}) {
    CHECK(plain::refuses(Error::Kind::input, "A parameter is one lower-case letter",
                         [&] { ParametricSteps{bad}; }));
  }
  CHECK(plain::refuses(Error::Kind::input, "has the letter q7", [] { parse_steps("{1}:2q7"); }));
  CHECK(plain::refuses(Error::Kind::input, "may not divide by a letter",
                       [] { ParametricSteps("{1}:1/a"); }));
  CHECK(plain::refuses(Error::Kind::input, "must add up",
                       [] { series(ParametricSteps("{1}:a"), 2, {.probability = true}); }));
  CHECK(plain::refuses(Error::Kind::input, "within -1..1",
                       [] { limit(ParametricSteps("{-1}:a {2}")); }));
}

}  // namespace
}  // namespace nwalk
