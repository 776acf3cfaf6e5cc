// What the Python classes of all answers share.
#pragma once

#include <sstream>

#include "python/src/interruptible.hpp"
#include "python/src/state.hpp"
#include "walks/src/levels.hpp"

namespace nwalk::python {

template <class Answer>
std::string formatted(const Answer& answer, const pybind11::object& name) {
  const Format format = parse_format(pybind11::str(name).cast<std::string>());
  return interruptible({}, [answer, format]([[maybe_unused]] const Budget& budget) {
    std::ostringstream out;
    out.exceptions(std::ios::badbit);
    if constexpr (requires { write(out, answer, format, budget); }) {
      write(out, answer, format, budget);
    } else {
      write(out, answer, format);
    }
    return out.str();
  });
}

/// Those that were given, by their keywords.
inline pybind11::dict heights_of(const Heights& heights) {
  pybind11::dict given;
  for (const auto& [name, value] : named(heights)) {
    if (value) given[pybind11::cast(name)] = *value;
  }
  if (heights.no_floor) given["floor"] = "none";
  if (heights.reflect) given["reflect"] = true;
  return given;
}

/// A class with a state, and with those fields that many answers share.
template <class Answer>
pybind11::class_<Answer> value(pybind11::module_& module, const char* name, const char* doc) {
  pybind11::class_<Answer> type(module, name, doc);
  type.def("_state", &state_of<Answer>).def_static("_from_state", &from_state<Answer>);
  if constexpr (requires { &Answer::heights; }) {
    type.def_property_readonly("heights", [](const Answer& a) { return heights_of(a.heights); });
  }
  if constexpr (requires { &Answer::walk_class; }) {
    type.def_property_readonly("kind", [](const Answer& a) { return to_string(a.walk_class); });
  }
  if constexpr (requires { &Answer::status; }) {
    type.def_property_readonly("status", [](const Answer& a) { return to_string(a.status); });
  }
  if constexpr (requires { &Answer::steps; }) {
    type.def_property_readonly("steps", [](const Answer& a) {
      std::vector<std::pair<Jumps, Rational>> steps;
      for (const Step& step : a.steps.steps()) steps.emplace_back(step.jumps, step.weight);
      return steps;
    });
  }
  if constexpr (requires { &Answer::stride; }) type.def_readonly("stride", &Answer::stride);
  if constexpr (requires { &Answer::offset; }) type.def_readonly("offset", &Answer::offset);
  if constexpr (requires { &Answer::total; }) type.def_readonly("total", &Answer::total);
  if constexpr (requires { &Answer::least; }) type.def_readonly("least", &Answer::least);
  if constexpr (requires { &Answer::parameters; }) {
    type.def_readonly("parameters", &Answer::parameters);
  }
  if constexpr (requires { &Answer::spare_terms; }) {
    type.def_readonly("spare_terms", &Answer::spare_terms);
  }
  return type;
}

template <class Answer>
pybind11::class_<Answer> printable(pybind11::module_& module, const char* name, const char* doc) {
  return value<Answer>(module, name, doc)
      .def("format", &formatted<Answer>, pybind11::arg("format") = "text",
           "The answer as the command line prints it: text, json, latex, sage, gp, ...");
}

}  // namespace nwalk::python
