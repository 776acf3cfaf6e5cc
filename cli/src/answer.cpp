// From a request to the library call that answers it.
#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "cli/src/files.hpp"
#include "cli/src/request.hpp"

namespace nwalk::cli {
namespace {

std::string input_of(const Request& request) {
  if (!request.input_file.empty()) {
    if (!request.words.empty()) fail_input("give the input or --file, not both");
    return read_file(request.input_file);
  }
  if (request.words.empty()) {
    fail_input("{0} needs its input; see `nwalk {0} --help`", request.command);
  }
  return request.words == std::vector<std::string>{"-"} ? read_file("-")
                                                        : joined(request.words, " ");
}

void answer_series(const Request& request, const StepSet& steps, std::ostream& out,
                   const Budget& budget) {
  if (request.by_range) {
    write(out, by_range(steps, request.length, request.series, budget), request.format,
          request.heights);
  } else {
    (request.last ? write_term : write_series)(out, steps, request.length, request.series,
                                               request.format, budget);
  }
}

/// Whether the command takes letters, and they or `formula --by-range` ask for that.
bool answered_with_letters(const Request& request, const std::string& input, std::ostream& out,
                           const Budget& budget) {
  const std::string& command = request.command;
  const bool marks = command == "formula" && request.by_range;
  const bool takes_letters = command == "series" || command == "formula" || command == "equation" ||
                             (command == "asymptotics" && request.asymptotic.probability);
  if (!takes_letters || (!marks && input.find(':') == std::string::npos)) return false;
  const ParametricSteps steps(input);
  if (!marks && steps.parameters().empty()) return false;
  const FormulaOptions options{request.walk_class, request.by_type, request.heights,
                               request.stride};
  const auto print = [&](const auto& found) { write(out, found, request.format); };
  if (command == "formula") {
    print(marks ? formula_by_range(steps, options, budget) : formula(steps, options, budget));
  } else if (command == "equation") {
    print(equation(steps, request.algebraic, budget));
  } else if (command == "asymptotics") {
    if (request.stride > 1)
      fail_input("the limit in letters ({}) takes no stride", joined(steps.parameters(), ", "));
    print(limit(steps, request.walk_class, request.heights, budget));
  } else if (request.by_range) {
    print(by_range(steps, request.length, request.series, budget));
  } else {
    print(request.last ? term(steps, request.length, request.series, budget)
                       : series(steps, request.length, request.series, budget));
  }
  return true;
}

}  // namespace

void answer(const Request& request, std::ostream& out, const Budget& budget) {
  const std::string& command = request.command;
  const Format format = request.format;
  const std::string input = input_of(request);
  const auto notes_on = command == "frobenius" ? notes_on_generators
                        : command == "walk"    ? notes_on_walk
                                               : notes_on_steps;
  for (const auto& notes : {request.notes, notes_on(input)}) {
    for (const std::string& note : notes) budget.add_note(note);
  }
  if (command == "frobenius") {
    const std::vector<Integer> given = parse_generators(input);
    const Semigroup semigroup(given, request.frobenius_method);
    if (request.questions.ways && semigroup.generators().size() < given.size()) {
      budget.add_note("zeros and repeated generators are left out, so they add no ways");
    }
    return write(out, semigroup, request.questions, format, budget);
  }
  if (command == "walk")
    return write(out, follow(parse_walk(input), request.heights, budget), format);
  if (command == "tune") return write(out, tune(input, request.tuning, budget), format);
  if (answered_with_letters(request, input, out, budget)) return;
  const StepSet steps = parse_steps(input);
  if (command == "analyze") {
    write(out, analyze(steps, request.analyze, budget), format);
  } else if (command == "automaton" && (request.walk_class == WalkClass::excursions ||
                                        request.walk_class == WalkClass::meanders)) {
    write(out, build_views(steps, budget), format, request.automaton, budget);
  } else if (command == "automaton") {
    write(out, build_automaton(steps, budget), format, request.automaton, budget);
  } else if (command == "formula") {
    write(out,
          formula(steps, {request.walk_class, request.by_type, request.heights, request.stride},
                  budget),
          format);
  } else if (command == "equation") {
    write(out, equation(steps, request.algebraic, budget), format);
  } else if (command == "recurrence" && request.ode) {
    write(out, differential_equation(steps, request.algebraic, budget), format);
  } else if (command == "recurrence") {
    write(out, recurrence(steps, request.algebraic, budget), format);
  } else if (command == "asymptotics") {
    write(out, asymptotics(steps, request.asymptotic, budget), format);
  } else if (command == "report") {
    write_report(out, steps, request.report, budget);
  } else if (command == "sample") {
    const SampleOptions options{request.walk_class, request.count, request.simulation.seed,
                                request.heights};
    write(out, sample(steps, request.length, options, budget), format);
  } else if (command == "simulate") {
    write(out, simulate(steps, request.length, request.simulation, budget), format);
  } else {
    answer_series(request, steps, out, budget);
  }
}

}  // namespace nwalk::cli
