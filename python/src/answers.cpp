// The answers as Python classes: the fields of the C++ structs, and their printed forms.
#include <sstream>

#include "python/src/interruptible.hpp"

namespace py = pybind11;

namespace nwalk::python {
namespace {

template <class Answer>
std::string printed(const Answer& answer, std::string_view format) {
  std::ostringstream out;
  write(out, answer, parse_format(format));
  return out.str();
}

/// A class with format(), and with its text for str() and repr().
template <class Answer>
py::class_<Answer> printable(py::module_& module, const char* name) {
  const auto text = [](const Answer& answer) {
    return py::str(printed(answer, "text")).attr("rstrip")();
  };
  return py::class_<Answer>(module, name)
      .def("format", &printed<Answer>, py::arg("format") = "text")
      .def("__repr__", text);
}

/// A notebook's MathJax knows neither comments nor flushleft.
template <class Answer>
py::class_<Answer> typeset(py::module_& module, const char* name) {
  return printable<Answer>(module, name).def("_repr_latex_", [](const Answer& answer) {
    return py::module_::import("nwalk._notebook").attr("for_mathjax")(printed(answer, "latex"));
  });
}

template <class Answer>
py::class_<Answer> with_status(py::module_& module, const char* name) {
  return typeset<Answer>(module, name)
      .def_property_readonly("status",
                             [](const Answer& answer) { return to_string(answer.status); })
      .def_readonly("spare_terms", &Answer::spare_terms);
}

template <class Answer>
py::class_<Answer> with_coefficients(py::module_& module, const char* name) {
  return with_status<Answer>(module, name)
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
    return reach.points(length < 0 ? length + reach.size() : length);
  };
}

template <class Answer>
bool is_verified(const Answer& answer) {
  return interruptible(
      {}, [answer](const Budget& budget) { return find_fault(answer, budget).empty(); });
}

void bind_structure(py::module_& m) {
  py::class_<Type>(m, "Type")
      .def_readonly("A", &Type::a)
      .def_readonly("B", &Type::b)
      .def_readonly("C", &Type::c)
      .def("__repr__",
           [](const Type& t) { return py::str("Type(A={}, B={}, C={})").format(t.a, t.b, t.c); });
  py::class_<Steady>(m, "Steady")
      .def_readonly("type", &Steady::type)
      .def_readonly("copies", &Steady::copies);
  py::class_<EndSemigroup>(m, "EndSemigroup")
      .def_readonly("generators", &EndSemigroup::generators)
      .def_readonly("frobenius", &EndSemigroup::frobenius);
  printable<Automaton>(m, "Automaton")
      .def_readonly("gcd", &Automaton::gcd)
      .def_readonly("types", &Automaton::types)
      .def_property_readonly("steps",
                             [](const Automaton& a) {
                               std::vector<std::pair<Jumps, Rational>> steps;
                               for (const Step& step : a.steps.steps())
                                 steps.emplace_back(step.jumps, step.weight);
                               return steps;
                             })
      .def("__len__", &Automaton::size)
      .def(
          "next",
          [](const Automaton& a, int state, long step) {
            if (state < 0 || state >= a.size() || step < 0 || step >= a.steps.size())
              throw py::index_error("no such state or N-step");
            return a.next(state, step);
          },
          py::arg("state"), py::arg("step"))
      .def("verify", &is_verified<Automaton>)
      .def("_repr_svg_", [](const Automaton& a) { return printed(a, "svg"); });
  printable<Analysis>(m, "Analysis")
      .def_readonly("gcd", &Analysis::gcd)
      .def_property_readonly("left", value_of(&Analysis::left))
      .def_property_readonly("right", value_of(&Analysis::right))
      .def_property_readonly("steady", value_of(&Analysis::steady))
      .def_property_readonly("automaton", value_of(&Analysis::automaton))
      .def_property_readonly("equation", value_of(&Analysis::equation))
      .def_property_readonly("asymptotics", value_of(&Analysis::asymptotics));
}

void bind_views(py::module_& m) {
  py::class_<Placed>(m, "Placed")
      .def_readonly("view", &Placed::view)
      .def_readonly("position", &Placed::position)
      .def_readonly("sign", &Placed::sign);
  py::class_<View>(m, "View")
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
  printable<Views>(m, "Views")
      .def_readonly("start", &Views::start)
      .def_readonly("views", &Views::views)
      .def("__len__", &Views::size)
      .def("verify", &is_verified<Views>)
      .def("_repr_svg_", [](const Views& views) { return printed(views, "svg"); });
}

void bind_mathematics(py::module_& m) {
  typeset<Formula>(m, "Formula").def_property_readonly("status", [](const Formula&) {
    return to_string(Status::proved);
  });
  with_coefficients<Equation>(m, "Equation");
  with_coefficients<Recurrence>(m, "Recurrence").def_readonly("start", &Recurrence::from);
  with_coefficients<DifferentialEquation>(m, "DifferentialEquation");
  py::class_<Constant>(m, "Constant")
      .def_readonly("decimal", &Constant::decimal)
      .def_readonly("pi_power", &Constant::pi_power)
      .def_readonly("minimal_polynomial", &Constant::minimal_polynomial)
      .def_readonly("error", &Constant::error)
      .def("__float__", [](const Constant& c) { return py::float_(py::str(c.decimal)); })
      .def("__repr__", [](const Constant& c) { return c.decimal; });
  py::class_<AsymptoticTerm>(m, "AsymptoticTerm")
      .def_readonly("constant", &AsymptoticTerm::constant)
      .def_readonly("growth", &AsymptoticTerm::growth)
      .def_readonly("power", &AsymptoticTerm::power);
  py::class_<ResidueClass>(m, "ResidueClass")
      .def_readonly("residue", &ResidueClass::residue)
      .def_readonly("terms", &ResidueClass::terms)
      .def_readonly("exact", &ResidueClass::exact)
      .def_readonly("note", &ResidueClass::note)
      .def_readonly("limit", &ResidueClass::limit);
  with_status<Asymptotics>(m, "Asymptotics")
      .def_readonly("classes", &Asymptotics::classes)
      .def_property_readonly("modulus", [](const Asymptotics& a) { return a.classes.size(); });
  py::class_<TunedInterval>(m, "TunedInterval")
      .def_readonly("low", &TunedInterval::low)
      .def_readonly("high", &TunedInterval::high)
      .def_readonly("has_low", &TunedInterval::has_low)
      .def_readonly("has_high", &TunedInterval::has_high);
  py::class_<TunedPoint>(m, "TunedPoint")
      .def_readonly("interval", &TunedPoint::interval)
      .def_readonly("p", &TunedPoint::p)
      .def_readonly("probability", &TunedPoint::probability)
      .def_readonly("exact_p", &TunedPoint::exact_p);
  printable<Tuning>(m, "Tuning")
      .def_readonly("solutions", &Tuning::solutions)
      .def_readonly("parameter", &Tuning::parameter)
      .def_readonly("jumps", &Tuning::jumps)
      .def_readonly("lowest", &Tuning::lowest)
      .def_readonly("highest", &Tuning::highest)
      .def_property_readonly("status", [](const Tuning& t) { return to_string(t.status); });
}

template <class Answer>
py::class_<Answer> with_parameters(py::module_& module, const char* name) {
  return typeset<Answer>(module, name)
      .def_readonly("parameters", &Answer::parameters)
      .def_property_readonly("status", [](const Answer&) { return to_string(Status::proved); });
}

void bind_letters(py::module_& m) {
  printable<Multivariate>(m, "Multivariate")
      .def_readonly("variables", &Multivariate::variables)
      .def_property_readonly("terms",
                             [](const Multivariate& p) {
                               py::dict terms;
                               for (const Multivariate::Term& term : p.terms)
                                 terms[py::tuple(py::cast(term.exponents))] = term.coefficient;
                               return terms;
                             })
      .def("__call__", [](const Multivariate& p, const py::kwargs& values) {
        return p.at(values.cast<std::map<std::string, Rational>>());
      });
  with_parameters<ParametricFormula>(m, "ParametricFormula")
      .def_readonly("nonzero", &ParametricFormula::nonzero);
  with_parameters<ParametricEquation>(m, "ParametricEquation")
      .def_readonly("coefficients", &ParametricEquation::coefficients)
      .def_readonly("initial", &ParametricEquation::initial);
  py::class_<ParametricLimit::Regime>(m, "Regime")
      .def_readonly("positive", &ParametricLimit::Regime::positive)
      .def_readonly("zero", &ParametricLimit::Regime::zero)
      .def_readonly("numerator", &ParametricLimit::Regime::numerator)
      .def_readonly("denominator", &ParametricLimit::Regime::denominator);
  with_parameters<ParametricLimit>(m, "ParametricLimit")
      .def_readonly("modulus", &ParametricLimit::modulus)
      .def_readonly("residue", &ParametricLimit::residue)
      .def_readonly("regimes", &ParametricLimit::regimes);
}

void bind_walks(py::module_& m) {
  printable<WalkResult>(m, "Walk")
      .def_readonly("bridge", &WalkResult::bridge)
      .def_readonly("meander", &WalkResult::meander)
      .def_readonly("excursion", &WalkResult::excursion)
      .def("reachable", points_of(&WalkResult::reachable), py::arg("length") = -1)
      .def("reachable_cut", points_of(&WalkResult::reachable_cut), py::arg("length") = -1)
      .def("_repr_svg_", [](const WalkResult& result) { return printed(result, "svg"); });
  py::class_<Estimate>(m, "Estimate")
      .def_readonly("hits", &Estimate::hits)
      .def_readonly("estimate", &Estimate::estimate)
      .def_readonly("low", &Estimate::low)
      .def_readonly("high", &Estimate::high);
  printable<Simulation>(m, "Simulation")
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
  bind_walks(module);
}

}  // namespace nwalk::python
