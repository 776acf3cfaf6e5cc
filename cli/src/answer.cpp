// From a request to the library call that answers it.
#include "analysis/src/parameters/either.hpp"
#include "base/src/fail.hpp"
#include "base/src/standing.hpp"
#include "cli/src/input.hpp"
#include "cli/src/networks.hpp"
#include "walks/src/parser.hpp"

namespace nwalk::cli {
namespace {

/// The commands that take numbers or letters.
template <class Steps>
void answer_for_any_weights(const Request& request, const Steps& steps, std::ostream& out,
                            const Budget& budget) {
  const auto print = [&](const auto& found) { write(out, found, request.format); };
  if (request.command == "formula") {
    print(formula(steps, request.formula(), budget));
  } else if (request.command == "lifetime") {
    print(lifetime(steps, {request.heights, request.value.digits}, budget));
  } else if (request.command == "equation") {
    print(equation(steps, request.algebraic, budget));
  } else if (request.command == "asymptotics") {
    print(asymptotics(steps, request.asymptotic, budget));
  } else if constexpr (std::is_same_v<Steps, StepSet>) {
    (request.by_range ? write_ranges
     : request.last
         ? write_term
         : write_series)(out, steps, request.length, request.series, request.format, budget);
  } else if (request.by_range) {
    print(by_range(steps, request.length, request.series, budget));
  } else {
    print(request.last ? term(steps, request.length, request.series, budget)
                       : series(steps, request.length, request.series, budget));
  }
}

void answer_for_numbers(const Request& request, const StepSet& steps, std::ostream& out,
                        const Budget& budget) {
  const std::string& command = request.command;
  const Format format = request.format;
  if (command == "analyze") {
    write(out, analyze(steps, request.analyze, budget), format);
  } else if (command == "automaton" && (request.walk_class == WalkClass::excursions ||
                                        request.walk_class == WalkClass::meanders)) {
    write(out, build_views(steps, budget), format, request.automaton, budget);
  } else if (command == "automaton") {
    write(out, build_automaton(steps, budget), format, request.automaton, budget);
  } else if (command == "recurrence" && request.ode) {
    write(out, differential_equation(steps, request.algebraic, budget), format);
  } else if (command == "recurrence") {
    write(out, recurrence(steps, request.algebraic, budget), format);
  } else if (command == "formula") {
    const ValueOptions options{request.walk_class,        request.at.value_or(0),
                               request.value.probability, request.value.digits,
                               request.heights,           request.total};
    write(out, series_value(steps, options, budget), format);
  } else if (command == "distribution") {
    const DistributionOptions options{request.walk_class, request.series.probability,
                                      request.heights};
    write(out, distribution(steps, request.total, request.length, options, budget), format);
  } else if (command == "report") {
    write_report(out, steps, request.report, budget);
  } else if (command == "sample") {
    const SampleOptions options{request.walk_class, request.count, request.simulation.seed,
                                request.heights};
    write(out, sample(steps, request.length, options, budget), format);
  } else {
    write(out, simulate(steps, request.length, request.simulation, budget), format);
  }
}

}  // namespace

void answer(const Request& request, std::ostream& out, const Budget& budget) {
  const Standing standing(&budget);
  const std::string& command = request.command;
  const Format format = request.format;
  for (const std::string& note : request.notes) budget.add_note(note);
  if (is_about_networks(command)) return answer_for_network(request, out, budget);
  const std::string input = input_of(request);
  const auto notes_on = command == "frobenius"   ? notes_on_generators
                        : command == "walk"      ? notes_on_walk
                        : command == "automaton" ? notes_on_structure
                                                 : notes_on_steps;
  try {
    if (request.named_steps.empty()) {
      for (const std::string& note : notes_on(input)) budget.add_note(note);
    }
  } catch (const Error&) {
    refuse_stray_words(request, notes_on);
    throw;
  }
  if (command == "frobenius") {
    write(out, Semigroup(parse_generators(input), request.frobenius_method), request.questions,
          format, budget);
  } else if (command == "automaton" &&
             ParametricSteps(input, request.rules).unweighted().has_rules()) {
    if (request.automaton.verify) fail_input("--verify does not go with rules or lengths");
    write(out, build_rule_automaton(ParametricSteps(input, request.rules), budget), format, budget);
  } else if (command == "walk") {
    write(out, follow_named(parse_named_walk(input, request.named_steps), request.heights, budget),
          format);
  } else if (command == "tune") {
    write(out, tune(input, request.tuning, budget), format);
  } else if (command == "formula" && request.by_range) {
    write(out, formula_by_range(ParametricSteps(input, request.rules), request.formula(), budget),
          format);
  } else if (command == "series" || (command == "formula" && !request.at) ||
             command == "lifetime" || command == "equation" || command == "asymptotics") {
    std::visit([&](const auto& steps) { answer_for_any_weights(request, steps, out, budget); },
               numbers_or_letters(input, request.rules));
  } else {
    answer_for_numbers(request, parse_steps(input, request.rules), out, budget);
  }
}

}  // namespace nwalk::cli
