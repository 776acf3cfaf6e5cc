// Random networks, each with the record of how it was made.
#include <algorithm>

#include "analysis/src/networks/experiment.hpp"
#include "base/src/standing.hpp"
#include "networks/src/random/all_draws.hpp"
#include "networks/src/routes/decider.hpp"
#include "walks/src/random.hpp"

namespace nwalk::routing {
namespace {

/// The networks are other runs than those that found the target, so that they are a fair sample.
constexpr Word first_generated_run = Word{1} << 62;
/// After this many networks in a row without a route, the search for one stops.
constexpr long max_failures = 10'000'000;

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) ||
           std::string_view("_-./").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? R"('"'"')" : std::string(1, c);
  return word + "'";
}

/// As a decimal if that is exact and short.
std::string exact_text(const Rational& value) {
  const std::string decimal = short_decimal_text(value, 15);
  return rational_from_decimal(decimal) == value ? decimal : text_of(value);
}

std::string option_text(std::string_view name, const std::optional<Rational>& value) {
  return value ? fmt::format(" {} {}", name, exact_text(*value)) : "";
}

std::string draws_text(const Draws& draws) {
  if (!draws.steps.empty()) return "--steps " + shell_word(trimmed(plain_text(draws.steps)));
  return fmt::format("--protocols {}{}{}{}{}", draws.protocols, option_text("-p", draws.p),
                     option_text("--convert", draws.convert),
                     option_text("--encapsulate", draws.encapsulate),
                     option_text("--decapsulate", draws.decapsulate));
}

/// It lacks only the count.
std::string command_text(const Experiment& e, bool feasible) {
  const FeasibilityOptions& o = e.options;
  const Network& graph = e.network;
  std::string text =
      "nwalk generate " + (graph.source.empty() ? "GRAPH" : shell_word(graph.source));
  if (!graph.links.empty() && std::ranges::all_of(graph.links, &Network::Link::directed))
    text += " --directed";
  text += " " + draws_text(o.draws);
  if (o.from) text += " --from " + shell_word(*o.from);
  if (o.to) text += " --to " + shell_word(*o.to);
  if (o.max_stack) text += fmt::format(" --max-stack {}", *o.max_stack);
  if (o.target) text += fmt::format("{} --runs {}", option_text("--target", o.target), o.runs);
  if (o.target && o.method != FeasibilityMethod::automatic)
    text += o.method == FeasibilityMethod::exact ? " --method exact" : " --method simulation";
  return text + (feasible ? " --feasible" : "") + fmt::format(" --seed {}", o.seed);
}

/// The value of the letter, if there is one.
Rational value_to_draw_at(const Experiment& e) {
  if (e.letters.empty()) return 0;
  if (!e.options.target) {
    fail_input("{}", e.has_steps() ? "to draw networks, give numbers for the letters, or --target"
                                   : "to draw networks, give -p or --target");
  }
  const Feasibility found = feasibility(e.network, e.options, e.budget);
  if (found.solutions.empty()) fail_input("the target cannot be reached: {}", found.reason);
  if (found.solutions.size() > 1) {
    e.budget.add_note(fmt::format("{} values of {} give the target, and the least was taken",
                                  found.solutions.size(), found.parameter));
  }
  return found.solutions[0].value;
}

/// Refuses to look for a route that no draw has.
void require_a_chance(const Experiment& e, const Law& law, const Odds& odds) {
  if (e.pairs.count(e.graph) < 1) fail_input("a route needs at least two nodes");
  if (const std::string obstacle = e.obstacle(); !obstacle.empty())
    fail_input("no network has a route: {}", obstacle);
  std::vector<bool> possible;
  for (const Rational& weight : odds) {
    if (!e.has_steps()) possible.push_back(weight != 1);
    possible.push_back(weight != 0);
  }
  const Choices choices(law, possible);
  const Scene fullest{e.graph, static_cast<int>(law.protocols.size()), law.rewrites,
                      [&](int, int) -> std::span<const int> { return choices.possible_functions; }};
  if (choices.possible_functions.empty() ||
      (e.pairs.count(e.graph) == 1 &&
       !Decider(fullest, e.budget).has_route(e.pairs.trip(0, e.graph, law)))) {
    fail_input("no network has a route, even if each node has every function that it can draw");
  }
}

