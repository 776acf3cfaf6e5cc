// From counts in reduced units to the terms that were asked for.
#pragma once

#include <nwalk/series.hpp>

#include "analysis/src/question/question.hpp"

namespace nwalk {

/// Checks a request, and turns its counts into weights, probabilities or residues.
class Scaling {
 public:
  Scaling(const Question& question, long length, const SeriesOptions& options);

  /// Before the terms at these lengths, which must increase from call to call.
  void prepare(long first, long last);
  /// The denominator of the last fraction, and what was cancelled from it.
  struct Cancelled {
    long length = 0;
    Integer common = 1;
    Integer bottom = 1;
  };

  Rational operator()(Integer count, long length) const;
  /// Quicker for increasing lengths, since nearly the same factor cancels from each.
  Rational operator()(Integer count, long length, Cancelled& last) const;
  /// A bound on the size of a term.
  double bits(long length) const;

 private:
  void cancel(Integer& count, long length, Cancelled& last) const;
  Rational share_of_the_words(const Integer& count, long length) const;

  Rational factor_;  ///< For each step.
  Integer modulus_;
  long digits_;
  double bits_per_step_;
  const Question& question_;
  /// For probabilities under rules: the weights of all words, and those that are prepared.
  std::optional<WordWeights<Integer>> words_;
  std::map<long, Integer> totals_;
};

struct Term {
  long length = 0;
  Rational value;
};

/// for_each_term(), a block at a time.
void for_each_block(const StepSet& steps, long length, const SeriesOptions& options,
                    const std::function<void(std::vector<Term>&)>& visit, const Budget& budget);

}  // namespace nwalk
