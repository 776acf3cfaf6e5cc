// Exact probabilities: by the excursions on a directed path, and else by all draws.
#include <algorithm>
#include <numeric>

#include "analysis/src/networks/experiment.hpp"
#include "networks/src/random/all_draws.hpp"

namespace nwalk::routing {
namespace {

/// log2 of the most draws that are gone through unasked.
constexpr double automatic_bits = 24;
/// Past this many pairs, a graph has too many nodes for all draws, unless there is only one.
constexpr long most_pairs = 100'000;

class ByAllDraws : public Exact {
 public:
  ByAllDraws(const Experiment& e, const Law& law, const Choices& choices,
             const std::vector<MultiPoly>& outcome_weights) {
    const Branches branches = feasible_branches(e.graph, law, choices, e.pairs, e.budget);
    const MultiPoly total =
        e.has_steps() ? std::accumulate(e.weights.begin(), e.weights.end(), MultiPoly()) : 1;
    if (total.is_zero()) fail_input("the weights add up to 0");
    std::vector<MultiPoly> by_depth(1);
    for (const auto& [outcomes, count] : branches) {
      MultiPoly weight = count;
      for (std::size_t i = 0; i < outcomes.size(); ++i)
        weight *= power(outcome_weights[i], outcomes[i]);
      const std::size_t depth = std::accumulate(outcomes.begin(), outcomes.end(), 0);
      by_depth.resize(std::max(by_depth.size(), depth + 1));
      by_depth[depth] += weight;
    }
    for (const MultiPoly& sum : by_depth) top_ = top_ * total + sum;
    bottom_ = power(total, std::ssize(by_depth) - 1) * e.pairs.count(e.graph);
  }

  Rational at(const Rational& value) const override {
    return top_.as_poly(first_letter)(value) / bottom_.as_poly(first_letter)(value);
  }
  std::pair<MultiPoly, MultiPoly> quotient() const override { return {top_, bottom_}; }

 private:
  MultiPoly top_;
  MultiPoly bottom_;
};

/// How many of the pairs are joined by a directed path of each length, with no other way.
using Distances = std::map<long, long>;

/// The nodes from `start` on, as long as each leads to just one node that is `relevant`. Nothing if
/// they branch or come round.
template <class Relevant>
std::optional<std::vector<int>> chain_from(const Graph& graph, int start, Relevant relevant) {
  std::vector<int> chain{start};
  for (std::size_t i = 0; i < chain.size(); ++i) {
    for (const Arc& arc : graph.arcs(chain[i], forward)) {
      if (!relevant(arc.node)) continue;
      if (i + 1 == chain.size()) chain.push_back(arc.node);
      if (arc.node != chain.back() || std::ssize(chain) > graph.size()) return std::nullopt;
    }
  }
  return chain;
}

std::optional<Distances> distances_on_a_path(const Graph& graph, const Pairs& pairs) {
  const auto& [from, to] = pairs.ends;
  if (from && to) {
    std::vector<bool> leads_there(graph.size());
    for (const int node : graph.reached(*to, backward)) leads_there[node] = true;
    const auto chain = chain_from(graph, *from, [&](int node) { return leads_there[node]; });
    if (!chain || chain->size() == 1) return std::nullopt;
    return Distances{{std::ssize(*chain) - 1, 1}};
  }
  int first = 0;
  while (first + 1 < graph.size() && !graph.arcs(first, backward).empty()) ++first;
  const auto chain = chain_from(graph, first, [](int) { return true; });
  if (!chain || std::ssize(*chain) != graph.size()) return std::nullopt;
  const long nodes = graph.size();
  const long place = std::ranges::find(*chain, from.value_or(to.value_or(0))) - chain->begin();
  const long longest = from ? nodes - 1 - place : to ? place : nodes - 1;
  Distances distances{{0, 0}};
  for (long length = 1; length <= longest; ++length)
    distances[length] = from || to ? 1 : nodes - length;
  return distances;
}

/// A route on a directed path is an N-excursion, and the stack is one higher than the walk.
class ByExcursions : public Exact {
 public:
  ByExcursions(const Experiment& e, Distances distances)
      : experiment_(e), distances_(std::move(distances)) {
    if (e.pairs.max_stack <= max_height) heights_.ceiling = e.pairs.max_stack - 1;
    for (std::size_t s = 0; s < e.jumps.size(); ++s) {
      steps_.emplace_back(e.jumps[s], e.weights[s]);
      total_ += e.weights[s];
    }
    if (e.has_steps()) return;
    // With one protocol, the functions of a node are a subset of the jumps 0, 1 and -1.
    total_ = 1;
    for (int subset = 1; subset < 8; ++subset) {
      auto& [jumps, weight] = steps_.emplace_back(Jumps(), 1);
      for (const auto& [kind, jump] : {std::pair(2, -1), std::pair(0, 0), std::pair(1, 1)}) {
        const bool has = (subset >> kind & 1) != 0;
        if (has) jumps.push_back(jump);
        weight *= has ? e.weights[kind] : MultiPoly(1) - e.weights[kind];
      }
    }
    std::erase_if(steps_, [](const auto& step) { return step.second.is_zero(); });
  }

