#include "networks/src/random/all_draws.hpp"

#include <bitset>
#include <mutex>

#include "base/src/parallel.hpp"
#include "networks/src/random/closure.hpp"
#include "networks/src/routes/decider.hpp"

namespace nwalk::routing {
namespace {

/// The trees are cut into about this many tasks in all.
constexpr long tasks_of_all_trees = 200;

using Ends = std::array<int, 2>;
/// N-steps have fewer jumps, and with more functions of protocols, one node is past `most_bits`.
constexpr long max_chosen_functions = 768;
using FunctionSet = std::bitset<max_chosen_functions>;

/// Pairs to which the same nodes matter, with those nodes as a machine that has every function.
struct Group {
  Group(const Graph& graph, const Law& law, const Choices& choices, const std::vector<int>& nodes,
        const std::vector<Ends>& own_pairs)
      : count(std::ssize(nodes)) {
    std::map<int, int> index;
    for (const int node : nodes) index.emplace(node, index.size());
    for (const Ends& ends : own_pairs) {
      const auto number = [&](int node) { return index.emplace(node, index.size()).first->second; };
      pairs.push_back({number(ends[forward]), number(ends[backward])});
    }
    Network part{.nodes = std::vector<Network::Node>(index.size())};
    for (int own = 0; own < count; ++own) {
      for (const Arc& arc : graph.arcs(nodes[own], forward)) {
        if (index.contains(arc.node)) part.links.push_back({own, index[arc.node], 1, true});
      }
    }
    machine.lay_out({Graph(part), static_cast<int>(law.protocols.size()), law.rewrites,
                     [&](int, int) -> std::span<const int> { return choices.possible_functions; }});
    legs.resize(count);
    for (const Move& move : machine.moves) {
      if (move.leg.function >= 0) legs[part.links[move.leg.link].from].push_back(move);
    }
  }

  long count;  ///< The nodes that matter are the first ones, in the order of their choices.
  std::vector<Ends> pairs;
  Machine machine;
  std::vector<std::vector<Move>> legs;  ///< The moves that each node's functions decide.
};

template <class Row>
class ChoiceTree {
 public:
  ChoiceTree(const Group& group, const Choices& choices, long max_stack, const Budget& budget)
      : group_(group),
        choices_(choices),
        max_stack_(max_stack),
        budget_(budget),
        closure_(group.machine.places, group.machine.protocols),
        identity_(closure_.identity()),
        fixed_moves_(closure_.no_moves()),
        outcomes_(choices.outcomes),
        frames_(choice_count() + 2) {
    for (const Move& move : group.machine.moves) {
      if (move.leg.function < 0) fixed_moves_[closure_.row_of(move)].set(move.to);
    }
    moves_.fill(fixed_moves_);
    for (const int f : choices.possible_functions) undecided_[possible].set(f);
    for (const int f : choices.sure) undecided_[sure].set(f);
    functions_.resize(group.count);
    for (int node = 0; node < group.count; ++node) equip(node, undecided_);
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
    frames_[depth] = {identity_, group_.pairs};
    if (task == 0) branch(depth, {true, true});
    return std::move(found_);
  }

 private:
  enum Side { sure, possible };
  using Rows = std::vector<Row>;
  /// By Side.
  using Functions = std::array<FunctionSet, 2>;

  /// What is known at one depth.
  struct Frame {
    Rows sure_reach;
    std::vector<Ends> open;
  };

  long choice_count() const { return group_.count * std::ssize(choices_.open); }
  int node_of(long depth) const { return static_cast<int>(depth / std::ssize(choices_.open)); }
  const std::vector<Choices::Option>& choice(long depth) const {
    return choices_.open[depth % choices_.open.size()];
  }

  void equip(int node, const Functions& functions) {
    functions_[node] = functions;
    for (const Side side : {sure, possible}) {
      for (const Move& move : group_.legs[node])
        moves_[side][closure_.row_of(move)] = fixed_moves_[closure_.row_of(move)];
      for (const Move& move : group_.legs[node]) {
        if (functions[side][move.leg.function]) moves_[side][closure_.row_of(move)].set(move.to);
      }
    }
  }

  void choose(long depth, const Choices::Option& chosen) {
    ++outcomes_[chosen.outcome];
    Functions functions = functions_[node_of(depth)];
    for (const Choices::Option& option : choice(depth)) {
      for (const int f : option.functions) functions[possible].reset(f);
    }
    for (const int f : chosen.functions) functions[sure].set(f), functions[possible].set(f);
    equip(node_of(depth), functions);
  }

