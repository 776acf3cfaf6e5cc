// The generating function of one class, in reduced units, in each form that is known for it.
#pragma once

#include <nwalk/algebraic.hpp>
#include <nwalk/series.hpp>

#include "algebra/src/equations/guess.hpp"
#include "algebra/src/equations/holonomic.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

class Generating {
 public:
  Generating(const StepSet& steps, WalkClass walk_class, Budget budget);

  const ReducedSteps& steps() const { return steps_; }
  WalkClass walk_class() const { return walk_class_; }

  /// Sends the counts at lengths 0 ... last to the sink, right modulo a nonzero modulus.
  void count(long last, const Integer& modulus, SeriesMethod method, const TermSink& sink) const;
  Integer count_at(long length, const Integer& modulus, SeriesMethod method) const;
  std::vector<Integer> counts(long how_many, const Integer& modulus = 0) const;
  /// Valid while this object lives.
  SeriesSource series() const;

  /// Nothing for the excursions of a general set.
  std::optional<ClosedForm> closed_form() const;
  /// The same, after a quick refusal if its degree is plainly past the limit.
  std::optional<ClosedForm> closed_form_of_low_degree() const;
  /// Likewise for the order of its recurrence and differential equation.
  std::optional<ClosedForm> closed_form_of_low_order() const;

  /// The minimal polynomial of the closed form.
  Bivariate minimal_polynomial(const ClosedForm& form) const;
  /// For a class without one. `max_terms` is as in AlgebraicOptions.
  Guess guess(long max_terms) const;
  /// Fewer terms than this may not show the effect of the longest jumps.
  long telling_length() const;
  /// That many counts of such a class, or with 0 as many as a few seconds give.
  std::vector<Integer> affordable_counts(long max_terms) const;

  DifferentialOperator differential_operator(const ClosedForm& form) const;
  LinearRecurrence recurrence(const ClosedForm& form) const;
  /// The terms as schemes, for a class that has a closed form.
  Sequence sequence() const;

 private:
  /// Calls round(how many) with more and more terms, until it returns true or the next would be
  /// slow. It adds the work of its tables to its second argument.
  void with_more_terms(long max_terms, const std::function<bool(long, double&)>& round) const;
  std::vector<Integer> table_counts(long how_many, const Integer& modulus, double& work) const;
  std::optional<Sequence> sequence_if_cheaper(long last) const;

  ReducedSteps steps_;
  WalkClass walk_class_;
  Budget budget_;
};

/// Between the public and the internal polynomials.
Polynomial coefficients_of(const Poly& p);

}  // namespace nwalk
