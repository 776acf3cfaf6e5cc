// The answers as Python classes: the fields of the C++ structs, and format(). nwalk/_values.py adds
// the rest of their behaviour.
#include "output/src/asymptotics/asymptotics.hpp"
#include "python/src/values.hpp"
#include "walks/src/parser.hpp"

namespace py = pybind11;

namespace nwalk::python {
namespace {

template <class Answer>
py::class_<Answer> relation(py::module_& module, const char* name, const char* doc) {
  return printable<Answer>(module, name, doc)
      .def_readonly("coefficients", &Answer::coefficients)
      .def_readonly("initial", &Answer::initial)
      .def_readonly("degree_bound", &Answer::degree_bound)
      .def_readonly("ruled_out", &Answer::ruled_out);
}

template <class Value>
auto value_of(Quick<Value> Analysis::*part) {
  return [part](const Analysis& analysis) { return (analysis.*part).value; };
}

auto points_of(Reach WalkResult::*part) {
  return [part](const WalkResult& result, long length) {
    const Reach& reach = result.*part;
    if (length < -reach.size() || length >= reach.size())
      throw py::index_error("the N-walk has no such length");
    const Budget budget;
    const Standing standing(&budget);
    return reach.points(length < 0 ? length + reach.size() : length);
  };
}

template <class Answer>
bool is_verified(const Answer& answer) {
  return interruptible(
      {}, [answer](const Budget& budget) { return find_fault(answer, budget).empty(); });
}

void bind_structure(py::module_& m) {
  value<Type>(m, "Type", "A type: the left end A, the period B and the right end C of a shape.")
      .def_readonly("A", &Type::a)
      .def_readonly("B", &Type::b)
      .def_readonly("C", &Type::c);
  value<Steady>(m, "Steady", "The type of all N-walks with at least `copies` of each N-step.")
      .def_readonly("type", &Steady::type)
      .def_readonly("copies", &Steady::copies);
  value<EndSemigroup>(m, "EndSemigroup", "The semigroup of the shapes, seen from one end.")
      .def_readonly("generators", &EndSemigroup::generators)
      .def_readonly("frobenius", &EndSemigroup::frobenius);
  printable<Automaton>(m, "Automaton", "The type automaton. State 0 is the start.")
      .def_readonly("gcd", &Automaton::gcd)
      .def_readonly("types", &Automaton::types)
      .def("__len__", &Automaton::size)
      .def(
          "next",
          [](const Automaton& a, int state, long step) {
            if (state < 0 || state >= a.size() || step < 0 || step >= a.steps.size())
              throw py::index_error("no such state or N-step");
            return a.next(state, step);
          },
          py::arg("state"), py::arg("step"), "The state after the N-step of this index.")
      .def("verify", &is_verified<Automaton>, "Checks the automaton, for all lengths.");
  printable<Analysis>(m, "Analysis", "An overview. A part is None if `left_out` has a reason.")
      .def_readonly("gcd", &Analysis::gcd)
      .def_property_readonly("left", value_of(&Analysis::left))
      .def_property_readonly("right", value_of(&Analysis::right))
      .def_property_readonly("steady", value_of(&Analysis::steady))
      .def_property_readonly("automaton", value_of(&Analysis::automaton))
      .def_property_readonly("equation", value_of(&Analysis::equation))
      .def_property_readonly("asymptotics", value_of(&Analysis::asymptotics))
      .def_property_readonly("terms", [](const Analysis& analysis) {
        py::dict terms;
        for (const FirstTerms& first : analysis.first_terms)
          terms[py::cast(to_string(first.walk_class))] = first.terms.value;
        return terms;
      });
}

void bind_views(py::module_& m) {
  value<Placed>(m, "Placed", "A view at a position. The sign is -1 in a correction.")
      .def_readonly("view", &Placed::view)
      .def_readonly("position", &Placed::position)
      .def_readonly("sign", &Placed::sign);
  value<View>(m, "View",
              "A narrow set, or one end of a wide set, with what each N-step makes of it.")
      .def_property_readonly("kind", [](const View& view) { return to_string(view.kind); })
      .def_readonly("points", &View::points)
      .def_readonly("repeating", &View::repeating)
      .def_readonly("period", &View::period)
      .def_readonly("depth", &View::depth)
      .def_readonly("next", &View::next)
      .def_property_readonly("cuts", [](const View& view) {
        std::map<long, std::vector<Placed>> cuts;
        for (const View::Cut& cut : view.cuts) cuts[cut.position] = cut.result;
        return cuts;
      });
  printable<Views>(m, "Views", "The automaton of the excursions.")
      .def_readonly("start", &Views::start)
      .def_readonly("views", &Views::views)
      .def("__len__", &Views::size)
      .def("verify", &is_verified<Views>, "Checks the views, for all lengths.");
}

void bind_mathematics(py::module_& m) {
  printable<Formula>(m, "Formula",
                     "The generating function in closed form; `formula` is its text.");
  relation<Equation>(m, "Equation", "The sum of coefficients[k](t) F^k is 0.");
  relation<Recurrence>(m, "Recurrence",
                       "The sum of coefficients[i](n) a(n - i) is 0 for n >= start.")
      .def_readonly("start", &Recurrence::from);
  relation<DifferentialEquation>(
      m, "DifferentialEquation",
      "The sum of coefficients[k](t) times the k-th derivative of F is 0.");
  value<Constant>(
      m, "Constant",
      "An algebraic number times pi^pi_power. Arithmetic uses `value`: a Fraction or an "
      "int if it is rational, and else a float. `decimal` has all the digits.")
      .def_readonly("decimal", &Constant::decimal)
      .def_readonly("pi_power", &Constant::pi_power)
      .def_readonly("minimal_polynomial", &Constant::minimal_polynomial)
      .def_readonly("error", &Constant::error)
      .def_property_readonly("exact", &exact_text)
      .def("_latex_",
           [](const Constant& c) { return printed(constant_math(c, true), Format::latex); });
  value<AsymptoticTerm>(m, "AsymptoticTerm", "constant * growth^n * n^power")
      .def_readonly("constant", &AsymptoticTerm::constant)
      .def_readonly("growth", &AsymptoticTerm::growth)
      .def_readonly("power", &AsymptoticTerm::power)
      .def("_latex_", [](const AsymptoticTerm& term) {
        return printed(expansion_math({0, {term}}, true), Format::latex);
      });
  value<ResidueClass>(m, "ResidueClass", "The terms for one residue of n, the largest first.")
      .def_readonly("residue", &ResidueClass::residue)
      .def_readonly("terms", &ResidueClass::terms)
      .def_readonly("exact", &ResidueClass::exact)
      .def_readonly("note", &ResidueClass::note)
      .def_readonly("limit", &ResidueClass::limit)
      .def("_latex_",
           [](const ResidueClass& c) { return printed(expansion_math(c, true), Format::latex); });
  printable<Asymptotics>(m, "Asymptotics", "An expansion for each residue of n modulo `modulus`.")
      .def_readonly("classes", &Asymptotics::classes)
      .def_readonly("probability", &Asymptotics::probability)
      .def_readonly("mean", &Asymptotics::mean)
      .def_property_readonly("modulus", [](const Asymptotics& a) { return a.classes.size(); });
  value<TunedInterval>(m, "TunedInterval", "An interval of solutions. An infinite end is ''.")
      .def_readonly("low", &TunedInterval::low)
      .def_readonly("high", &TunedInterval::high)
      .def_readonly("has_low", &TunedInterval::has_low)
      .def_readonly("has_high", &TunedInterval::has_high);
  value<TunedPoint>(m, "TunedPoint", "A value of the parameter, and the probability there.")
      .def_readonly("interval", &TunedPoint::interval)
      .def_readonly("p", &TunedPoint::p)
      .def_readonly("probability", &TunedPoint::probability)
      .def_readonly("exact_p", &TunedPoint::exact_p);
  printable<Tuning>(m, "Tuning", "The values of the parameter that give the target probability.")
      .def_readonly("target", &Tuning::target)
      .def_readonly("solutions", &Tuning::solutions)
      .def_readonly("parameter", &Tuning::parameter)
      .def_readonly("jumps", &Tuning::jumps)
      .def_readonly("lowest", &Tuning::lowest)
      .def_readonly("highest", &Tuning::highest);
}

void bind_letters(py::module_& m) {
  printable<Multivariate>(m, "Multivariate", "A polynomial in letters. Call it with their values.")
      .def_readonly("variables", &Multivariate::variables)
      .def_property_readonly("terms",
                             [](const Multivariate& p) {
                               py::dict terms;
                               for (const Multivariate::Term& term : p.terms)
                                 terms[state_of(term.exponents)] = term.coefficient;
                               return terms;
                             })
      .def("_at", [](const Multivariate& p, const std::map<std::string, Rational>& values) {
        const Budget budget;
        const Standing standing(&budget);
        return p.at(values);
      });
  printable<ParametricFormula>(m, "ParametricFormula", "A Formula in letters, or in x and y.")
      .def_readonly("nonzero", &ParametricFormula::nonzero);
  printable<ParametricEquation>(m, "ParametricEquation", "An Equation in letters.")
      .def_readonly("coefficients", &ParametricEquation::coefficients)
      .def_readonly("initial", &ParametricEquation::initial);
  value<ParametricLimit::Regime>(m, "Regime",
                                 "The limit where `positive` are > 0 and `zero` are 0.")
      .def_readonly("positive", &ParametricLimit::Regime::positive)
      .def_readonly("zero", &ParametricLimit::Regime::zero)
      .def_readonly("numerator", &ParametricLimit::Regime::numerator)
      .def_readonly("denominator", &ParametricLimit::Regime::denominator);
  printable<ParametricLimit>(m, "ParametricLimit",
                             "A limit probability. It is 0 outside the regimes.")
      .def_readonly("modulus", &ParametricLimit::modulus)
      .def_readonly("residue", &ParametricLimit::residue)
      .def_readonly("regimes", &ParametricLimit::regimes);
}

void bind_statistics(py::module_& m) {
  printable<SeriesValue>(m, "SeriesValue", "The sum of a series at a point. It may be infinite.")
      .def_readonly("at", &SeriesValue::at)
      .def_readonly("probability", &SeriesValue::probability)
      .def_readonly("value", &SeriesValue::value);
  printable<Lifetime>(m, "Lifetime", "Whether, how and when an N-walk stops being a meander.")
      .def_readonly("stops", &Lifetime::stops)
      .def_readonly("below", &Lifetime::below)
      .def_readonly("above", &Lifetime::above)
      .def_readonly("both", &Lifetime::both)
      .def_readonly("mean", &Lifetime::mean)
      .def_readonly("variance", &Lifetime::variance);
  printable<ParametricLifetime>(m, "ParametricLifetime", "A Lifetime in letters, as text.");
  printable<Distribution>(m, "Distribution", "A statistic over the N-walks of one length.")
      .def_readonly("statistic", &Distribution::statistic)
      .def_readonly("length", &Distribution::length)
      .def_readonly("probability", &Distribution::probability)
      .def_readonly("mean", &Distribution::mean)
      .def_readonly("variance", &Distribution::variance)
      .def_property_readonly("values", [](const Distribution& d) {
        return std::map(d.values.begin(), d.values.end());
      });
}

void bind_walks(py::module_& m) {
  printable<RuleAutomaton>(m, "RuleAutomaton",
                           "The minimal automaton of the rules. It starts in state 0.")
      .def("__len__", &RuleAutomaton::size)
      .def_readonly("accepting", &RuleAutomaton::accepting)
      .def_property_readonly(
          "transitions",
          [](const RuleAutomaton& a) {
            std::vector<std::tuple<int, std::string, int, std::vector<std::string>>> all;
            for (const RuleAutomaton::Transition& t : a.transitions) {
              std::vector<std::string> factors;
              for (const int i : t.factors) factors.push_back(a.factors.at(i));
              all.emplace_back(t.from, label_of(a.steps.steps().at(t.step)), t.to, factors);
            }
            return all;
          },
          "(from, N-step, to, factors) for each.");
  printable<WalkResult>(m, "Walk", "One N-walk, with a compatible walk or None for each class.")
      .def_readonly("names", &WalkResult::names)
      .def_readonly("bridge", &WalkResult::bridge)
      .def_readonly("meander", &WalkResult::meander)
      .def_readonly("excursion", &WalkResult::excursion)
      .def("reachable", points_of(&WalkResult::reachable), py::arg("length") = -1,
           "The reachable points after this many steps.")
      .def("reachable_cut", points_of(&WalkResult::reachable_cut), py::arg("length") = -1,
           "Those of the compatible walks that keep to the floor and the ceiling.");
  value<Estimate>(m, "Estimate", "A probability, with Wilson's 95% interval.")
      .def_readonly("hits", &Estimate::hits)
      .def_readonly("estimate", &Estimate::estimate)
      .def_readonly("low", &Estimate::low)
      .def_readonly("high", &Estimate::high);
  printable<Simulation>(m, "Simulation", "Monte Carlo estimates for the three classes.")
      .def_readonly("length", &Simulation::length)
      .def_property_readonly("runs", [](const Simulation& s) { return s.options.runs; })
      .def_property_readonly("seed", [](const Simulation& s) { return s.options.seed; })
      .def_property_readonly("heights",
                             [](const Simulation& s) { return heights_of(s.options.heights); })
      .def_readonly("bridges", &Simulation::bridges)
      .def_readonly("meanders", &Simulation::meanders)
      .def_readonly("excursions", &Simulation::excursions);
}

}  // namespace

void bind_answers(py::module_& module) {
  bind_structure(module);
  bind_views(module);
  bind_mathematics(module);
  bind_letters(module);
  bind_statistics(module);
  bind_walks(module);
}

}  // namespace nwalk::python
