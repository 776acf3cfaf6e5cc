#include <nwalk/asymptotics.hpp>
#include <nwalk/series.hpp>

#include "algebra/src/numbers/ball.hpp"
#include "base/src/text.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

Ball value_of(const Constant& constant) { return rational_from_decimal(constant.decimal); }

Ball value_of(const AsymptoticTerm& term, long n) {
  return value_of(term.constant) * power(value_of(term.growth), n) * power(Ball(n), term.power);
}

/// The exact forms of a constant must be its decimal.
void check_exact_forms(const Constant& c, long digits) {
  const Ball x = (value_of(c) / power(Ball::pi(), c.pi_power))
                     .widened(value_of(c) * power(Ball(10), 2 - digits));
  if (!c.minimal_polynomial.empty()) CHECK(evaluate(Poly(c.minimal_polynomial), x).contains_zero());
  if (const auto& s = c.surd) {
    const Ball base =
        power(Ball(Rational(s->radicand)), Rational(1, 2)) * s->multiple + s->rational;
    CHECK(x.overlaps(power(base, Rational(1, s->index)) * s->sign));
  }
}

/// A length at which the last term is still within the digits of the first.
long within_digits(const Asymptotics& found, long length, long digits) {
  for (const ResidueClass& c : found.classes) {
    if (c.terms.empty()) continue;
    const double fall =
        std::log10(std::stod(c.terms[0].growth.decimal) / std::stod(c.terms.back().growth.decimal));
    length =
        std::min<long>(length, static_cast<long>(static_cast<double>(digits - 40) / (fall + 1e-3)));
  }
  return length;
}

/// For the lower terms, so that a slow machine finds as many as a quick one.
constexpr double patient_seconds = 3000;

/// In each class, what the first terms leave of a(n) must be the last term, ever more closely.
void check_expansion(const StepSet& set, WalkClass walk_class, long count, long length = 1600,
                     long digits = 250, const Heights& heights = {}, long stride = 1) {
  const Asymptotics found =
      asymptotics(set, {walk_class, count, digits, false, 0, patient_seconds, heights, stride});
  length = within_digits(found, length, digits);
  const std::vector<Rational> terms = series(
      set, length * stride, {.walk_class = walk_class, .stride = stride, .heights = heights});
  const Numerics numerics(4 * digits, {});
  for (const ResidueClass& c : found.classes) {
    CAPTURE(c.residue, c.note, c.terms.size());
    const auto miss = [&](long n) {
      n -= (n - c.residue) % std::ssize(found.classes);
      Ball rest = terms[n];
      for (const AsymptoticTerm& term : c.terms) rest = rest - value_of(term, n);
      return c.terms.empty() ? rest.size() : (rest / value_of(c.terms.back(), n)).size();
    };
    CHECK((c.exact || !c.terms.empty()));
    CHECK((c.exact || std::ssize(c.terms) == count ||
           c.note.find("oscillates") != std::string::npos));
    const double late = miss(length).centre().get_d();
    const double early = miss(length / 4).centre().get_d();
    CAPTURE(early, late);
    CHECK((c.exact ? late < 1e-30 : late < 1e-6 || late < 0.85 * early));
    for (const AsymptoticTerm& term : c.terms) {
      check_exact_forms(term.constant, digits);
      check_exact_forms(term.growth, digits);
    }
  }
}

/// Then the expansion takes over only at lengths too great for a quick test.
bool has_faint_drift(const StepSet& set) {
  Rational low = 0;
  Rational high = 0;
  for (const Step& step : set.steps()) {
    low += step.weight * step.jumps.front() / set.total_weight();
    high += step.weight * step.jumps.back() / set.total_weight();
  }
  return (low != 0 && abs(low) < 0.3) || (high != 0 && abs(high) < 0.3);
}

std::string leading(const char* steps, WalkClass walk_class, long residue, long index) {
  const Asymptotics found = asymptotics(parse_steps(steps), {walk_class, 2, 10});
  const AsymptoticTerm& term = found.classes.at(residue).terms.at(index);
  return term.constant.decimal + " " + term.growth.decimal + " " + term.power.get_str();
}

