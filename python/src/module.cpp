// nwalk._core: the library's questions, with N-steps as text and positional arguments. The package
// around it gives them their Python signatures.
#include <sstream>

#include "base/src/memory.hpp"
#include "python/src/interruptible.hpp"

namespace py = pybind11;

namespace nwalk::python {
namespace {

using Text = const std::string&;

void bind_errors(py::module_& m) {
  static const py::handle input = PyErr_NewExceptionWithDoc(
      "nwalk.InputError", "The question is malformed or has no answer.", PyExc_ValueError, nullptr);
  static const py::handle limit = PyErr_NewExceptionWithDoc(
      "nwalk.LimitError", "The answer is past a limit.", PyExc_RuntimeError, nullptr);
  m.attr("InputError") = input;
  m.attr("LimitError") = limit;
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const Error& error) {
      const Error::Kind kind = error.kind();
      const py::object message =
          py::module_::import("nwalk._messages").attr("in_python")(error.what());
      PyErr_SetObject(kind == Error::Kind::input   ? input.ptr()
                      : kind == Error::Kind::limit ? limit.ptr()
                      : kind == Error::Kind::io    ? PyExc_OSError
                                                   : PyExc_RuntimeError,
                      message.ptr());
    }
  });
}

void bind_options(py::module_& m) {
  py::class_<Limits>(m, "Limits")
      .def(py::init<>())
      .def_readwrite("max_states", &Limits::max_states)
      .def_readwrite("max_degree", &Limits::max_degree)
      .def_readwrite("max_order", &Limits::max_order)
      .def_readwrite("memory_limit", &Limits::memory_bytes)
      .def_readwrite("time_limit", &Limits::seconds)
      .def_readwrite("threads", &Limits::threads);
  m.def("obtainable_bytes", &obtainable_bytes);
  m.def("bytes_from", &bytes_from);
  m.def("notes_on_steps", &notes_on_steps);
  m.def("notes_on_walk", &notes_on_walk);
  using Height = std::optional<long>;
  py::class_<Heights>(m, "Heights")
      .def(py::init([](Height start, Height end, Height floor, Height ceiling) {
        return Heights{start, end, floor, ceiling};
      }));
  py::class_<SeriesOptions>(m, "SeriesOptions")
      .def(py::init([](Text walk_class, long stride, const Integer& modulus, bool probability,
                       Text method, const Heights& heights) {
        return SeriesOptions{parse_class(walk_class),     stride, modulus, probability,
                             parse_series_method(method), heights};
      }));
  py::class_<AlgebraicOptions>(m, "AlgebraicOptions")
      .def(py::init([](Text walk_class, long guess_terms, const Heights& heights, long stride) {
        return AlgebraicOptions{parse_class(walk_class), guess_terms, heights, stride};
      }))
      .def_readwrite("least_order", &AlgebraicOptions::least_order);
}

/// Defines name(limits, steps, arguments...) as ask(step set, budget, arguments...).
template <class... Arguments, class Ask>
void on_steps(py::module_& m, const char* name, Ask ask) {
  m.def(name, [ask](const Limits& limits, Text steps, const Arguments&... arguments) {
    return interruptible(limits, [=](const Budget& budget) {
      return ask(parse_steps(steps), budget, arguments...);
    });
  });
}

/// The same for weights with letters.
template <class... Arguments, class Ask>
void on_letters(py::module_& m, const char* name, Ask ask) {
  m.def(name, [ask](const Limits& limits, Text steps, const Arguments&... arguments) {
    return interruptible(limits, [=](const Budget& budget) {
      return ask(ParametricSteps(steps), budget, arguments...);
    });
  });
}

/// Defines name(limits, generators, method, arguments...) in the same way.
template <class... Arguments, class Ask>
void on_generators(py::module_& m, const char* name, Ask ask) {
  m.def(name, [ask](const Limits& limits, const std::vector<Integer>& generators, Text method,
                    const Arguments&... arguments) {
    const Semigroup semigroup(generators, parse_frobenius_method(method));
    return interruptible(
        limits, [=](const Budget& budget) { return ask(semigroup, budget, arguments...); });
  });
}

