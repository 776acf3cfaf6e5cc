#include "networks/src/random/all_draws.hpp"

#include <mutex>

#include "base/src/parallel.hpp"
#include "networks/src/routes/decider.hpp"

namespace nwalk::routing {
namespace {

/// The tree of a trip is cut into about this many tasks.
constexpr long tasks_of_a_tree = 200;

class ChoiceTree {
 public:
  ChoiceTree(const Graph& graph, const Law& law, const Choices& choices, Trip trip,
             const Budget& budget)
      : choices_(choices),
        trip_(std::move(trip)),
        nodes_(nodes_that_matter(graph, trip_.ends)),
        bounds_{Functions(graph.size()), Functions(graph.size())},
        scene_{graph, static_cast<int>(law.protocols.size()), law.rewrites,
               [this](int node, int /*link*/) -> std::span<const int> {
                 return bounds_[side_][node];
               }},
        decider_(scene_, budget),
        outcomes_(choices.outcomes),
        budget_(budget) {
    for (const int node : nodes_) {
      bounds_[sure][node] = choices.sure;
      bounds_[possible][node] = choices.possible_functions;
    }
  }

  /// The task's number fixes the first choices, as digits. Those of a tree that has fewer are 0.
  Branches run(long task, long tasks) {
    long depth = 0;
    for (; tasks > 1 && depth < choice_count(); ++depth) {
      const long options = std::ssize(choice(depth));
      choose(depth, choice(depth)[task % options]);
      task /= options;
      tasks /= options;
    }
    if (task == 0) branch(depth, {true, true});
    return std::move(found_);
  }

 private:
  enum Side { sure, possible };
  using Functions = std::vector<std::vector<int>>;

  long choice_count() const { return std::ssize(nodes_) * std::ssize(choices_.open); }
  int node_of(long depth) const { return nodes_[depth / choices_.open.size()]; }
  const std::vector<Choices::Option>& choice(long depth) const {
    return choices_.open[depth % choices_.open.size()];
  }

  void choose(long depth, const Choices::Option& chosen) {
    const auto has = [](const std::vector<int>& list, int f) {
      return std::ranges::count(list, f) > 0;
    };
    ++outcomes_[chosen.outcome];
    for (const int f : chosen.functions) {
      if (!has(bounds_[sure][node_of(depth)], f)) bounds_[sure][node_of(depth)].push_back(f);
    }
    std::erase_if(bounds_[possible][node_of(depth)], [&](int f) {
      return !has(chosen.functions, f) && std::ranges::any_of(choice(depth), [&](auto& other) {
        return has(other.functions, f);
      });
    });
  }

  bool has_route(Side side) {
    side_ = side;
    if (++tests_ % 1024 == 0) budget_.check();
    return decider_.has_route(trip_);
  }

  /// A side that has not changed gives what it gave before.
  void branch(long depth, std::array<bool, 2> changed) {
    if (changed[possible] && !has_route(possible)) return;
    if (depth == choice_count() || (changed[sure] && has_route(sure))) {
      ++found_[outcomes_];
      return;
    }
    const int node = node_of(depth);
    const std::array before{bounds_[sure][node], bounds_[possible][node]};
    for (const Choices::Option& option : choice(depth)) {
      choose(depth, option);
      branch(depth + 1,
             {bounds_[sure][node] != before[sure], bounds_[possible][node] != before[possible]});
      --outcomes_[option.outcome];
      for (const Side side : {sure, possible}) bounds_[side][node] = before[side];
    }
  }

  const Choices& choices_;
  Trip trip_;
  std::vector<int> nodes_;
  std::array<Functions, 2> bounds_;
  Side side_ = sure;
  Scene scene_;
  Decider decider_;
  std::vector<int> outcomes_;
  Branches found_;
  long tests_ = 0;
  const Budget& budget_;
};

}  // namespace

std::vector<int> nodes_that_matter(const Graph& graph, const std::array<int, 2>& ends) {
  if (ends[forward] == ends[backward]) return {};
  std::array<std::vector<int>, 2> ranks;
  for (const Direction d : {forward, backward}) {
    ranks[d].assign(graph.size(), -1);
    int rank = 0;
    for (const int node : graph.reached(ends[d], d)) ranks[d][node] = rank++;
  }
  std::vector<int> nodes;
  for (int node = 0; node < graph.size(); ++node) {
    const auto leads_on = [&](const Arc& arc) { return ranks[backward][arc.node] >= 0; };
    if (ranks[forward][node] >= 0 && std::ranges::any_of(graph.arcs(node, forward), leads_on))
      nodes.push_back(node);
  }
  std::ranges::stable_sort(nodes, {}, [&](int node) {
    return std::min(ranks[forward][node], node == ends[backward] ? 2 : ranks[backward][node]);
  });
  return nodes;
}

Choices::Choices(const Law& law, const std::vector<bool>& possible)
    : outcomes(std::ssize(possible)) {
  std::vector<std::vector<Option>> all(law.steps.empty() ? law.rewrites.size() : 1);
  for (int step = 0; step < std::ssize(law.steps); ++step)
    all[0].push_back({step, law.steps[step]});
  for (int f = 0; law.steps.empty() && f < std::ssize(all); ++f) {
    const int kind = static_cast<int>(law.table.functions[f].kind);
    all[f] = {{2 * kind}, {2 * kind + 1, {f}}};
  }
  for (std::vector<Option>& options : all) {
    std::erase_if(options, [&](const Option& option) { return !possible[option.outcome]; });
    std::map<int, std::size_t> counts;
    for (const Option& option : options) {
      for (const int f : option.functions) ++counts[f];
    }
    for (const auto& [f, count] : counts) {
      possible_functions.push_back(f);
      if (count == options.size()) sure.push_back(f);
    }
    if (options.size() > 1) open.push_back(std::move(options));
  }
}

double Choices::bits() const {
  double sum = 0;
  for (const std::vector<Option>& options : open) sum += std::log2(real(options.size()));
  return sum;
}

Branches feasible_branches(const Graph& graph, const Law& law, const Choices& choices,
                           const Pairs& pairs, const Budget& budget) {
  const long trips = pairs.count(graph);
  long tasks = 1;
  while (!choices.open.empty() && tasks * trips < tasks_of_a_tree)
    tasks *= std::ssize(choices.open[0]);
  Branches all;
  std::mutex mutex;
  long done = 0;
  parallel_for(trips * tasks, [&](long i) {
    ChoiceTree tree(graph, law, choices, pairs.trip(i / tasks, graph, law), budget);
    const Branches found = tree.run(i % tasks, tasks);
    const std::scoped_lock lock(mutex);
    for (const auto& [outcomes, count] : found) all[outcomes] += count;
    budget.report("draws", real(++done) / real(trips * tasks));
  });
  return all;
}

}  // namespace nwalk::routing
