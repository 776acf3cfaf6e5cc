// A question in the units that counting uses. This is the one place where the steps meet the class
// and the heights, and where those that do not go together are refused.
#pragma once

#include <nwalk/budget.hpp>

#include "walks/src/levels.hpp"
#include "walks/src/rule_graph.hpp"

namespace nwalk {

enum class Statistic { max, min, size, height, area, returns, pattern };

std::string to_string(Statistic statistic);

/// For an Integer, the polynomial is a whole number.
template <class W>
W as_weight(const MultiPoly& weight) {
  if constexpr (std::is_same_v<W, MultiPoly>) {
    return weight;
  } else {
    return weight.leading().get_num();
  }
}

/// What is wanted of a class.
struct Extent {
  /// Only the lengths up to this. A floor or a ceiling that they cannot meet is then dropped.
  std::optional<long> last{};
  /// The least and the greatest reachable point too.
  bool by_range = false;
  /// The total or the distribution of this statistic: a name, or a pattern.
  std::string_view statistic{};
  /// The limit of the probability would do, which meanders have at any height.
  bool is_for_a_limit = false;
};

/// Polynomials in place of a set's own weights.
struct LetterWeights {
  std::vector<MultiPoly> of_steps;
  std::vector<MultiPoly> factors{};  ///< Of Rules::weigh.
};

struct Question {
  /// What decides whether an N-walk counts.
  enum class Kind {
    none,        ///< No walk can reach the end.
    all,         ///< There is no bound and no end.
    bridges,     ///< An end alone.
    meanders,    ///< A floor alone.
    excursions,  ///< A floor and an end.
    strip,       ///< A floor and a ceiling, with or without an end.
  };

  Question(const StepSet& set, WalkClass walk_class, const Heights& heights, Budget own_budget,
           const Extent& extent = {}, const LetterWeights* letters = nullptr);

  Kind kind() const;
  /// The counts are 0 at all other lengths.
  Lengths lengths() const;
  /// The same question, narrowed to the lengths up to `last`.
  Question up_to(long last) const;
  /// The same question under another budget, or under a part of its own.
  Question under(Budget other) const;
  Question within(double seconds) const { return under(budget.within(seconds)); }
  /// Refuses a start, an end or a ceiling that is more than this many levels from level 0.
  void require_heights_within(long limit) const;

  /// Whether the reachable sets themselves matter, and not only the class.
  bool needs_the_sets() const { return by_range || statistic; }
  /// The height of a level. It may not fit a long.
  Integer height_of(long level) const;
  /// Nothing if the height lies between two levels.
  std::optional<long> level_of(long height) const;

  /// A ceiling without a floor is made a floor, by negating all jumps and heights.
  bool is_mirrored;
  ReducedSteps steps;
  Levels levels;
  Budget budget;
  bool by_range;
  std::optional<Statistic> statistic;
  /// Null if there is no rule, length or pattern. Else it holds the weights: those of `steps` are
  /// 1, their `unit` is the graph's, and their `total` its growth.
  std::shared_ptr<const RuleGraph> rules;
};

/// The question's rules, or the graph of no rules.
std::shared_ptr<const RuleGraph> graph_of(const Question& question);

/// The weights of that graph, each times that of its N-step. W is Integer or MultiPoly.
template <class W>
std::vector<W> weights_of_moves(const Question& question, const std::vector<W>& of_steps) {
  if (!question.rules) return of_steps;
  std::vector<W> weights;
  for (std::size_t i = 0; i < question.rules->weights.size(); ++i) {
    const int step = question.rules->step_of_weight[i];
    weights.push_back(as_weight<W>(question.rules->weights[i]));
    if (step != RuleGraph::waits) weights.back() *= of_steps[step];
  }
  return weights;
}

}  // namespace nwalk
