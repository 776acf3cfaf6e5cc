// From counts in reduced units to the terms that were asked for.
#pragma once

#include <nwalk/series.hpp>

#include "walks/src/reduced.hpp"

namespace nwalk {

/// Checks a request, and turns its counts into weights, probabilities or residues.
class Scaling {
 public:
  Scaling(const ReducedSteps& steps, long length, const SeriesOptions& options,
          const Budget& budget);

  Rational operator()(Integer count, long length) const;
  /// A bound on the size of a term.
  double bits(long length) const;

 private:
  Rational factor_;  ///< For each step.
  Integer modulus_;
  long digits_;
  double bits_per_step_;
};

struct Term {
  long length = 0;
  Rational value;
};

/// for_each_term(), a block at a time.
void for_each_block(const StepSet& steps, long length, const SeriesOptions& options,
                    const std::function<void(std::vector<Term>&)>& visit, const Budget& budget);

}  // namespace nwalk
