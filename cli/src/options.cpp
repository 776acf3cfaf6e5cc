// The commands and their options.
#include "cli/src/command.hpp"
#include "cli/src/networks.hpp"

namespace nwalk::cli {
namespace {

constexpr const char* steps_help =
    "N-steps in quotes, such as '{-1},{1}:2,{-1,1}' or motzkin; - reads stdin.\n"
    "dyck and motzkin are not the classical walks: they have every N-step within {-1,1} and\n"
    "{-1,0,1}. For ordinary steps write 'classical(-1,0,1)'. Names and lengths are written\n"
    "'U={1} D={-1} H={0}@2', or 'plane((1,1),(1,-1),(2,0))'.";
const std::string mathematics = "latex, sage, maple, mathematica, gp";

void add_commands(CLI::App& app, Request& r) {
  const auto on_steps = [&](Text name, Text summary, Text formats) {
    return Command(app, r, name, summary, "STEPS", steps_help, "text (default), json" + formats);
  };
  on_steps("analyze", "One screen: types, first terms, equation, asymptotics", "")
      .walk_class()
      .count("-n,--length", r.analyze.length, 0, "The last length of the first terms (10)")
      .part_limit(r.analyze.seconds_per_part, "The time for each part (3)")
      .heights()
      .rules();
  on_steps("automaton", "The types and their grammar, the views of the excursions, or the rules",
           ", latex, dot, svg")
      .walk_class()
      .flag("--verify", r.automaton.verify, "Check the automaton, for all lengths")
      .count("--max-drawn", r.automaton.max_drawn, 0, "Summarize a picture of more states (16)")
      .rules();
  on_steps("series", "The exact terms a(0) ... a(N)", ", csv, bfile, " + mathematics)
      .walk_class()
      .count("-n,--length", r.length, 0, "The last length (20)")
      .stride()
      .total()
      .heights()
      .value("--mod", "P", "Give residues modulo P",
             [&](Text v) {
               r.series.modulus = integer_value("--mod", v);
               if (r.series.modulus < 2) fail_input("--mod must be at least 2");
             })
      .flag("--probability", r.series.probability, "Divide by the total weight of each length")
      .count("--digits", r.series.digits, 1, "Give decimals of N significant digits")
      .flag("--last", r.last, "Give a(N) alone")
      .flag("--by-range", r.by_range, "Split length N by least and greatest reachable point")
      .value("--method", "NAME", "auto (default), stepping, kernel",
             [&](Text v) { r.series.method = parse_series_method(v); })
      .rules();
  on_steps("formula", "The generating function in closed form", ", " + mathematics)
      .walk_class()
      .flag("--by-type", r.by_type, "Also the bridges of each type")
      .flag("--by-range", r.by_range, "Mark the least reachable point by x, and the greatest by y")
      .number("--at", "T", r.at, "The sum of the series at T")
      .flag("--probability", r.value.probability, "With --at: of the probabilities")
      .count("--digits", r.value.digits, 1, "With --at (20)")
      .stride()
      .total()
      .heights()
      .rules();
  on_steps("equation", "The minimal polynomial of that function", ", " + mathematics)
      .walk_class()
      .guess_terms()
      .stride()
      .total()
      .heights()
      .rules();
  on_steps("recurrence", "A recurrence for the terms", ", " + mathematics)
      .walk_class()
      .flag("--ode", r.ode, "Give a differential equation instead")
      .flag("--least-order", r.algebraic.least_order,
            "The lowest order that can be found, at any size")
      .guess_terms()
      .stride()
      .total()
      .heights()
      .rules();
  on_steps("asymptotics", "The leading terms of a(n)", ", " + mathematics)
      .walk_class()
      .count("--terms", r.asymptotic.terms, 1, "(2)")
      .count("--digits", r.asymptotic.digits, 1, "(20)")
      .flag("--probability", r.asymptotic.probability, "Divide by the total weight; give the limit")
      .flag("--mean", r.asymptotic.mean,
            "With --total: the leading term of the mean over the class")
      .count("--guess-terms", r.asymptotic.guess_terms, 1, "Has no effect")
      .part_limit(r.asymptotic.seconds_for_lower_terms,
                  "The time for the terms after the leading one (8)")
      .stride()
      .total()
      .heights()
      .rules();
  on_steps("lifetime", "Whether, how and when a random N-walk stops being a meander", "")
      .count("--digits", r.value.digits, 1, "(20)")
      .heights();
  on_steps("distribution", "A statistic over the N-walks of one length", ", csv, svg")
      .value("--of", "STATISTIC", statistics_help, [&](Text v) { r.total = v; })
      .required("--of")
      .walk_class()
      .count("-n,--length", r.length, 0, "The length of the N-walks (20)")
      .flag("--probability", r.series.probability, "Divide by the total weight of that length")
      .heights()
      .rules();
  Command(app, r, "tune", "The weights that give a chosen probability", "STEPS",
          "N-steps with weights in p, such as '{-1}:p {1}:p {-1,1}:1-2p'", "text (default), json")
      .walk_class()
      .value("--target", "P", "The probability to reach",
             [&](Text v) { r.tuning.target = rational_value("--target", v); })
      .required("--target")
      .value("-n,--length", "N", "The length of the N-walks",
             [&](Text v) { r.tuning.length = count_value("-n", v, 0); })
      .flag("--limit", r.limit, "The limit for long N-walks (the default without -n)")
      .exclusive("--limit", "-n")
      .count("--digits", r.tuning.digits, 1, "(12)")
      .part_limit(r.tuning.seconds_for_proof, "The time for ruling out other solutions (10)")
      .heights();
  Command(app, r, "walk", "One N-walk: reachable points, classes and witnesses", "WALK",
          "N-steps in order, such as '{1},{-1,1},{-1}'; - reads stdin", "text (default), json, svg")
      .value("--steps", "STEPS", "Named N-steps, so that the walk may be a word such as UUDD",
             [&](Text v) { r.named_steps = v; })
      .heights();
  on_steps("simulate", "Monte Carlo estimates of the three probabilities", "")
      .count("-n,--length", r.length, 0, "The length of the N-walks (20)")
      .count("--runs", r.simulation.runs, 1, "(100000)")
      .seed()
      .heights()
      .rules();
  on_steps("sample", "Random N-walks of a class, in proportion to their weight", "")
      .walk_class()
      .count("-n,--length", r.length, 0, "The length of the N-walks (20)")
      .count("--count", r.count, 1, "How many (1)")
      .seed()
      .heights()
      .rules();
  Command(app, r, "frobenius", "The Frobenius number of some integers", "GENERATORS",
          "positive integers, such as 6 9 20, 7^6 or 6..11; - reads stdin", "text (default), json")
      .flag("--apery", r.questions.apery, "The Apery set of the least generator, by residue")
      .value("--apery-of", "M", "The Apery set of the element M, by residue modulo M",
             [&](Text v) { r.questions.apery_of = integer_value("--apery-of", v); })
      .exclusive("--apery", "--apery-of")
      .flag("--gaps", r.questions.gaps, "The positive integers that are not sums")
      .flag("--genus", r.questions.genus, "The number of gaps")
      .flag("--gap-sum", r.questions.gap_sum, "The sum of the gaps")
      .flag("--pseudo", r.questions.pseudo_frobenius, "The pseudo-Frobenius numbers")
      .value("--ways", "M", "The number of ways to write M as a sum of generators",
             [&](Text v) { r.questions.ways = integer_value("--ways", v); })
      .flag("--repeats", r.questions.repeats, "For --ways, tell equal generators apart")
      .flag("--minimal", r.questions.minimal, "The minimal generators")
      .value("--represent", "M", "Write M as a sum of generators",
             [&](Text v) { r.questions.represent = integer_value("--represent", v); })
      .value("--method", "NAME", "auto (default), formula, rodseth, sieve, table, lattice",
             [&](Text v) { r.frobenius_method = parse_frobenius_method(v); });
  Command(app, r, "report", "One HTML page: structure, terms, formulas and plots", "STEPS",
          steps_help, "html")
      .count("-n,--length", r.report.length, 1, "The last length in the plots (100)")
      .count("--runs", r.report.runs, 1, "For each simulated length (20000)")
      .part_limit(r.report.seconds_per_part, "The time for each part (10)")
      .heights();
  add_network_commands(app, r);
  Command(app, r, "batch", "A command for each line of a file, a JSON line for each answer", "FILE",
          "lines such as: series motzkin -n 5; - reads stdin. The limits hold for each line",
          "json")
      .flag("--resume", r.resume, "Go on where the file of -o ends");
}

/// For `nwalk --help`, which lists the groups in the order of their first commands.
void group_commands(CLI::App& app) {
  const std::map<std::string, std::string> groups{
      {"Overviews", "analyze report"},
      {"Structure", "automaton walk frobenius"},
      {"Counting", "series formula equation recurrence asymptotics"},
      {"Random walks", "lifetime distribution tune simulate sample"},
      {"Networks", "route feasibility generate"},
      {"Many questions", "batch"}};
  for (const auto& [group, commands] : groups) {
    for (const std::string_view name : split(commands, " "))
      app.get_subcommand(std::string(name))->group(group);
  }
}

void check_the_options_of_a_value(const CLI::App& formula) {
  const bool has_a_point = formula.count("--at") > 0;
  for (const char* option : {"--probability", "--digits"}) {
    if (formula.count(option) > 0 && !has_a_point) fail_input("in formula, {} needs --at", option);
  }
  for (const char* option : {"--by-type", "--by-range", "--stride", "--offset"}) {
    if (formula.count(option) > 0 && has_a_point) fail_input("--at does not go with {}", option);
  }
}

bool looks_like_option(Text word) {
  return word.size() > 1 && word[0] == '-' && (word[1] == '-' || is_letter(word[1]));
}

}  // namespace

Request parse_request(std::vector<std::string> arguments, Request defaults) {
  const Format default_format = defaults.format;
  Request request = std::move(defaults);
  CLI::App app("nwalk: exact enumeration of nondeterministic walks", "nwalk");
  app.footer(
      "`nwalk COMMAND --help` lists the options of a command.\n"
      "The sets dyck and motzkin are not the classical walks; for those write "
      "'classical(-1,0,1)'.");
  app.require_subcommand(0, 1);
  add_commands(app, request);
  group_commands(app);
  if (std::ranges::find(arguments, "--version") != arguments.end()) {
    request.notice = fmt::format("nwalk {}\n", version());
    return request;
  }
  if (!arguments.empty() && arguments[0] == "help") {
    arguments.erase(arguments.begin());
    if (arguments == std::vector<std::string>{"help"}) arguments.clear();
    arguments.emplace_back("--help");
  }
  const auto commands = app.get_subcommands([](const CLI::App*) { return true; });
  const std::string first = arguments.empty() ? "" : arguments[0];
  if (first != "-h" && first != "--help" &&
      std::ranges::none_of(commands, [&](const CLI::App* c) { return c->get_name() == first; })) {
    fail_input("{}; the commands are {}. Try: nwalk analyze motzkin",
               arguments.empty() ? "no command was given" : in_quotes(first) + " is not a command",
               joined(commands, ", ", [](const CLI::App* c) { return c->get_name(); }));
  }
  request.notes = notes_on_flags(arguments);
  for (std::size_t i = 1; i < arguments.size(); ++i) {  // It would pass for an option.
    if (arguments[i - 1] == "--floor" && lower_case(arguments[i]).starts_with("-inf"))
      arguments[i] = "none";
  }
  try {
    std::ranges::reverse(arguments);
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    request.command.clear();
    request.notice = app.help();
    return request;
  } catch (const CLI::ParseError& error) {
    fail_input("{}; see `nwalk {} --help`", error.what(), first);
  }
  for (const CLI::Option* option : app.get_subcommand(first)->get_options())
    request.options.push_back(option->check_sname("n") ? "-n" : option->get_name());
  request.words = app.remaining(true);
  std::erase(request.words, "--");
  if (const auto odd = std::ranges::find_if(request.words, looks_like_option);
      odd != request.words.end()) {
    fail_input("{} has no option {}; see `nwalk {} --help`", first, in_quotes(*odd), first);
  }
  request.asymptotic.walk_class = request.tuning.walk_class = request.walk_class;
  request.series.stride = request.algebraic.stride = request.asymptotic.stride = request.stride;
  request.series.offset = request.algebraic.offset = request.asymptotic.offset = request.offset;
  request.series.total = request.algebraic.total = request.asymptotic.total = request.total;
  if (first == "formula") check_the_options_of_a_value(*app.get_subcommand(first));
  for (Heights* heights :
       {&request.series.heights, &request.algebraic.heights, &request.asymptotic.heights,
        &request.tuning.heights, &request.simulation.heights, &request.report.heights,
        &request.analyze.heights}) {
    *heights = request.heights;
  }
  if (request.command == "generate") choose_network_files(request, default_format);
  request.algebraic.walk_class = request.walk_class;
  request.series.walk_class = request.analyze.walk_class = request.walk_class;
  return request;
}

}  // namespace nwalk::cli
