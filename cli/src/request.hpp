// One command line, parsed.
#pragma once

#include <nwalk/nwalk.hpp>
#include <string>
#include <vector>

namespace nwalk::cli {

struct Request {
  /// Empty if the command line asked for help or the version; that text is then in `notice`.
  std::string command;
  std::string notice;

  std::vector<std::string> words;    ///< The input, or "-".
  std::vector<std::string> notes;    ///< On the options.
  std::vector<std::string> options;  ///< Those that the command has: -n, and long names.
  std::string input_file;
  std::string output_file;
  Format format = Format::text;
  bool has_format = false;  ///< Whether --format was given.
  Limits limits;
  bool quiet = false;

  WalkClass walk_class = WalkClass::bridges;
  Heights heights;
  Rules rules;
  std::string named_steps;  ///< The --steps of `walk`.
  long stride = 1;
  long offset = 0;
  std::string total;  ///< The statistic of --total or --of.
  std::optional<Rational> at;
  ValueOptions value;
  long length = 20;
  long count = 1;
  SeriesOptions series;
  bool last = false;
  bool by_range = false;
  bool by_type = false;
  bool ode = false;
  bool resume = false;
  bool limit = false;
  AlgebraicOptions algebraic;
  AsymptoticOptions asymptotic;
  TuneOptions tuning;
  SimulationOptions simulation;
  ReportOptions report;
  AnalyzeOptions analyze;
  AutomatonStyle automaton;
  SemigroupQuestions questions;
  FrobeniusMethod frobenius_method = FrobeniusMethod::automatic;

  bool directed = false;
  RouteOptions route;
  GenerateOptions generation;
  std::string network_files;  ///< The -o of `generate`, which writes its files itself.
  Format network_format = Format::graphml;

  FormulaOptions formula() const { return {walk_class, by_type, heights, stride, offset, total}; }
};

/// The arguments do not include the program's name. `defaults` holds the values of the options that
/// are not given.
Request parse_request(std::vector<std::string> arguments, Request defaults = {});

/// What to ask instead, for those who would not wait; "" if there is nothing.
std::string cheaper_question(const Request& request);

/// Answers a request. Its notes go to the budget.
void answer(const Request& request, std::ostream& out, const Budget& budget);

}  // namespace nwalk::cli