TEST_CASE("Table 1", "[asymptotics]") {
  CHECK(leading("dyck", bridges, 0, 0) == "1 3 0");
  CHECK(leading("dyck", bridges, 0, 1) == "-1.595769122 2.828427125 -1/2");
  CHECK(leading("dyck", meanders, 1, 0) == "0.5 3 0");
  CHECK(leading("dyck", meanders, 0, 1) == "4.787307365 2.828427125 -3/2");
  CHECK(leading("dyck", meanders, 1, 1) == "4.513516668 2.828427125 -3/2");
  CHECK(leading("dyck", excursions, 0, 0) == "0.25 3 0");
  CHECK(leading("dyck", excursions, 0, 1) == "3.191538243 2.828427125 -3/2");
  CHECK(leading("motzkin", bridges, 0, 1) == "-0.9772050238 6 -1/2");
  CHECK(leading("motzkin", meanders, 0, 0) == "0.75 7 0");
  CHECK(leading("motzkin", meanders, 0, 1) == "1.465807536 6 -3/2");
  CHECK(leading("motzkin", excursions, 0, 0) == "0.5625 7 0");
  const Constant gamma =
      asymptotics(parse_steps("motzkin"), {excursions}).classes[0].terms[1].constant;
  CHECK(gamma.minimal_polynomial == Polynomial{2916, 0, -8019, 0, 1024});
  CHECK(gamma.decimal == "-0.34884057870480810124");
}

TEST_CASE("classical constants", "[asymptotics]") {
  const Numerics numerics(200, {});
  const AsymptoticTerm duchon =
      asymptotics(parse_steps("{-2},{3}"), {excursions, 1, 30}).classes[0].terms[0];
  CHECK(decimal_text((value_of(duchon.constant) * power(Ball(5), duchon.power)).centre(), 25)
            .starts_with("0.08766121924390264617"));
  CHECK(duchon.growth.minimal_polynomial == Polynomial{-3125, 0, 0, 0, 0, 108});
  CHECK(leading("{-2},{-1},{1},{2}", bridges, 0, 0) == "0.2523132522 4 -1/2");
}

TEST_CASE("expansions approach the terms of random sets", "[asymptotics]") {
  plain::Random random(40);
  for (int round = 0; round < 60; ++round) {
    const StepSet set = random.set(-2 - round % 2, 2 + round % 3 / 2, 3);
    if (has_faint_drift(set)) continue;
    CAPTURE(to_string(set), round);
    check_expansion(set, bridges, 1);
    check_expansion(set, bridges, 3);
    check_expansion(set, meanders, 3);
  }
  for (int round = 0; round < 30; ++round) {
    const StepSet set =
        round % 2 == 0 ? random.set(-3, 3, 4, 1) : random.part_of(parse_steps("motzkin"));
    if (has_faint_drift(set)) continue;
    CAPTURE(to_string(set), round);
    check_expansion(set, excursions, 3);
  }
}

TEST_CASE("zero drift, one-sided kernels, periods and multiple roots", "[asymptotics]") {
  for (const char* text :
       {"{-2,0},{1,2}:2", "{-2,-1}:2,{0,2}", "{-1,1},{1}", "{-2},{1}:2", "{-2,1},{1}:2,{0,3}",
        "{-2,-1},{-1,1}:2,{0}", "{0},{0,2},{1,4}", "{-3,0},{-2},{-1,0}", "{1},{1,2}", "{-2,1,3}",
        "{-1,2},{-3,2}", "{-3,0},{-1,5},{2}", "{-1,2},{3}:5", "{-3},{-2}:4,{-1}:0,{2}:4,{3}",
        "{-1,3},{0,4},{1}", "{-2}:5,{0,2},{2}:4", "subsets(-2..2)", "subsets(-1..2)"}) {
    CAPTURE(text);
    check_expansion(parse_steps(text), bridges, 3);
    check_expansion(parse_steps(text), meanders, 3);
  }
}

TEST_CASE("a term that oscillates without a period is named as such", "[asymptotics]") {
  const Asymptotics found = asymptotics(parse_steps("{-3,2}:9,{-2,3}"));
  REQUIRE(found.classes.size() == 1);
  CHECK(found.classes[0].terms.size() == 1);
  CHECK(found.classes[0].terms[0].constant.decimal == "0.2");
  CHECK(found.classes[0].note.find("oscillates") != std::string::npos);
}

