// Random words of one length under the rules, each in proportion to its weight. A move is drawn by
// the weight of the ways to go on after it, in floating point.
#pragma once

#include "base/src/integers.hpp"
#include "walks/src/rule_graph.hpp"

namespace nwalk {

class WordSampler {
 public:
  /// Refuses a length that no word has.
  WordSampler(const StepSet& set, long length, const Budget& budget);

  /// Moves on from the state, where `left` moves remain. Returns the N-step, or RuleGraph::waits.
  long next(int& state, long left, Word random) const;

 private:
  RuleGraph graph_;
  std::vector<long> first_;  ///< Where the moves of each state start in a row, and its size.
  /// A row for each number of moves that remain: the running sums of the moves' probabilities.
  std::vector<double> sums_;
};

}  // namespace nwalk
