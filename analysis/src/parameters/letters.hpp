// A question whose weights are polynomials in letters.
#pragma once

#include <nwalk/parameters.hpp>

#include "analysis/src/question/question.hpp"
#include "kernel/src/forms/letter_quotient.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {

using LetterKernel = LaurentOf<MultiPoly>;
using WeightedSteps = std::vector<std::pair<Jumps, MultiPoly>>;

/// The names of the variables of an answer: those of `others`, as in "tF", and the letters.
class Names {
 public:
  explicit Names(const Letters& letters, std::string_view others = "");

  Multivariate operator()(const MultiPoly& p) const;
  /// For exponents of either sign.
  Multivariate operator()(const std::map<MultiPoly::Exponents, Rational>& terms) const;

 private:
  Multivariate::Term term(const MultiPoly::Exponents& exponents, const Rational& value) const;

  std::vector<std::string> names_;
  std::vector<std::size_t> variables_;
};

/// Closed forms in letters, or by range, have no offset and no total.
void refuse_with_letters(long offset, const std::string& total);

/// Puts t for t^stride, where t is the first variable. Refuses other powers.
void deflate(Multivariate& p, long stride);

WeightedSteps weighted_steps(const ParametricSteps& set);

/// Its `steps` have the weights 1.
struct LetterQuestion : Question {
  LetterQuestion(const ParametricSteps& set, WalkClass walk_class, const Heights& heights,
                 Budget own_budget, const Extent& extent = {});
  LetterQuestion(const WeightedSteps& set, WalkClass walk_class, const Heights& heights,
                 Budget own_budget, const Extent& extent = {});

  std::vector<MultiPoly> weights;  ///< Under rules they are 1, and the graph has the letters.

  MultiPoly total() const;
  /// The sum of weight * x^max, or with `sign` -1 of weight * x^-min.
  LetterKernel kernel(long sign) const;

 private:
  LetterQuestion(const StepSet& unweighted, const LetterWeights& letters, WalkClass walk_class,
                 const Heights& heights, Budget own_budget, const Extent& extent);
};

/// The terms at the lengths 0 ... last.
std::vector<MultiPoly> letter_terms(LetterQuestion question, long last);

/// The series is x^shift[0] y^shift[1] times the quotient at z = x^scale[0] y^scale[1] / t. That
/// keeps negative powers out of the quotient.
struct LetterSeries {
  LetterQuotient quotient;
  std::array<long, 2> shift{};
  std::array<long, 2> scale{};
};

LetterSeries letter_series(const LetterQuestion& question);

}  // namespace nwalk
