// nwalk._core: the library's questions, with N-steps as text and positional arguments. The package
// around it gives them their Python signatures.
#include <sstream>

#include "analysis/src/parameters/either.hpp"
#include "base/src/memory.hpp"
#include "python/src/interruptible.hpp"
#include "walks/src/parser.hpp"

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
  m.def("integer_from", [](Text text) { return power_from(plain_text(text)); });
  m.def("digits_of", [](const Integer& value) { return value.get_str(); });
  m.def("number_from", &number_from);
  using Height = std::optional<long>;
  py::class_<Heights>(m, "Heights")
      .def(py::init([](Height start, Height end, const std::variant<Height, std::string>& floor,
                       Height ceiling, bool reflect) {
        const Height* level = std::get_if<Height>(&floor);
        return Heights{start,  end, level != nullptr ? *level : Height(), ceiling, level == nullptr,
                       reflect};
      }));
  using Patterns = std::vector<std::string>;
  py::class_<Rules>(m, "Rules").def(py::init<Patterns, std::optional<std::string>, Patterns>());
  py::class_<SeriesOptions>(m, "SeriesOptions")
      .def(py::init([](Text walk_class, long stride, const Integer& modulus, bool probability,
                       Text method, const Heights& heights, long digits, long offset, Text total) {
        return SeriesOptions{parse_class(walk_class),
                             stride,
                             modulus,
                             probability,
                             parse_series_method(method),
                             heights,
                             digits,
                             offset,
                             total};
      }));
  py::class_<AlgebraicOptions>(m, "AlgebraicOptions")
      .def(py::init([](Text walk_class, long guess_terms, const Heights& heights, long stride,
                       bool least_order, long offset, Text total) {
        return AlgebraicOptions{
            parse_class(walk_class), guess_terms, heights, stride, least_order, offset, total};
      }));
}

using Notes = std::vector<std::string> (*)(std::string_view);

/// Defines name(limits, text, arguments...) as ask(text, budget, arguments...), with the notes on
/// the text. It is read within the limits too.
template <class... Arguments, class Ask>
void on_text(py::module_& m, const char* name, Notes notes, Ask ask) {
  m.def(name, [ask, notes](const Limits& limits, Text text, const Arguments&... arguments) {
    return interruptible(limits, [=](const Budget& budget) {
      for (const std::string& note : notes(text)) budget.add_note(note);
      return ask(text, budget, arguments...);
    });
  });
}

/// The same with a step set. Its rules come before the arguments.
template <class... Arguments, class Ask>
void on_steps(py::module_& m, const char* name, Ask ask, Notes notes = notes_on_steps) {
  on_text<Rules, Arguments...>(
      m, name, notes,
      [ask](Text text, const Budget& budget, const Rules& rules, const auto&... rest) {
        return ask(parse_steps(text, rules), budget, rest...);
      });
}

/// The same with numbers or letters.
template <class... Arguments, class Ask>
void on_any_weights(py::module_& m, const char* name, Ask ask) {
  on_text<Rules, Arguments...>(
      m, name, notes_on_steps,
      [ask](Text text, const Budget& budget, const Rules& rules, const auto&... rest) {
        using Either = std::variant<decltype(ask(parse_steps(text), budget, rest...)),
                                    decltype(ask(ParametricSteps(text), budget, rest...))>;
        return std::visit([&](const auto& steps) { return Either(ask(steps, budget, rest...)); },
                          numbers_or_letters(text, rules));
      });
}

/// The same with a semigroup. Its method comes before the arguments.
template <class... Arguments, class Ask>
void on_generators(py::module_& m, const char* name, Ask ask) {
  on_text<std::string, Arguments...>(
      m, name, notes_on_generators,
      [ask](Text text, const Budget& budget, Text method, const Arguments&... arguments) {
        return ask(Semigroup(parse_generators(text), parse_frobenius_method(method)), budget,
                   arguments...);
      });
}

// The counts, as Python gives them for numbers and for letters.
std::vector<Rational> counts(std::vector<Rational> terms) { return terms; }
std::vector<Rational> counts(const Rational& term) { return {term}; }
std::vector<Multivariate> counts(ParametricSeries series) {
  std::vector<Multivariate> terms;
  terms.reserve(series.terms.size());
  for (auto& term : series.terms) terms.push_back(std::move(term.second));
  return terms;
}
auto counts(ParametricRanges table) { return std::move(table.weights); }
auto counts(std::vector<RangeWeight> rows) {
  std::map<std::pair<long, long>, Rational> table;
  for (RangeWeight& row : rows) table[{row.min, row.max}] = std::move(row.weight);
  return table;
}