  /// Takes the pairs out of `open` that have a route, or with `wanted` false those that have none.
  long take_out(std::vector<Ends>& open, const Rows& reach, bool wanted) const {
    const Machine& machine = group_.machine;
    return static_cast<long>(std::erase_if(open, [&](const Ends& ends) {
      bool has_route = false;
      for (int first = 0; first < machine.protocols; ++first) {
        for (int last = 0; last < machine.protocols; ++last)
          has_route |=
              reach[machine.place(ends[forward], first)].test(machine.place(ends[backward], last));
      }
      return has_route == wanted;
    }));
  }

  /// A side that has not changed gives what it gave before.
  void branch(long depth, std::array<bool, 2> changed) {
    if (++branches_ % 4096 == 0) budget_.check();
    Frame& frame = frames_[depth + 1] = frames_[depth];
    if (changed[sure]) {
      if (max_stack_ != no_bound) frame.sure_reach = identity_;
      closure_.close(frame.sure_reach, moves_[sure], max_stack_);
      if (const long routes = take_out(frame.open, frame.sure_reach, true))
        found_[outcomes_] += routes;
    }
    if (frame.open.empty() || depth == choice_count()) return;
    if (changed[possible]) {
      possible_reach_ = max_stack_ == no_bound ? frame.sure_reach : identity_;
      closure_.close(possible_reach_, moves_[possible], max_stack_);
      take_out(frame.open, possible_reach_, false);
      if (frame.open.empty()) return;
    }
    const int node = node_of(depth);
    const Functions before = functions_[node];
    for (const Choices::Option& option : choice(depth)) {
      functions_[node] = before;
      choose(depth, option);
      branch(depth + 1, {functions_[node][sure] != before[sure],
                         functions_[node][possible] != before[possible]});
      --outcomes_[option.outcome];
    }
    equip(node, before);
  }

  const Group& group_;
  const Choices& choices_;
  long max_stack_;
  const Budget& budget_;
  Closure<Row> closure_;
  Rows identity_;
  Rows fixed_moves_;
  std::array<Rows, 2> moves_;
  Rows possible_reach_;
  Functions undecided_;
  std::vector<Functions> functions_;
  std::vector<int> outcomes_;
  std::vector<Frame> frames_;
  Branches found_;
  long branches_ = 0;
};

/// Where there is nothing to choose, the graph may be of any size.
Branches only_draw(const Graph& graph, const Law& law, const Choices& choices, const Pairs& pairs,
                   const Budget& budget) {
  const Scene scene{graph, static_cast<int>(law.protocols.size()), law.rewrites,
                    [&](int, int) -> std::span<const int> { return choices.sure; }};
  Decider decider(scene, budget);
  long routes = 0;
  for (long i = 0; i < pairs.count(graph); ++i) {
    budget.report("pairs", real(i) / real(pairs.count(graph)));
    routes += decider.has_route(pairs.trip(i, graph, law)) ? 1 : 0;
  }
  return {{std::vector<int>(choices.outcomes), routes}};
}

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
  const bool matters_nowhere = std::ssize(law.rewrites) > max_chosen_functions;
  if (choices.open.empty() || matters_nowhere) return only_draw(graph, law, choices, pairs, budget);
  std::map<std::vector<int>, std::vector<Ends>> by_nodes;
  for (long i = 0; i < pairs.count(graph); ++i) {
    const Ends ends = pairs.trip(i, graph, law).ends;
    std::vector<int> nodes = nodes_that_matter(graph, ends);
    std::ranges::sort(nodes);
    by_nodes[nodes].push_back(ends);
  }
  std::vector<const std::vector<Ends>*> groups;
  groups.reserve(by_nodes.size());
  for (const auto& [nodes, own_pairs] : by_nodes) groups.push_back(&own_pairs);
  long tasks = 1;
  while (tasks * std::ssize(groups) < tasks_of_all_trees) tasks *= std::ssize(choices.open[0]);
  Branches all;
  std::mutex mutex;
  long done = 0;
  parallel_for(std::ssize(groups) * tasks, [&](long i) {
    const std::vector<Ends>& own_pairs = *groups[i / tasks];
    const Group group(graph, law, choices, nodes_that_matter(graph, own_pairs[0]), own_pairs);
    const long bound = pairs.max_stack;
    const Branches found =
        group.machine.places <= 64
            ? ChoiceTree<WordRow>(group, choices, bound, budget).run(i % tasks, tasks)
            : ChoiceTree<boost::dynamic_bitset<>>(group, choices, bound, budget)
                  .run(i % tasks, tasks);
    const std::scoped_lock lock(mutex);
    for (const auto& [outcomes, count] : found) all[outcomes] += count;
    budget.report("draws", real(++done) / real(std::ssize(groups) * tasks));
  });
  return all;
}

}  // namespace nwalk::routing
