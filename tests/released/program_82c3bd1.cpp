// A user's program, written against the release 82c3bd1: it calls every public function. It must go
// on compiling and passing as it is. It is built with the public headers alone.
#include <iostream>
#include <nwalk/nwalk.hpp>
#include <sstream>

namespace {

using namespace nwalk;
using Terms = std::vector<Rational>;
using Longs = std::vector<long>;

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

template <class Work>
bool throws(Error::Kind kind, Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error.kind() == kind;
  }
  return false;
}

void budgets() {
  const Budget budget(Limits{10, 40, 64, 1e9, 100, 1});
  expect(budget.limits().max_states == 10 && budget.elapsed_seconds() >= 0);
  budget.report("stage", 0.5);
  expect(budget.progress().stage == "stage" && budget.progress().fraction == 0.5);
  expect(throws(Error::Kind::limit, [&] { budget.require_states(11); }));
  expect(throws(Error::Kind::limit, [&] { budget.require_memory(2e9, "this"); }));
  expect(throws(Error::Kind::limit, [&] { budget.within(1).require_seconds(50, "this"); }));
  budget.cancel();
  expect(throws(Error::Kind::cancelled, [&] { budget.check(); }));
  expect(Error(Error::Kind::io, "text").what() == std::string("text"));
  expect(!std::string(version()).empty());
}

void sets_and_types(const StepSet& dyck) {
  expect(dyck.size() == 3 && dyck.total_weight() == 3 && dyck.steps()[2].jumps == Jumps{-1, 1});
  expect(to_string(StepSet({{{1, -1}, Rational(1, 2)}})) == "{-1,1}:1/2");
  expect(to_string(Jumps{1, 2}) == "{1,2}" && to_string(parse_class("walks")) == "walks");
  const Automaton automaton = build_automaton(parse_steps("motzkin"));
  expect(automaton.size() == 2 && automaton.next(0, 3) == 1 && find_fault(automaton).empty());
  expect(steady_type(dyck).type == Type{{0}, {1}, {0}} && steady_type(dyck, {}).copies == 0);
  expect(prints("verified", automaton, Format::text, AutomatonStyle{16, true}, Budget()));
  const Analysis analysis = analyze(dyck, {WalkClass::meanders, 3, 30});
  expect(analysis.gcd == 2 && analysis.first_terms.at(1).terms.value == Terms{1, 2, 6, 16});
  expect(prints("steady type", analysis, Format::text));
}

void counting(const StepSet& dyck) {
  expect(series(dyck, 4) == Terms{1, 0, 7, 0, 63});
  const SeriesOptions options{WalkClass::excursions, 2, 5, false, parse_series_method("kernel")};
  expect(series(dyck, 4, options, Budget()) == Terms{1, 4, 3});
  expect(term(dyck, 2, {.probability = true}) == Rational(7, 9));
  Rational sum = 0;
  for_each_term(dyck, 4, {}, [&](long n, const Rational& value) { sum += n * value; });
  expect(sum == 266);
  const std::vector<RangeWeight> table = by_range(dyck, 2, {WalkClass::meanders});
  expect(table.at(1).min == 0 && table.at(1).max == 2 && table.at(1).weight == 2);
  expect(prints("min,max,weight", table, parse_format("csv")) && to_string(Format::gp) == "gp");
  std::ostringstream out;
  write_series(out, dyck, 2, {}, Format::bfile);
  write_term(out, dyck, 4, {}, Format::text, Budget());
  expect(out.str() == "0 1\n1 0\n2 7\n63\n");
  write_report(out, dyck, {10, 100, 30});
  expect(out.str().find("</html>") != std::string::npos);
}

void algebra(const StepSet& dyck) {
  const Formula closed = formula(dyck, WalkClass::bridges, true, Budget());
  expect(closed.expression.radicals.at(0).radicand == Polynomial{1, 0, -8});
  expect(closed.by_type.size() == 1 && prints("sqrt(1 - 8*t^2)", closed, Format::gp));
  const Expression duchon = formula(parse_steps("{-2},{3}"), WalkClass::excursions).expression;
  expect(duchon.sums.empty() && duchon.product && duchon.product->kernel.at(-2) == 1);
  const Equation p = equation(parse_steps("motzkin"), {WalkClass::meanders, 100});
  expect(p.coefficients == std::vector<Polynomial>{{-1}, {1, -10}, {0, 4, -28}});
  expect(to_string(p.status) == "proved" && prints("F^2", p, Format::text));
  const Recurrence r = recurrence(parse_steps("{-1},{1}"));
  expect(r.from == 2 && r.initial == Terms{1, 0} && prints("a(n - 2)", r, Format::text));
  const DifferentialEquation q = differential_equation(parse_steps("{-1},{1}"), {}, Budget());
  expect(q.coefficients.size() == 2 && prints("F'", q, Format::text));
  const Asymptotics a = asymptotics(dyck, {WalkClass::excursions, 2, 10, true, 0, 8});
  expect(a.classes.at(0).limit.value().decimal == "0.25" && a.classes.at(1).exact);
  expect(a.classes[0].terms.at(1).power == Rational(-3, 2) && prints("1/4", a, Format::text));
  const Tuning tuning =
      tune("{-1}:p {1}:p {-1,1}:1-2p", {WalkClass::excursions, Rational(1, 4), std::nullopt, 12});
  expect(tuning.solutions.at(0).exact_p == Rational(1, 3) && prints("1/3", tuning, Format::text));
}

void single_walks(const StepSet& dyck) {
  const WalkResult result = follow(parse_walk("{1},{-1,1},{-1,1},{-1}"));
  expect(result.excursion == Jumps{1, -1, 1, -1} && result.reachable.points(4) == Longs{-2, 0, 2});
  expect(prints("<svg", result, Format::svg));
  Reach copy;
  copy.push_back(result.reachable_cut[1]);
  expect(copy.size() == 1 && copy[0][0] == Progression{1, 1, 1});
  const Simulation simulation = simulate(dyck, 2, {1000, 7});
  expect(simulation.bridges.low < 0.8 && simulation.bridges.high > 0.75);
  expect(prints("\"seed\":\"7\"", simulation, Format::json));
}

void semigroups() {
  const Semigroup s(parse_generators("3, 5 6"), parse_frobenius_method("table"));
  expect(s.generators().size() == 3 && s.gcd() == 1 && s.frobenius() == 7 && s.genus() == 4);
  expect(s.minimal_generators() == std::vector<Integer>{3, 5} && s.represent(8) && !s.represent(7));
  Longs found;
  s.for_each_gap([&](long gap) { found.push_back(gap); });
  s.for_each_apery([&](const Integer& element) { found.push_back(element.get_si()); });
  expect(found == Longs{1, 2, 4, 7, 0, 10, 5});
  expect(prints("genus: 4", s, SemigroupQuestions{true, true, true, true, 8}, Format::text));
}

}  // namespace

int main() {
  try {
    const StepSet dyck = parse_steps("dyck");
    budgets();
    sets_and_types(dyck);
    counting(dyck);
    algebra(dyck);
    single_walks(dyck);
    semigroups();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return failures == 0 ? 0 : 1;
}
