// The probability of a route: one value, a formula, a curve, or the solutions for a target.
#include <array>

#include "analysis/src/networks/experiment.hpp"
#include "base/src/standing.hpp"
#include "networks/src/random/trials.hpp"
#include "walks/src/random.hpp"

namespace nwalk::routing {
namespace {

constexpr long curve_steps = 50;
/// On a longer path, a curve comes without its polynomial.
constexpr long max_length_of_a_polynomial = 30;

void give_quotient(const Experiment& e, const Exact& exact, Feasibility& result) {
  const auto [top, bottom] = exact.quotient();
  const MultiPoly common = top.is_zero() ? bottom : gcd(top, bottom);
  const MultiPoly lowest = (bottom / common).primitive();
  const Names names(e.letters);
  result.numerator = names(top / (bottom / lowest));
  result.denominator = names(lowest);
}

void answer_exactly(const Experiment& e, const Exact& exact, Feasibility& result) {
  if (e.letters.empty()) {
    result.probability = exact.at(0);
    return;
  }
  if (e.has_steps() || exact.length() <= max_length_of_a_polynomial)
    give_quotient(e, exact, result);
  for (long i = 0; !e.has_steps() && i <= curve_steps; ++i)
    result.curve.push_back({ratio(i, curve_steps), exact.at(ratio(i, curve_steps))});
}

/// The middle first, so that each run is asked about log2(curve_steps) times.
void estimate_curve(Thresholds& thresholds, long first, long last, Feasibility& result) {
  if (first > last) return;
  const long middle = (first + last) / 2;
  const long hits = thresholds.hits(Thresholds::grid / curve_steps * middle);
  result.curve[middle] = {ratio(middle, curve_steps), {}, wilson(hits, result.runs)};
  estimate_curve(thresholds, first, middle - 1, result);
  estimate_curve(thresholds, middle + 1, last, result);
}

void answer_by_simulation(const Experiment& e, Feasibility& result) {
  const Law law = e.law();
  Trials trials(e.graph, law, e.pairs, result.seed, e.budget);
  if (e.letters.empty()) {
    result.estimate = wilson(trials.hits(e.odds(), result.runs), result.runs);
    return;
  }
  Thresholds thresholds(trials, result.runs, [&](const Rational& p) { return e.odds(p); });
  result.curve.resize(curve_steps + 1);
  estimate_curve(thresholds, 0, curve_steps, result);
}

}  // namespace
}  // namespace nwalk::routing

namespace nwalk {

FeasibilityMethod parse_feasibility_method(std::string_view name) {
  constexpr std::array<std::string_view, 3> names{"auto", "exact", "simulation"};
  return static_cast<FeasibilityMethod>(index_of_name(name, names, "method"));
}

Feasibility feasibility(const Network& graph, const FeasibilityOptions& options,
                        const Budget& budget) {
  using namespace routing;
  const Standing standing(&budget);
  const Experiment e(graph, options, budget);
  if (e.pairs.count(e.graph) < 1) fail_input("a random pair needs at least two nodes");
  Feasibility result{
      .max_stack = options.max_stack, .seed = options.seed, .target = options.target};
  if (const auto from = e.pairs.ends[routing::forward]) result.from = graph.nodes[*from].id;
  if (const auto to = e.pairs.ends[backward]) result.to = graph.nodes[*to].id;
  if (!e.letters.empty() && (options.target || !e.has_steps())) result.parameter = e.letters[0];
  if (const std::string obstacle = e.obstacle(); !obstacle.empty() && !options.target)
    budget.add_note(obstacle);
  if (const std::unique_ptr<Exact> exact = exact_probability(e)) {
    (options.target ? solve_exactly : answer_exactly)(e, *exact, result);
    return result;
  }
  budget.require_memory(17 * real(options.runs), "the runs");
  result.status = Status::numerical;
  result.runs = options.runs;
  (options.target ? solve_by_simulation : answer_by_simulation)(e, result);
  return result;
}

}  // namespace nwalk