void bind_counting(py::module_& m) {
  using Set = const StepSet&;
  using Time = const Budget&;
  using Where = const Heights&;
  using Terms = const SeriesOptions&;
  using Algebraic = const AlgebraicOptions&;
  on_steps<std::string, long, double, Heights>(
      m, "analyze", [](Set s, Time b, Text c, long n, double part, Where h) {
        return analyze(s, {parse_class(c), n, part, h}, b);
      });
  on_steps(
      m, "automaton", [](Set s, Time b) { return build_automaton(s, b); }, notes_on_structure);
  on_steps(
      m, "views", [](Set s, Time b) { return build_views(s, b); }, notes_on_structure);
  on_any_weights<long, SeriesOptions>(m, "series", [](const auto& s, Time b, long n, Terms o) {
    return counts(series(s, n, o, b));
  });
  on_any_weights<long, SeriesOptions>(
      m, "term", [](const auto& s, Time b, long n, Terms o) { return counts(term(s, n, o, b)); });
  on_any_weights<long, SeriesOptions>(m, "by_range", [](const auto& s, Time b, long n, Terms o) {
    return counts(by_range(s, n, o, b));
  });
  on_any_weights<AlgebraicOptions, bool>(
      m, "formula", [](const auto& s, Time b, Algebraic o, bool by_type) {
        return formula(
            s, FormulaOptions{o.walk_class, by_type, o.heights, o.stride, o.offset, o.total}, b);
      });
  on_text<Rules>(m, "rule_automaton", notes_on_structure, [](Text s, Time b, const Rules& rules) {
    return build_rule_automaton(ParametricSteps(s, rules), b);
  });
  on_text<Rules, AlgebraicOptions, bool>(
      m, "formula_by_range", notes_on_steps,
      [](Text s, Time b, const Rules& rules, Algebraic o, bool by_type) {
        return formula_by_range(ParametricSteps(s, rules),
                                {o.walk_class, by_type, o.heights, o.stride, o.offset, o.total}, b);
      });
  on_any_weights<AlgebraicOptions>(
      m, "equation", [](const auto& s, Time b, Algebraic o) { return equation(s, o, b); });
  on_steps<AlgebraicOptions>(m, "recurrence",
                             [](Set s, Time b, Algebraic o) { return recurrence(s, o, b); });
  on_steps<AlgebraicOptions>(m, "differential_equation", [](Set s, Time b, Algebraic o) {
    return differential_equation(s, o, b);
  });
  on_any_weights<AlgebraicOptions, long, long, bool, double, bool>(
      m, "asymptotics",
      [](const auto& s, Time b, Algebraic o, long terms, long digits, bool probability, double part,
         bool mean) {
        return asymptotics(s,
                           {o.walk_class, terms, digits, probability, o.guess_terms, part,
                            o.heights, o.stride, o.offset, o.total, mean},
                           b);
      });
  on_steps<AlgebraicOptions, Rational, bool, long>(
      m, "series_value",
      [](Set s, Time b, Algebraic o, const Rational& at, bool probability, long digits) {
        return series_value(s, {o.walk_class, at, probability, digits, o.heights, o.total}, b);
      });
  on_any_weights<Heights, long>(m, "lifetime", [](const auto& s, Time b, Where h, long digits) {
    return lifetime(s, {h, digits}, b);
  });
  on_steps<std::string, long, SeriesOptions>(
      m, "distribution", [](Set s, Time b, Text of, long n, Terms o) {
        return distribution(s, of, n, {o.walk_class, o.probability, o.heights}, b);
      });
  on_steps<long, long, std::uint64_t, Heights>(
      m, "simulate", [](Set s, Time b, long n, long runs, std::uint64_t seed, Where h) {
        return simulate(s, n, {runs, seed, h}, b);
      });
  on_steps<long, std::string, long, std::uint64_t, Heights>(
      m, "sample", [](Set s, Time b, long n, Text c, long count, std::uint64_t seed, Where h) {
        Samples drawn = sample(s, n, {parse_class(c), count, seed, h}, b);
        return std::pair(std::move(drawn.walks), std::move(drawn.names));
      });
  on_steps<long, long, double, Heights>(m, "report",
                                        [](Set s, Time b, long n, long runs, double part, Where h) {
                                          std::ostringstream page;
                                          write_report(page, s, {n, runs, part, h}, b);
                                          return page.str();
                                        });
  on_text<Heights>(m, "walk", notes_on_walk, [](Text walk, Time b, Where h) {
    return follow_named(parse_named_walk(walk), h, b);
  });
  on_text<std::string, Heights>(m, "word", notes_on_structure,
                                [](Text steps, Time b, Text word, Where h) {
                                  return follow_named(parse_named_walk(word, steps), h, b);
                                });
  on_text<std::string, Rational, std::optional<long>, long, Heights, double>(
      m, "tune", notes_on_steps,
      [](Text family, Time b, Text c, const Rational& target, std::optional<long> n, long digits,
         Where h, double part) {
        return tune(family, {parse_class(c), target, n, digits, h, part}, b);
      });
}

void bind_semigroups(py::module_& m) {
  on_generators(m, "frobenius", [](const Semigroup& s, const Budget& b) { return s.frobenius(b); });
  on_generators(m, "genus", [](const Semigroup& s, const Budget& b) { return s.genus(b); });
  on_generators(m, "gap_sum", [](const Semigroup& s, const Budget& b) { return s.gap_sum(b); });
  on_generators(m, "pseudo_frobenius",
                [](const Semigroup& s, const Budget& b) { return s.pseudo_frobenius(b); });
  on_generators<Integer, bool>(
      m, "ways", [](const Semigroup& s, const Budget& b, const Integer& target, bool repeats) {
        return repeats ? s.ways_with_repeats(target, b) : s.ways(target, b);
      });
  on_generators<Integer>(m, "apery_of",
                         [](const Semigroup& s, const Budget& b, const Integer& element) {
                           return s.apery_of(element, b);
                         });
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
  bind_semigroups(module);
  bind_networks(module);
}