void bind_counting(py::module_& m) {
  using Set = const StepSet&;
  using Time = const Budget&;
  using Where = const Heights&;
  using Algebraic = const AlgebraicOptions&;
  on_steps<std::string, long, double, Heights>(
      m, "analyze", [](Set s, Time b, Text c, long n, double part, Where h) {
        return analyze(s, {parse_class(c), n, part, h}, b);
      });
  on_steps(m, "automaton", [](Set s, Time b) { return build_automaton(s, b); });
  on_steps(m, "views", [](Set s, Time b) { return build_views(s, b); });
  on_steps<long, SeriesOptions>(m, "series", [](Set s, Time b, long n, const SeriesOptions& o) {
    return series(s, n, o, b);
  });
  on_steps<long, SeriesOptions>(
      m, "term", [](Set s, Time b, long n, const SeriesOptions& o) { return term(s, n, o, b); });
  on_steps<long, SeriesOptions>(m, "by_range", [](Set s, Time b, long n, const SeriesOptions& o) {
    std::map<std::pair<long, long>, Rational> table;
    for (const RangeWeight& row : by_range(s, n, o, b)) table[{row.min, row.max}] = row.weight;
    return table;
  });
  on_steps<AlgebraicOptions, bool>(m, "formula", [](Set s, Time b, Algebraic o, bool by_type) {
    return formula(s, {o.walk_class, by_type, o.heights, o.stride}, b);
  });
  on_steps<AlgebraicOptions>(m, "equation",
                             [](Set s, Time b, Algebraic o) { return equation(s, o, b); });
  on_steps<AlgebraicOptions>(m, "recurrence",
                             [](Set s, Time b, Algebraic o) { return recurrence(s, o, b); });
  on_steps<AlgebraicOptions>(m, "differential_equation", [](Set s, Time b, Algebraic o) {
    return differential_equation(s, o, b);
  });
  on_steps<AlgebraicOptions, long, long, bool, double>(
      m, "asymptotics",
      [](Set s, Time b, Algebraic o, long terms, long digits, bool probability, double part) {
        return asymptotics(
            s, {o.walk_class, terms, digits, probability, o.guess_terms, part, o.heights, o.stride},
            b);
      });
  on_steps<long, long, std::uint64_t, Heights>(
      m, "simulate", [](Set s, Time b, long n, long runs, std::uint64_t seed, Where h) {
        return simulate(s, n, {runs, seed, h}, b);
      });
  on_steps<long, std::string, long, std::uint64_t, Heights>(
      m, "sample", [](Set s, Time b, long n, Text c, long count, std::uint64_t seed, Where h) {
        return sample(s, n, {parse_class(c), count, seed, h}, b).walks;
      });
  on_steps<long, long, double, Heights>(m, "report",
                                        [](Set s, Time b, long n, long runs, double part, Where h) {
                                          std::ostringstream page;
                                          write_report(page, s, {n, runs, part, h}, b);
                                          return page.str();
                                        });
  m.def("walk", [](const Limits& limits, Text walk, Where h) {
    return interruptible(limits, [=](Time b) { return follow(parse_walk(walk), h, b); });
  });
  m.def("tune", [](const Limits& limits, Text family, Text c, const Rational& target,
                   std::optional<long> n, long digits, Where h, double part) {
    return interruptible(limits, [=](Time b) {
      return tune(family, {parse_class(c), target, n, digits, h, part}, b);
    });
  });
}

void bind_counting_with_letters(py::module_& m) {
  using Set = const ParametricSteps&;
  using Time = const Budget&;
  using Algebraic = const AlgebraicOptions&;
  m.def("parameters", [](Text steps) { return ParametricSteps(steps).parameters(); });
  on_letters<long, SeriesOptions, bool>(
      m, "letter_series", [](Set s, Time b, long n, const SeriesOptions& o, bool last) {
        return (last ? term(s, n, o, b) : series(s, n, o, b)).terms;
      });
  on_letters<long, SeriesOptions>(
      m, "letter_ranges",
      [](Set s, Time b, long n, const SeriesOptions& o) { return by_range(s, n, o, b).weights; });
  on_letters<AlgebraicOptions, bool, bool>(
      m, "letter_formula", [](Set s, Time b, Algebraic o, bool by_type, bool marks) {
        const FormulaOptions options{o.walk_class, by_type, o.heights, o.stride};
        return marks ? formula_by_range(s, options, b) : formula(s, options, b);
      });
  on_letters<AlgebraicOptions>(m, "letter_equation",
                               [](Set s, Time b, Algebraic o) { return equation(s, o, b); });
  on_letters<AlgebraicOptions>(m, "letter_limit", [](Set s, Time b, Algebraic o) {
    return limit(s, o.walk_class, o.heights, b);
  });
}

void bind_semigroups(py::module_& m) {
  on_generators(m, "frobenius", [](const Semigroup& s, const Budget& b) { return s.frobenius(b); });
  on_generators(m, "genus", [](const Semigroup& s, const Budget& b) { return s.genus(b); });
  on_generators(m, "gap_sum", [](const Semigroup& s, const Budget& b) { return s.gap_sum(b); });
  on_generators(m, "pseudo_frobenius",
                [](const Semigroup& s, const Budget& b) { return s.pseudo_frobenius(b); });
  on_generators<Integer>(m, "ways", [](const Semigroup& s, const Budget& b, const Integer& target) {
    return s.ways(target, b);
  });
  on_generators<Integer>(m, "apery_of",
                         [](const Semigroup& s, const Budget& b, const Integer& element) {
                           return s.apery_of(element, b);
                         });
  m.def("parse_generators", &parse_generators);
  m.def("notes_on_generators", &notes_on_generators);
  on_generators(m, "minimal_generators",
                [](const Semigroup& s, const Budget& b) { return s.minimal_generators(b); });
  on_generators(m, "apery", [](const Semigroup& s, const Budget& b) {
    std::vector<Integer> elements;
    s.for_each_apery([&](const Integer& element) { elements.push_back(element); }, b);
    return elements;
  });
  on_generators(m, "gaps", [](const Semigroup& s, const Budget& b) {
    b.require_memory(48 * s.genus(b).get_d(), "the list of gaps");
    std::vector<long> gaps;
    s.for_each_gap([&](long gap) { gaps.push_back(gap); }, b);
    return gaps;
  });
  on_generators<Integer>(m, "represent",
                         [](const Semigroup& s, const Budget& b, const Integer& target) {
                           std::optional<std::map<Integer, Integer>> counts;
                           if (const auto found = s.represent(target, b)) {
                             counts.emplace();
                             for (std::size_t i = 0; i < found->size(); ++i)
                               (*counts)[s.generators()[i]] = (*found)[i];
                           }
                           return counts;
                         });
}

}  // namespace
}  // namespace nwalk::python

PYBIND11_MODULE(_core, module) {
  using namespace nwalk::python;
  module.attr("version") = nwalk::version();
  bind_errors(module);
  bind_options(module);
  bind_answers(module);
  bind_counting(module);
  bind_counting_with_letters(module);
  bind_semigroups(module);
}
