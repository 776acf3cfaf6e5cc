#include "walks/src/word_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/src/fail.hpp"

namespace nwalk {

// The weights are kept as logarithms, since those of two states can part without bound.
WordSampler::WordSampler(const StepSet& set, long length, const Budget& budget)
    : graph_(set, "", budget), first_{0} {
  constexpr double never = -std::numeric_limits<double>::infinity();
  std::vector<double> weights;
  for (const MultiPoly& weight : graph_.weights)
    weights.push_back(weight.is_zero() ? never : log2_of(weight.leading().get_num()));
  std::vector<double> ways;
  for (const RuleGraph::State& state : graph_.states) {
    first_.push_back(first_.back() + std::ssize(state.moves));
    ways.push_back(state.accepts ? 0 : never);
  }
  budget.require_memory(8 * real(first_.back()) * real(length), "the words under the rules");
  sums_.reserve(first_.back() * length);
  for (long left = 1; left <= length; ++left) {
    budget.report("all words", real(left) / real(length));
    std::vector<double> longer;
    for (const RuleGraph::State& state : graph_.states) {
      double greatest = never;
      for (const RuleGraph::Move& move : state.moves)
        greatest = std::max(greatest, weights[move.weight] + ways[move.to]);
      double sum = 0;
      for (const RuleGraph::Move& move : state.moves) {
        if (greatest > never) sum += std::exp2(weights[move.weight] + ways[move.to] - greatest);
        sums_.push_back(sum);
      }
      longer.push_back(greatest > never ? greatest + std::log2(sum) : never);
    }
    ways = std::move(longer);
  }
  if (ways[0] == never) fail_input("no N-walk of length {} keeps to the rules", length);
}

long WordSampler::next(int& state, long left, Word random) const {
  const double* row = sums_.data() + (left - 1) * first_.back();
  const double* begin = row + first_[state];
  const double* end = row + first_[state + 1];
  // It lies in (0, the whole sum], so a move of weight 0 is never taken.
  const double point = real(static_cast<long>(random >> 11) + 1) * 0x1p-53 * end[-1];
  const RuleGraph::Move& move =
      graph_.states[state].moves[std::lower_bound(begin, end, point) - begin];
  state = move.to;
  return move.step;
}

}  // namespace nwalk