  Rational at(const Rational& value) const override {
    const Rational total = total_.as_poly(first_letter)(value);
    std::vector<Step> steps;
    for (const auto& [jumps, weight] : steps_)
      steps.push_back({jumps, weight.as_poly(first_letter)(value) / total});
    if (std::ranges::all_of(steps, [](const Step& step) { return step.weight == 0; })) return 0;
    const SeriesOptions options{.walk_class = WalkClass::excursions, .heights = heights_};
    const Budget& budget = experiment_.budget;
    Rational sum = 0;
    if (distances_.size() == 1) {
      sum = distances_.begin()->second * term(StepSet(steps), length(), options, budget);
    } else {
      const auto add = [&](long n, const Rational& term) { sum += distances_.at(n) * term; };
      for_each_term(StepSet(steps), length(), options, add, budget);
    }
    return sum / experiment_.pairs.count(experiment_.graph);
  }

  std::pair<MultiPoly, MultiPoly> quotient() const override {
    if (total_.is_zero()) fail_input("the weights add up to 0");
    const std::vector<MultiPoly> terms = letter_terms(
        LetterQuestion(steps_, WalkClass::excursions, heights_, experiment_.budget, {length()}),
        length());
    MultiPoly top;
    for (long n = 0; n <= length(); ++n) {
      top *= total_;
      if (distances_.contains(n)) top += terms[n] * distances_.at(n);
    }
    return {top, power(total_, length()) * experiment_.pairs.count(experiment_.graph)};
  }

  long length() const override { return distances_.rbegin()->first; }

 private:
  const Experiment& experiment_;
  Distances distances_;
  Heights heights_;
  WeightedSteps steps_;
  MultiPoly total_;
};

/// The most nodes that matter to one pair, or a bound if there are many pairs.
long most_nodes_that_matter(const Experiment& e, const Law& law, double bits_of_a_node) {
  const long pairs = e.pairs.count(e.graph);
  if (pairs > 1 && pairs * e.graph.size() > 100 * most_pairs) return e.graph.size();
  long most = 0;
  for (long i = 0; i < pairs && real(most) * bits_of_a_node <= most_bits; ++i)
    most =
        std::max(most, std::ssize(nodes_that_matter(e.graph, e.pairs.trip(i, e.graph, law).ends)));
  return most;
}

}  // namespace

std::unique_ptr<Exact> exact_probability(const Experiment& e) {
  const FeasibilityMethod method = e.options.method;
  const bool needs_exact = e.has_steps() && !e.letters.empty() && !e.options.target;
  if (method == FeasibilityMethod::simulation) {
    if (needs_exact) fail_input("a simulation needs numbers for the letters, or --target");
    return nullptr;
  }
  if (e.has_steps() || e.options.draws.protocols == 1) {
    if (auto distances = distances_on_a_path(e.graph, e.pairs))
      return std::make_unique<ByExcursions>(e, std::move(*distances));
  }
  std::vector<MultiPoly> outcome_weights;
  for (const MultiPoly& weight : e.weights) {
    if (!e.has_steps()) outcome_weights.push_back(MultiPoly(1) - weight);
    outcome_weights.push_back(weight);
  }
  std::vector<bool> possible;
  possible.reserve(outcome_weights.size());
  for (const MultiPoly& weight : outcome_weights) possible.push_back(!weight.is_zero());
  const Law law = e.law();
  const Choices choices(law, possible);
  const double bits = choices.bits() * real(most_nodes_that_matter(e, law, choices.bits()));
  const bool has_few_pairs = e.pairs.count(e.graph) <= most_pairs;
  if (has_few_pairs &&
      bits <= (method == FeasibilityMethod::exact ? most_bits : automatic_bits + 1e-9))
    return std::make_unique<ByAllDraws>(e, law, choices, outcome_weights);
  if (method == FeasibilityMethod::exact) {
    fail_limit("an exact answer is past the limit of {}",
               has_few_pairs ? "2^200 draws" : "100,000 pairs of nodes");
  }
  if (needs_exact) {
    fail_limit(
        "an answer in letters must go through all draws, and they are past the limit of 2^24; give "
        "numbers or --target, or try --method exact");
  }
  return nullptr;
}

}  // namespace nwalk::routing