/// The graph with the law's functions, of which no node has one yet.
Network bare(const Network& graph, const Law& law) {
  Network network = graph;
  network.protocols = law.table.protocols;
  network.functions = law.table.functions;
  for (Network::Node& node : network.nodes) node.accepts.reset();
  for (Network::Link& link : network.links) link.functions.reset();
  std::erase_if(network.attributes, [](const auto& a) { return a.name.starts_with("nwalk_"); });
  network.source.clear();
  return network;
}

}  // namespace
}  // namespace nwalk::routing

namespace nwalk {

void for_each_network(const Network& graph, const GenerateOptions& options,
                      const std::function<void(const Network&)>& visit, const Budget& budget) {
  using namespace routing;
  using Type = Network::Attribute::Type;
  const Standing standing(&budget);
  const FeasibilityOptions& question = options.question;
  if (options.count < 1) fail_input("there must be at least one network");
  const Experiment e(graph, question, budget);
  const Law law = e.law();
  const Rational value = value_to_draw_at(e);
  const Odds odds = e.odds(value);
  if (options.feasible) require_a_chance(e, law, odds);

  Network network = bare(graph, law);
  const auto record = [&](const std::string& name, std::string text, Type type = Type::text) {
    network.attributes.push_back({"nwalk_" + name, std::move(text), type});
  };
  Draws drawn = question.draws;
  if (question.target && !e.has_steps()) drawn.p = value;
  record("format", text_of(file_format), Type::integer);
  record("graph", graph.source);
  record("draws",
         draws_text(drawn) + (e.has_steps() && question.target
                                  ? fmt::format(" at {} = {}", e.letters[0], exact_text(value))
                                  : ""));
  if (question.target) record("value", exact_text(value));
  const std::size_t common = network.attributes.size();

  Draw draw(e.graph, law);
  draw.set(odds);
  Decider decider(draw.scene, budget);
  Word run = first_generated_run;
  for (long number = 1, failures = 0; number <= options.count;) {
    budget.report("networks", real(number - 1) / real(options.count));
    const Word state = state_of_run(question.seed, run++);
    draw.start(state);
    const Trip trip = e.pairs.random_trip(state, e.graph, law);
    if (options.feasible && !decider.has_route(trip)) {
      if (++failures == max_failures)
        fail_limit("none of 10^7 networks in a row had a route; raise the probabilities");
      continue;
    }
    for (int node = 0; node < e.graph.size(); ++node) {
      const std::span<const int> functions = draw.functions(node);
      network.nodes[node].functions.assign(functions.begin(), functions.end());
    }
    network.attributes.resize(common);
    record("run", fmt::format("seed {}, network {}{}", question.seed, number,
                              options.feasible ? ", feasible" : ""));
    for (const Direction d : {routing::forward, backward}) {
      if (options.feasible || e.pairs.ends[d])
        record(d == backward ? "to" : "from", graph.nodes[trip.ends[d]].id);
    }
    record("command", fmt::format("{} --count {}", command_text(e, options.feasible), number++));
    visit(network);
    failures = 0;
  }
}

std::vector<Network> generate(const Network& graph, const GenerateOptions& options,
                              const Budget& budget) {
  const double bytes = real(sizeof(Network::Node) * graph.nodes.size() +
                            (sizeof(Network::Link) + 64) * graph.links.size() + 2000);
  budget.require_memory(bytes * real(options.count), "the networks");
  std::vector<Network> all;
  for_each_network(
      graph, options, [&](const Network& next) { all.push_back(next); }, budget);
  return all;
}

}  // namespace nwalk
