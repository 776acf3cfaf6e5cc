#include "cli/src/networks.hpp"

#include <filesystem>
#include <sstream>

#include "cli/src/command.hpp"
#include "cli/src/files.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* graph_help =
    "a file (GraphML, GML, DOT, edge list, CSV, Pajek, link table, MNTG, JSON; - reads\n"
    "stdin), or in quotes path(N), cycle(N), grid(M,N), erdos-renyi(N,P), barabasi-albert(N,M)";

/// The first of each format is the one that nwalk gives.
const std::vector<std::pair<std::string, Format>> extensions{
    {".graphml", Format::graphml}, {".gml", Format::gml},   {".dot", Format::dot},
    {".json", Format::json},       {".txt", Format::table}, {".mntg", Format::mntg},
    {".xml", Format::graphml},     {".gv", Format::dot}};

std::optional<Format> format_of(const fs::path& path) {
  const std::string own = lower_case(path.extension().string());
  const auto found = std::ranges::find(extensions, own, &std::pair<std::string, Format>::first);
  return found == extensions.end() ? std::nullopt : std::optional(found->second);
}

/// FILE for one network. Several become FILE-1.EXT, ..., or go into a folder.
fs::path path_of_network(const Request& request, long number) {
  fs::path given = request.network_files;
  const long count = request.generation.count;
  const std::string padded = fmt::format("-{:0{}}", number, std::to_string(count).size());
  std::error_code failure;
  if (!fs::is_directory(given, failure) && given.has_filename()) {
    if (count == 1) return given;
    if (format_of(given))
      return given.parent_path() / (given.stem().string() + padded + given.extension().string());
  }
  fs::create_directories(given, failure);
  if (failure)
    fail_io("cannot make the folder {}: {}", in_quotes(given.string()), failure.message());
  const auto own = std::ranges::find(extensions, request.network_format,
                                     &std::pair<std::string, Format>::second);
  return given / ("network" + padded + own->first);
}

void write_networks(const Request& request, const Network& graph, const GenerateOptions& options,
                    std::ostream& out, const Budget& budget) {
  const bool is_list = request.network_files.empty() && options.count > 1;
  std::vector<std::string> paths;
  long number = 0;
  const auto write_one = [&](const Network& network) {
    std::ostringstream text;
    text.exceptions(std::ios::badbit);
    write(text, network, request.network_format, budget);
    ++number;
    if (is_list) {
      out << (number == 1 ? R"({"networks":[)" : ",") << trimmed(text.view());
    } else if (request.network_files.empty()) {
      out << text.view();
    } else {
      Output file(paths.emplace_back(path_of_network(request, number).string()));
      file.stream() << text.view();
      file.commit();
    }
  };
  for_each_network(graph, options, write_one, budget);
  if (is_list) out << "]}\n";
  if (!paths.empty() && request.format == Format::json) write_line(out, {{"files", paths}});
}

Command with_ends(Command command, Request& r, Text ends_help) {
  return command.text("--from", "NODE", r.route.from, "An id or a label" + ends_help)
      .text("--to", "NODE", r.route.to, "Likewise")
      .value("--max-stack", "H", "At most H protocols in the stack; 1 allows no tunnel (no bound)",
             [&r](Text v) { r.route.max_stack = count_value("--max-stack", v, 1); })
      .flag("--directed", r.directed, "Each link leads only from its first node to its second")
      .seed();
}

Command with_draws(Command command, Request& r) {
  FeasibilityOptions& question = r.generation.question;
  Draws& draws = question.draws;
  return command
      .value("--steps", "SET", "One protocol; each node draws an N-step, such as dyck",
             [&draws](Text v) { draws.steps = v; })
      .count("--protocols", draws.protocols, 1, "Each node draws each of the 3 N^2 functions")
      .number("-p", "P", draws.p, "With this probability")
      .number("--convert", "P", draws.convert, "In place of -p, for a>b")
      .number("--encapsulate", "P", draws.encapsulate, "For a+b")
      .number("--decapsulate", "P", draws.decapsulate, "For b-a")
      .number("--target", "Q", question.target, "Find the P, or the letter in SET, that gives Q")
      .count("--runs", question.runs, 1, "Of a simulation (10000)")
      .value("--method", "NAME", "auto (default), exact, simulation",
             [&question](Text v) { question.method = parse_feasibility_method(v); });
}

}  // namespace

void add_network_commands(CLI::App& app, Request& r) {
  with_ends(Command(app, r, "route", "Cheapest feasible routes through a network", "NETWORK",
                    graph_help, "text (default), json, csv, dot, svg"),
            r, " (all nodes)")
      .text("--send", "PROTOCOL", r.route.send, "The first protocol (any)")
      .text("--receive", "PROTOCOL", r.route.receive, "The last protocol (any that is accepted)");
  with_draws(
      with_ends(Command(app, r, "feasibility", "The probability of a route in a random network",
                        "GRAPH", graph_help, "text (default), json, csv, svg"),
                r, " (a random node)"),
      r);
  with_draws(
      with_ends(Command(app, r, "generate", "Random networks, for a given P or a target", "GRAPH",
                        graph_help, "graphml (default), gml, dot, json, table, mntg"),
                r, " (a random node)"),
      r)
      .count("--count", r.generation.count, 1, "How many; -o is then a folder, or NAME.EXT (1)")
      .flag("--feasible", r.generation.feasible, "Keep only networks with a route");
}

bool is_about_networks(const std::string& command) {
  return command == "route" || command == "feasibility" || command == "generate";
}

void choose_network_files(Request& request, Format default_format) {
  if (!is_standard_output(request.output_file))
    request.network_files = std::exchange(request.output_file, "");
  const bool to_files = !request.network_files.empty();
  request.network_format = request.has_format || (!to_files && default_format == Format::json)
                               ? request.format
                               : format_of(request.network_files).value_or(Format::graphml);
  if (to_files) request.format = default_format;
  if (!to_files && request.generation.count > 1 && request.network_format != Format::json)
    fail_input("several networks need -o with a folder or a file name, or --format json");
}

void answer_for_network(const Request& request, std::ostream& out, const Budget& budget) {
  if (request.words.empty() == request.input_file.empty()) {
    fail_input("{0} needs one {1}; see `nwalk {0} --help`", request.command,
               request.command == "route" ? "network" : "graph");
  }
  if (request.words.size() > 1 && !request.words.back().ends_with(')')) {
    fail_input(
        "{} takes one file, and {} is a second word; nodes go after --from and --to, in quotes if "
        "they have spaces",
        request.command, in_quotes(request.words[1]));
  }
  GenerateOptions options = request.generation;
  FeasibilityOptions& question = options.question;
  question.from = request.route.from;
  question.to = request.route.to;
  question.max_stack = request.route.max_stack;
  question.seed = request.simulation.seed;
  const bool has_curve = question.draws.steps.empty() && !question.draws.p && !question.target;
  if (request.command == "feasibility" && request.format == Format::svg && !has_curve)
    fail_input("only a curve has a picture; ask with --protocols, and without -p and --target");
  const Network network = read_network(request.input_file + joined(request.words, " "),
                                       {request.directed, question.seed}, budget);
  if (request.command == "generate") {
    write_networks(request, network, options, out, budget);
  } else if (request.command == "feasibility") {
    write(out, feasibility(network, question, budget), request.format);
  } else if (question.from && question.to) {
    write(out, route(network, request.route, budget), request.format, budget);
  } else {
    write_routes(out, network, request.route, request.format, budget);
  }
}

}  // namespace nwalk::cli
