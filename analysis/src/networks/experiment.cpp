#include "analysis/src/networks/experiment.hpp"

#include <algorithm>

namespace nwalk::routing {
namespace {

constexpr long max_runs = 1'000'000'000;

const Network& valid(const Network& network, const FeasibilityOptions& options) {
  check(network);
  const Draws& draws = options.draws;
  if (draws.steps.empty() == (draws.protocols == 0)) {
    fail_input("say how nodes draw their functions: by --steps, or by --protocols{}",
               draws.steps.empty() ? "" : ", but not by both");
  }
  for (const auto& [name, value] : {std::pair("-p", draws.p), std::pair("--convert", draws.convert),
                                    std::pair("--encapsulate", draws.encapsulate),
                                    std::pair("--decapsulate", draws.decapsulate)}) {
    if (value && !draws.steps.empty())
      fail_input("{} goes with --protocols; with --steps, the weights say what is drawn", name);
    if (value && (*value < 0 || *value > 1)) fail_input("{} is a probability, from 0 to 1", name);
  }
  if (options.target && (*options.target < 0 || *options.target > 1))
    fail_input("the target is a probability, from 0 to 1");
  if (options.target && draws.p) fail_input("--target finds P, so it does not go with -p");
  if (options.runs < 1) fail_input("there must be at least one run");
  if (options.runs > max_runs) fail_limit("--runs is past the limit of 10^9");
  return network;
}

}  // namespace

Experiment::Experiment(const Network& own_network, const FeasibilityOptions& own_options,
                       const Budget& own_budget)
    : network(valid(own_network, own_options)),
      options(own_options),
      budget(own_budget),
      graph(network),
      pairs{{}, stack_bound(options.max_stack)} {
  if (options.from) pairs.ends[forward] = network.node_named(*options.from);
  if (options.to) pairs.ends[backward] = network.node_named(*options.to);
  const Draws& draws = options.draws;
  if (draws.steps.empty()) {
    for (const auto& own : {draws.convert, draws.encapsulate, draws.decapsulate}) {
      const std::optional<Rational>& given = own ? own : draws.p;
      weights.push_back(given ? MultiPoly(*given) : MultiPoly::monomial(1, first_letter));
      if (!given) letters = {"p"};
    }
  } else {
    for (const std::string& note : notes_on_structure(draws.steps)) budget.add_note(note);
    const ParametricSteps steps(draws.steps);
    refuse_rules(steps.unweighted(), "a network");
    if (steps.unweighted().plain().size() < steps.unweighted().size())
      fail_input("a network needs N-steps with different jumps; add up the weights of equal ones");
    letters = steps.parameters();
    if (letters.empty()) steps.at({});  // Refuses a negative weight.
    for (auto& [own_jumps, weight] : weighted_steps(steps)) {
      jumps.push_back(std::move(own_jumps));
      weights.push_back(std::move(weight));
    }
  }
  if (options.target && letters.size() != 1) {
    fail_input("--target solves for one unknown, but {}",
               !has_steps() ? "all three kinds of function have their probability"
               : letters.empty()
                   ? "no weight has a letter; write them as in '{-1}:p {1}:p {-1,1}:1-2p'"
                   : "the weights have " + joined(letters, ", "));
  }
  if (!network.functions.empty())
    budget.add_note("the functions in the file play no part, since each node draws its own");
}

Odds Experiment::odds(const Rational& value) const {
  Odds all;
  for (const MultiPoly& weight : weights) all.push_back(weight.as_poly(first_letter)(value));
  return all;
}

std::string Experiment::obstacle() const {
  const auto& [from, to] = pairs.ends;
  if (!from || !to || std::ranges::count(graph.reached(*from, forward), *to) > 0) return "";
  const bool is_directed = std::ranges::any_of(network.links, &Network::Link::directed);
  return fmt::format(
      fmt::runtime(is_directed ? "no path leads from {} to {} along the directed links"
                               : "{} and {} lie in different components of the graph"),
      in_quotes(network.nodes[*from].id), in_quotes(network.nodes[*to].id));
}

}  // namespace nwalk::routing
