#include "analysis/src/question/set_graph.hpp"

#include "analysis/src/question/walk_of.hpp"
#include "base/src/pace.hpp"
#include "base/src/standing.hpp"

namespace nwalk {
namespace {

std::vector<Jumps> steps_to_follow(const Question& question) {
  const std::optional<std::vector<long>> lone = lone_jumps(question);
  if (!lone) return question.steps.jumps;
  std::vector<Jumps> steps;
  for (const long jump : *lone) steps.push_back({jump});
  return steps;
}

void add_product(Integer& sum, const Integer& a, const Integer& b) {
  mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
}
void add_product(MultiPoly& sum, const MultiPoly& a, const MultiPoly& b) { sum += a * b; }

}  // namespace

SetGraph::SetGraph(const Question& question, bool keeps_peaks)
    : question_(question),
      rules_(graph_of(question)),
      keeps_peaks_(keeps_peaks),
      follower_(steps_to_follow(question), question.levels, question.budget),
      zero_(question.level_of(0)),
      fall_(std::max(0L, -lowest(question.steps.min_kernel()))) {
  id_of({follower_.start(), keeps_peaks ? top_of(follower_.start()) : 0});
}

int SetGraph::id_of(const State& state) {
  const auto [known, added] = ids_.try_emplace(state, states_.size());
  if (added) {
    question_.budget.require_states(follower_.shape_count());
    about_to_take(200 + 24 * real(question_.steps.size()), "the reachable sets");
    states_.push_back(state);
    first_edges_.push_back(edges_.size());
    edges_.resize(edges_.size() + moves(known->second).size());
  }
  return known->second;
}

SetGraph::Edge SetGraph::edge(int state, long move) {
  const std::size_t index = first_edges_[state] + move;
  if (const std::optional<Edge>& known = edges_[index]) return *known;
  State next = states_[state];
  const int step = moves(state)[move].step;
  next.rule = moves(state)[move].to;
  Edge found{no_state, rules_->states[next.rule].accepts && follower_.can_end(next.set, step)};
  if (step != RuleGraph::waits) follower_.step(next.set, step);
  if (keeps_peaks_) next.peak = std::max(next.peak, top_of(next.set));
  if (!next.set.is_empty()) found.to = id_of(next);
  edges_[index] = found;
  return found;
}

bool SetGraph::starts_in_the_class() const {
  const Levels& levels = question_.levels;
  return !levels.end_is_missed && (!levels.returns || levels.start == levels.end) &&
         rule_of(0).accepts;
}

bool SetGraph::has_gains() const {
  const auto statistic = question_.statistic;
  return statistic == Statistic::area || statistic == Statistic::returns ||
         statistic == Statistic::pattern;
}

bool SetGraph::may_end_within(int state, long steps) const {
  return !question_.levels.returns ||
         states_[state].set.min - fall_ * steps <= question_.levels.end;
}

long SetGraph::top_of(const Follower::Set& set) const {
  return question_.is_mirrored ? -set.min : follower_.max_of(set);
}

long SetGraph::top(int state) const { return top_of(states_[state].set); }

long SetGraph::gain(int state) const {
  if (rule_of(state).is_waiting) return 0;
  if (question_.statistic == Statistic::pattern) return rule_of(state).counts ? 1 : 0;
  if (question_.statistic == Statistic::area) return top(state);
  const bool is_a_return = question_.statistic == Statistic::returns && zero_ &&
                           follower_.holds(states_[state].set, *zero_);
  return is_a_return ? 1 : 0;
}

Integer SetGraph::height_of_rank(long rank) const {
  return question_.height_of(question_.is_mirrored ? -rank : rank);
}

Integer SetGraph::last_value(int state) const {
  const Follower::Set& set = states_[state].set;
  switch (question_.statistic.value_or(Statistic::area)) {
    case Statistic::max: return height_of_rank(top(state));
    case Statistic::min:
      return question_.height_of(question_.is_mirrored ? follower_.max_of(set) : set.min);
    case Statistic::size: return follower_.size_of(set);
    case Statistic::height: return height_of_rank(states_[state].peak);
    default: return 0;
  }
}

Integer SetGraph::on_arrival(int state) const {
  const bool is_a_height = question_.statistic == Statistic::area && !rule_of(state).is_waiting;
  return is_a_height ? height_of_rank(top(state)) : gain(state);
}

Integer SetGraph::at_start() const {
  return question_.statistic == Statistic::area ? on_arrival(0) : 0;
}

template <class W>
void step_set_graph(const Question& question, const std::vector<W>& of_steps, long last,
                    const std::function<void(W&)>& reduce, const std::function<void(W&)>& visit) {
  /// The weight of the N-walks at a state, and the same times what they have gained.
  struct Cell {
    W count{};
    W gained{};
    long length = -1;
  };
  SetGraph graph(question, question.statistic == Statistic::height);
  const bool gains = graph.has_gains();
  const std::vector<W> weights = weights_of_moves(question, of_steps);
  std::vector<Cell> cells{{1, graph.at_start(), 0}};
  std::vector<Cell> next;
  std::vector<int> live{0};
  W term;
  if (graph.starts_in_the_class())
    term = question.statistic ? Integer(graph.at_start() + graph.last_value(0)) : 1;
  Pace pace(question.budget, last, last / 2, {});
  for (long n = 1; visit(term), n <= last; ++n) {
    pace.at(n - 1);
    term = W();
    std::vector<int> reached;
    std::vector<bool> ends;  // With a statistic, that depends on the state alone.
    for (const int state : live) {
      if (state % 1024 == 0) question.budget.check();
      const std::vector<RuleGraph::Move>& moves = graph.moves(state);
      for (long m = 0; m < std::ssize(moves) && !question.levels.end_is_missed; ++m) {
        const SetGraph::Edge edge = graph.edge(state, m);
        const W& weight = weights[moves[m].weight];
        if (edge.ends && !question.statistic) add_product(term, cells[state].count, weight);
        if (edge.to == SetGraph::no_state || !graph.may_end_within(edge.to, last - n)) continue;
        if (edge.to >= std::ssize(next)) next.resize(2 * graph.size());
        Cell& cell = next[edge.to];
        if (std::exchange(cell.length, n) != n) {
          cell.count = 0, cell.gained = 0;
          reached.push_back(edge.to);
          ends.push_back(edge.ends);
        }
        add_product(cell.count, cells[state].count, weight);
        if (gains) add_product(cell.gained, cells[state].gained, weight);
      }
    }
    for (std::size_t i = 0; i < reached.size(); ++i) {
      Cell& cell = next[reached[i]];
      if (gains) add_product(cell.gained, cell.count, graph.on_arrival(reached[i]));
      reduce(cell.count), reduce(cell.gained);
      if (!ends[i] || !question.statistic) continue;
      term += cell.gained;
      if (!gains) add_product(term, cell.count, graph.last_value(reached[i]));
    }
    cells.swap(next);
    live = std::move(reached);
  }
}

template void step_set_graph(const Question&, const std::vector<Integer>&, long,
                             const std::function<void(Integer&)>&,
                             const std::function<void(Integer&)>&);
template void step_set_graph(const Question&, const std::vector<MultiPoly>&, long,
                             const std::function<void(MultiPoly&)>&,
                             const std::function<void(MultiPoly&)>&);

}  // namespace nwalk
