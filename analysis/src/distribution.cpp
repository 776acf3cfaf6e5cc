// The distribution of a statistic, by a table with a row for each reachable set.
#include <nwalk/distribution.hpp>

#include "analysis/src/question/set_graph.hpp"
#include "analysis/src/question/walk_of.hpp"
#include "analysis/src/terms.hpp"
#include "meanders/src/reach_table.hpp"

namespace nwalk {
namespace {

using Counts = std::map<Integer, Integer>;

/// For the statistics of the last set. A row has all sets of one shape, and moves at once.
Counts by_shapes(const Question& question, long length) {
  const Levels& levels = question.levels;
  Pace pace(question.budget, length, levels.returns ? length / 2 : length,
            growth_of_sets(question.steps, levels, 1));
  ReachTable table(question.steps, levels, levels.returns ? std::optional(length) : std::nullopt, 0,
                   question.budget);
  table.keep_sets_whole();
  for (long n = 0; n < length; ++n) {
    pace.at(n);
    table.advance();
  }
  Counts counts;
  table.for_each_set([&](const ReachTable::Summary& set, const Integer& weight) {
    if (levels.returns && !set.reaches_the_end) return;
    const bool is_greatest = (question.statistic == Statistic::max) != question.is_mirrored;
    counts[question.statistic == Statistic::size
               ? set.size
               : question.height_of(is_greatest ? set.max : set.min)] += weight;
  });
  return counts;
}

/// A row is one set, and a position in it is the statistic so far, as a rank from that of the
/// start.
class RowsOfSets {
 public:
  explicit RowsOfSets(const Question& question)
      : question_(question),
        graph_(question, false),
        table_(question.steps.total, 0, question.budget),
        is_height_(question.statistic == Statistic::height) {
    for (const Integer& weight : weights_of_moves(question, question.steps.weights))
      weights_.push_back(table_.weight_id(weight));
  }

  Counts run(long length) {
    if (length == 0 && !graph_.starts_in_the_class()) return {};
    const double degree = question_.statistic == Statistic::area ? 3 : 2;
    Pace pace(question_.budget, length, length / 2, {question_.levels.ceiling ? 1 : degree});
    for (long n = 1; n <= length; ++n) {
      pace.at(n - 1);
      for (const Table::Run& run : table_.runs()) move(run, length - n);
      table_.advance();
    }
    Counts counts;
    for (const Table::Run& run : table_.runs()) {
      for (long i = 0; i < run.cells; ++i)
        counts[value_of(run.key, run.first + i, length)] += table_.cell(run, i);
    }
    return counts;
  }

 private:
  void move(const Table::Run& run, long steps_left) {
    for (long m = 0; m < std::ssize(graph_.moves(run.key)); ++m) {
      const auto [to, ends] = graph_.edge(run.key, m);
      const int weight = weights_[graph_.moves(run.key)[m].weight];
      if (to == SetGraph::no_state ||
          !(steps_left == 0 ? ends : graph_.may_end_within(to, steps_left)))
        continue;
      // The heights below the new maximum become that.
      const long peak = graph_.top(to) - graph_.top(0);
      const long raised = is_height_ ? std::clamp<long>(peak - run.first, 0, run.cells) : 0;
      for (long i = 0; i < raised; ++i) table_.move(run, i, 1, to, peak, weight);
      if (raised < run.cells)
        table_.move(run, raised, run.cells - raised, to, run.first + raised + gain(to), weight);
    }
  }

  /// The number of N-steps may vary under rules, so there the area is kept in heights.
  bool is_in_heights() const { return question_.rules && question_.statistic == Statistic::area; }
  long gain(int state) const {
    return is_in_heights() ? graph_.on_arrival(state).get_si() : graph_.gain(state);
  }

  Integer value_of(int state, long position, long length) const {
    if (is_height_) return graph_.height_of_rank(graph_.top(0) + position);
    if (!graph_.has_gains()) return graph_.last_value(state);
    if (question_.statistic != Statistic::area || is_in_heights())
      return graph_.at_start() + position;
    return graph_.at_start() + graph_.height_of_rank(0) * length +
           Integer(position) * question_.steps.scale;
  }

  const Question& question_;
  SetGraph graph_;
  Table table_;
  bool is_height_;
  std::vector<int> weights_;
};

}  // namespace

Distribution distribution(const StepSet& steps, std::string_view statistic, long length,
                          const DistributionOptions& options, const Budget& budget) {
  const Question question(steps, options.walk_class, options.heights, budget,
                          {.statistic = statistic.empty() ? " " : statistic});
  Scaling scaled(question, length, {.probability = options.probability});
  const double farthest =
      real(std::max(-lowest(question.steps.min_kernel()), highest(question.steps.max_kernel())));
  if ((farthest * real(question.rules ? question.steps.scale : 1) * real(length) + 2 * max_height) *
          real(length) >
      4e18)
    fail_limit("a statistic could pass the limit of 4 * 10^18");
  if (options.probability) note_on_the_default_floor(options.heights, options.walk_class, budget);
  const bool is_of_the_last_set = statistic == "max" || statistic == "min" || statistic == "size";
  const Counts counts =
      question.levels.end_is_missed ? Counts()
      : is_of_the_last_set && !question.levels.reflects && !question.rules && !lone_jumps(question)
          ? by_shapes(question, length)
          : RowsOfSets(question).run(length);
  scaled.prepare(length, length);
  Distribution result{std::string(statistic), length, options.walk_class, options.probability};
  result.heights = options.heights;
  std::array<Integer, 3> moments{0, 0, 0};
  for (const auto& [value, count] : counts) {
    if (count == 0) continue;
    budget.check();
    result.values.emplace_back(value, scaled(count, length));
    for (long k = 0; k < 3; ++k) moments[k] += count * power(value, k);
  }
  if (moments[0] == 0) return result;
  const Rational mean = ratio(moments[1], moments[0]);
  result.mean = mean;
  result.variance = ratio(moments[2], moments[0]) - mean * mean;
  return result;
}

}  // namespace nwalk