TEST_CASE("the leading term needs no automaton", "[asymptotics]") {
  const Asymptotics found = asymptotics(parse_steps("{-500,501},{-499,503},{7},{-1,998}"), {},
                                        Budget({.max_states = 100}));
  CHECK(found.classes[0].terms.size() == 1);
  CHECK(found.classes[0].terms[0].growth.decimal == "4");
  CHECK(found.classes[0].note.find("--max-states") != std::string::npos);
}

/// Fits the coefficient of each term from exact terms less the larger terms, by Richardson
/// extrapolation in 1/n. It must agree to 0.03%, so an error of 0.1% cannot pass.
void check_each_coefficient(const StepSet& set, long count, long length) {
  const long digits = count == 1 ? 40 : 400;
  constexpr long points = 10;
  const Asymptotics found =
      asymptotics(set, {excursions, count, digits, false, 0, patient_seconds});
  if (count > 1) length = within_digits(found, length, digits);
  const std::vector<Rational> terms = series(set, length, {excursions});
  const Numerics numerics(4 * digits, {});
  CHECK(found.status == Status::proved);
  for (const ResidueClass& c : found.classes) {
    CAPTURE(c.residue, c.note);
    const long modulus = std::ssize(found.classes);
    const long last = length - (length - c.residue) % modulus;
    if (c.terms.empty()) CHECK((c.exact && terms[last] == 0));
    CHECK((c.exact || std::ssize(c.terms) == count || c.note.find("oscill") != std::string::npos));
    for (auto term = c.terms.begin(); term != c.terms.end(); ++term) {
      check_exact_forms(term->constant, digits);
      const auto at = [&](long i) {
        return last - i * (length / (24 * points * modulus) + 1) * 12 * modulus;
      };
      Ball limit;
      for (long i = 0; i < points; ++i) {
        Ball rest = terms[at(i)];
        for (auto larger = c.terms.begin(); larger != term; ++larger) {
          rest = rest - value_of(*larger, at(i));
        }
        rest = rest / value_of(*term, at(i));
        // After a pole, what follows is exponentially smaller.
        if (term->power.get_den() == 1) {
          limit = i == 0 ? rest : limit;
          continue;
        }
        for (long j = 0; j < points; ++j) rest = j == i ? rest : rest * at(i) / (at(i) - at(j));
        limit = limit + rest;
      }
      CAPTURE(term - c.terms.begin(), limit.centre().get_d());
      CHECK((limit - 1).size() < Ball(Rational(3, 10000)));
    }
  }
}

TEST_CASE("each coefficient of general excursions is that of the terms", "[asymptotics]") {
  for (const char* text :
       {"{-1},{-1,1},{-2,1}", "{-2},{1},{-1,2}:3", "{-2,2},{-1},{1}",  // both drift outwards
        "{-2,1},{-1,2},{-1}:2,{1}:2", "{-1,2},{-2,-1},{1}", "{-3,3}:2,{-1},{1}", "{-2},{1}:2,{0,1}",
        "{-2,1},{1}:2,{0,2}", "{-2},{-1,1}:2,{0}",       // one has no drift
        "{-2},{1}:5,{1,2}", "{-1,2},{2}:3,{-1}",         // the minimum drifts up, with a period
        "{-3}:4,{-2,1},{2}", "{-3,-1}:5,{1},{-1,3}"}) {  // the maximum drifts down
    CAPTURE(text);
    check_each_coefficient(parse_steps(text), 3, 2400);
  }
}

TEST_CASE("the poles of a maximum that never falls", "[asymptotics]") {
  const auto second = [](const char* text) {
    return asymptotics(parse_steps(text), {excursions, 2, 10}).classes.at(0).terms.at(1);
  };
  CHECK(second("{-2,0}:10,{-1,0}:10,{1}").constant.decimal == "-0.05177720554");
  CHECK(second("{-1,0}:100,{-2,1},{1}").power == 1);
  check_expansion(parse_steps("{-1,0}:100,{-2,1},{1}"), excursions, 3);
  plain::Random random(19);
  for (int round = 0; round < 16; ++round) {
    const std::string text = "{-2,0}:" + std::to_string(random.between(8, 30)) +
                             (round % 2 == 0 ? " {-2,1} {1}" : " {-1,1} {-1,0}:9 {1}:2");
    const Heights heights{.start = round % 3, .end = round % 4 / 3};
    CAPTURE(text, to_string(heights));
    check_expansion(parse_steps(text), excursions, 2, 800, 250, heights);
  }
}

