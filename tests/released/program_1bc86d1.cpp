// A user's program, written against the release 1bc86d1: it calls every public function that the
// release added. It must go on compiling and passing as it is. It is built with the public headers
// alone.
#include <iostream>
#include <nwalk/nwalk.hpp>
#include <sstream>

namespace {

using namespace nwalk;
using Terms = std::vector<Rational>;
using Integers = std::vector<Integer>;

int failures = 0;

void expect(bool holds, int line = __builtin_LINE()) {
  if (!holds) std::cerr << "line " << line << " fails\n";
  failures += holds ? 0 : 1;
}

template <class... Arguments>
bool prints(std::string_view words, const Arguments&... arguments) {
  std::ostringstream out;
  write(out, arguments...);
  return out.str().find(words) != std::string::npos;
}

void heights() {
  const StepSet plain = parse_steps("classical(-1,1)");
  const Heights given{3, 0, 1, 9};
  expect(to_string(given) == "start 3, end 0, floor 1, ceiling 9");
  expect(given.for_class(WalkClass::bridges) == Heights{.start = 3, .end = 0});
  expect(given.floor == 1 && given.ceiling.value_or(0) == 9 && !Heights().floor.has_value());
  const SeriesOptions options{WalkClass::excursions, 1, 0, false, SeriesMethod::automatic, given};
  expect(series(plain, 7, options) == Terms{0, 0, 0, 1, 0, 3, 0, 9});
  expect(prints("\"start\":1", by_range(plain, 1, {.heights = {1}}), Format::json, Heights{1}));

  const Formula f = formula(plain, FormulaOptions{WalkClass::excursions, false, {}, 2});
  expect(f.stride == 2 && f.sifted == 1 && !f.sifts_only_zeros && f.heights == Heights());
  const AlgebraicOptions catalan{WalkClass::excursions, 0, {}, 2, true};
  expect(equation(plain, catalan).coefficients == std::vector<Polynomial>{{1}, {-1}, {0, 1}});
  expect(equation(plain, catalan).degree_bound == 0);
  expect(recurrence(plain, catalan).least && differential_equation(plain, catalan).least);
  const Asymptotics a = asymptotics(plain, {WalkClass::excursions, 1, 5, false, 0, 8, {}, 2});
  expect(a.stride == 2 && a.classes.at(0).terms.at(0).growth.decimal == "4");

  const Walk walk = parse_walk("{-1},{-1},{-1}");
  expect(follow(walk, given, Budget()).excursion == Jumps{-1, -1, -1});
  expect(simulate(plain, 3, {100, 1, given}).excursions.hits > 0);
  expect(analyze(plain, {WalkClass::meanders, 2, 30, given}).heights == given);
  const Samples drawn = sample(plain, 3, {WalkClass::excursions, 2, 7, given});
  expect(drawn.length == 3 && drawn.options.count == 2 && drawn.walks == std::vector{walk, walk});
  expect(prints("{-1},{-1},{-1}", drawn, Format::text));
}

void general_excursions() {
  const Views views = build_views(parse_steps("{-1},{-1,1},{-2,1}"));
  const View& first = views.views.at(views.start.at(0).view);
  expect(views.size() == 12 && find_fault(views).empty() && views.steps.size() == 3);
  expect(to_string(first.kind) == "narrow" && first.points == Jumps{0} && first.repeating.empty());
  expect(first.period == 0 && first.depth == 0 && first.next.at(0).at(0).position == -1);
  expect(first.cuts.at(0).position == -1 && first.cuts.at(0).result.empty());
  expect(prints("verified", views, Format::text, AutomatonStyle{16, true}, Budget()));

  const auto quotient = formula(parse_steps("{-1},{-1,2}"), WalkClass::excursions).expression;
  expect(quotient.quotient && quotient.quotient->kernels.size() == 1 &&
         !quotient.quotient->numerator.empty() && !quotient.quotient->denominator.empty());
  const auto system = formula(parse_steps("subsets(-2..2)"), WalkClass::excursions).expression;
  expect(system.system && !system.system->depths.empty() && !system.system->start.empty() &&
         system.system->moves.at(0).to.weight > 0 && system.system->landings.at(0).depth > 0 &&
         !system.system->counted.empty() && !system.system->factor.numerator.empty());
}

void letters() {
  const ParametricSteps steps("{-1}:a {1}:b {-1,1}:1-a-b");
  const std::map<std::string, Rational> values{{"a", Rational(1, 4)}, {"b", Rational(1, 4)}};
  expect(steps.parameters() == std::vector<std::string>{"a", "b"} && steps.steps().size() == 3);
  const ParametricSeries all = series(steps, 2);
  const Multivariate last = term(steps, 2).terms.at(0).second;
  expect(all.terms.at(2).second == last && last.at(values) == term(steps.at(values), 2));
  expect(last.variables == all.parameters && last.terms.at(0).exponents.size() == 2);
  expect(prints("1 - a^2 - b^2", last, Format::text) && prints("n,a(n)", all, Format::csv));
  const ParametricRanges ranges = by_range(steps, 1, {.walk_class = WalkClass::walks});
  expect(ranges.weights.size() == 3 && prints("min,max,weight", ranges, Format::csv));

  const ParametricFormula f = formula(steps, {.walk_class = WalkClass::meanders});
  expect(!f.by_range && f.radicands.size() == 1 && f.kernels.empty() && f.nonzero.has_value());
  expect(f.numerator.size() == 2 && f.denominator.size() == 1 && prints("sqrt", f, Format::gp));
  expect(formula_by_range(steps, {.walk_class = WalkClass::walks}).by_range);
  const ParametricEquation e = equation(steps, {.walk_class = WalkClass::meanders});
  expect(e.coefficients.size() == 3 && e.initial.size() == 1 && prints("F^2", e, Format::text));
  const ParametricLimit l = limit(steps, WalkClass::excursions, {}, Budget());
  const ParametricLimit::Regime& regime = l.regimes.at(0);
  expect(l.modulus == 2 && l.residue == 0 && regime.positive.size() == 2 && regime.zero.empty());
  expect(regime.numerator.at(values) / regime.denominator.at(values) == Rational(4, 9));
  expect(prints("regimes", l, Format::json));

  const Tuning t = tune("{0}:q", {WalkClass::bridges, 1, 2, 12, {}, 10});
  expect(t.parameter == "q" && t.solutions.at(0).interval.value_or(TunedInterval()).low == "0");
}

void semigroups_and_notes() {
  const Semigroup s(parse_generators("<5, 6, 8..9>"));
  expect(s.pseudo_frobenius() == Integers{3, 4, 7} && s.gap_sum() == 17 && s.ways(14) == 2);
  expect(s.apery_of(6) == Integers{0, 13, 8, 9, 10, 5});
  const SemigroupQuestions asked{false, false, false, false, {}, 6, true, true, 14};
  expect(prints("ways: 2", s, asked, Format::text));

  expect(notes_on_steps("{-1,1}").size() == 1 && notes_on_walk("{1}:2").size() == 1 &&
         notes_on_generators("1,500 2,753").size() == 1);
  const Budget budget;
  budget.add_note("a note");
  expect(budget.notes() == std::vector<std::string>{"a note"});
}

}  // namespace

int main() {
  try {
    heights();
    general_excursions();
    letters();
    semigroups_and_notes();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return failures;
}