TEST_CASE("the leading term of random excursions is that of the terms", "[asymptotics]") {
  plain::Random random(41);
  for (int round = 0; round < 80; ++round) {
    const StepSet set = random.set(-3 + round % 2, 2 + round % 3 / 2, 4, 2);
    if (has_faint_drift(set)) continue;
    CAPTURE(to_string(set), round);
    check_each_coefficient(set, 1, 1500);
  }
}

TEST_CASE("the limits of general excursions", "[asymptotics]") {
  const auto limit = [](const char* text) {
    const AsymptoticOptions options{.walk_class = excursions, .terms = 1, .probability = true};
    return asymptotics(parse_steps(text), options, Budget({.max_states = 1}))
        .classes[0]
        .limit.value()
        .decimal;
  };
  CHECK(limit("{-2},{1},{-1,2}") == "0.060136548333127607620");
  CHECK(limit("{-1},{0},{1},{-1,1},{-1,2}:1e-7").starts_with("0.2500000"));
  CHECK(limit("subsets(-4..4)").starts_with("0.9"));
}

TEST_CASE("expansions approach the terms at any heights and strides", "[asymptotics]") {
  for (const plain::HeightCase& row : plain::height_cases()) {
    CAPTURE(to_string(row.steps), row.walk_class, to_string(row.heights));
    check_expansion(row.steps, row.walk_class, 1, 1200, 60, row.heights);
  }
  plain::Random random(42);
  for (int round = 0; round < 240; ++round) {
    const auto walk_class = static_cast<WalkClass>(round % 3);
    const StepSet set = random.set(-2, 2, 3, 2);
    const Heights heights = random.heights(walk_class);
    const long stride = round % 4 == 0 ? random.between(2, 3) : 1;
    if (has_faint_drift(set)) continue;
    CAPTURE(to_string(set), round, walk_class, to_string(heights), stride);
    check_expansion(set, walk_class, 1 + round % 2, 1200 / stride, 250, heights, stride);
  }
}

TEST_CASE("wide strips, with and without a period", "[asymptotics]") {
  for (const char* text : {"{-1},{1}:2", "{-2},{1}", "{-1},{0},{2}", "dyck"}) {
    CAPTURE(text);
    check_expansion(parse_steps(text), excursions, 1, 8000, 60, {.end = 1, .ceiling = 40});
    check_expansion(parse_steps(text), meanders, 1, 8000, 60, {.ceiling = 40});
  }
}

TEST_CASE("basketball walks, OEIS A166135", "[asymptotics]") {
  const Asymptotics found =
      asymptotics(parse_steps("classical(-2,-1,1,2)"),
                  {.walk_class = excursions, .heights = {.end = 1, .floor = 1}});
  const AsymptoticTerm& first = found.classes.at(0).terms.at(0);  // 4^n / (sqrt(5 pi) n^(3/2))
  CHECK(first.constant.minimal_polynomial == Polynomial{-1, 0, 5});
  CHECK(first.constant.pi_power == Rational(-1, 2));
  CHECK(first.growth.decimal == "4");
  CHECK(first.power == Rational(-3, 2));
}

}  // namespace
TEST_CASE("poles are looked for in each block of views by itself", "[asymptotics]") {
  const StepSet set = parse_steps("{-3,-1} {-1,1,2} {2}");  // The whole norm has the degree 100.
  const ResidueClass found = asymptotics(set, {excursions, 3, 120}).classes.at(0);
  REQUIRE(found.terms.size() == 3);
  const long n = 2000;
  const auto value = [&](const AsymptoticTerm& term) -> Rational {
    return rational_from_decimal(term.constant.decimal) *
           power(rational_from_decimal(term.growth.decimal), n);
  };
  const Rational rest = term(set, n, {excursions}) - value(found.terms[0]);
  double sum = 0;
  for (const int k : {1, 2})
    sum +=
        Rational(value(found.terms[k]) / rest).get_d() * std::pow(n, found.terms[k].power.get_d());
  CHECK(std::abs(sum - 1) < 0.01);
}

}  // namespace nwalk
