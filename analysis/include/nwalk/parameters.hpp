// Weights that are polynomials in parameters, and series that mark the least and the greatest
// reachable point. Every answer here is proved; docs/methods/parameters.md says how.
#pragma once

#include <nwalk/algebraic.hpp>
#include <nwalk/rules.hpp>
#include <nwalk/series.hpp>

namespace nwalk {

/// A polynomial in several variables.
struct Multivariate {
  struct Term {
    Rational coefficient;
    std::vector<long> exponents;  ///< One for each variable. Those of x and y may be negative.

    friend bool operator==(const Term&, const Term&) = default;
  };

  std::vector<std::string> variables;
  std::vector<Term> terms;

  /// Throws Error if a variable that occurs has no value, or a negative power has the value 0.
  Rational at(const std::map<std::string, Rational>& values) const;

  friend bool operator==(const Multivariate&, const Multivariate&) = default;
};

/// An N-step set such as "{-1}:a {1}:b {-1,1}:1-a-b". It may have no parameter.
class ParametricSteps {
 public:
  /// Reads the forms of docs/input.md. An Error names the place and the cause.
  explicit ParametricSteps(std::string_view text);
  /// The factors of the rules may have letters too, as in "UD:q".
  ParametricSteps(std::string_view text, const Rules& rules);

  /// In the order in which they first appear.
  const std::vector<std::string>& parameters() const { return parameters_; }
  /// Without those of weight 0.
  const std::vector<std::pair<Jumps, Multivariate>>& steps() const { return steps_; }
  StepSet at(const std::map<std::string, Rational>& values) const;

  const Rules& rules() const { return rules_; }
  /// Of rules().weigh.
  const std::vector<Multivariate>& factors() const { return factors_; }
  /// The same N-steps, names, lengths and patterns, with 1 for every weight and factor.
  const StepSet& unweighted() const { return unweighted_; }

 private:
  std::vector<std::string> parameters_;
  std::vector<std::pair<Jumps, Multivariate>> steps_;
  Rules rules_;
  std::vector<Multivariate> factors_;
  StepSet unweighted_;
};

RuleAutomaton build_rule_automaton(const ParametricSteps& steps, const Budget& budget = {});

/// The terms hold for all values of the parameters.
struct ParametricSeries {
  long length = 0;
  SeriesOptions options;
  std::vector<std::string> parameters;
  std::vector<std::pair<long, Multivariate>> terms{};  ///< n and a(n)
};

/// For probabilities, the weights must add up to a number. The method plays no part.
ParametricSeries series(const ParametricSteps& steps, long length,
                        const SeriesOptions& options = {}, const Budget& budget = {});
/// a(length) alone.
ParametricSeries term(const ParametricSteps& steps, long length, const SeriesOptions& options = {},
                      const Budget& budget = {});

struct ParametricRanges {
  std::vector<std::string> parameters;
  std::map<std::pair<long, long>, Multivariate> weights{};  ///< By min and max.
  Heights heights{};
};

ParametricRanges by_range(const ParametricSteps& steps, long length,
                          const SeriesOptions& options = {}, const Budget& budget = {});

/// numerator / denominator, both polynomials in t, the parameters and some symbols. The symbols are
/// the square roots of the radicands, which are 1 at t = 0. Or else they are E1, E2, ... as in
/// SmallRootQuotient, where the small roots of a kernel with the least exponent -c are the c roots
/// of u^c (1 - t K(u)) that vanish at t = 0.
///
/// It holds for all values of the parameters that leave the denominator a nonzero series in t.
struct ParametricFormula {
  /// By the exponents of the symbols.
  using Side = std::map<std::vector<long>, Multivariate>;

  WalkClass walk_class = WalkClass::bridges;
  bool by_range = false;  ///< Whether x marks the least reachable point, and y the greatest.
  std::vector<std::string> parameters{};
  std::vector<Multivariate> radicands{};
  std::vector<std::map<long, Multivariate>> kernels{};
  Side numerator{};
  Side denominator{};
  /// If the denominator has no symbols: it is not 0 where all of these are not 0.
  std::optional<std::vector<Multivariate>> nonzero{};
  Heights heights{};
  long stride = 1;
};

/// The degree bound must be within Limits::max_degree. A stride must divide the period of a formula
/// in square roots. The types are not given.
ParametricFormula formula(const ParametricSteps& steps, const FormulaOptions& options = {},
                          const Budget& budget = {});
/// The paper's D(x, y; t), B(x, y, t), D+(x, y; t) and M+(x, y; t).
ParametricFormula formula_by_range(const ParametricSteps& steps, const FormulaOptions& options = {},
                                   const Budget& budget = {});

/// As Equation. It holds for all values of the parameters, but some may make it reducible, or 0.
struct ParametricEquation {
  std::vector<std::string> parameters;
  std::vector<Multivariate> coefficients{};
  std::vector<Multivariate> initial{};
  Heights heights{};
  long stride = 1;
};

ParametricEquation equation(const ParametricSteps& steps, const AlgebraicOptions& options = {},
                            const Budget& budget = {});

/// The limit of the probability, for values of the parameters that make every weight positive.
struct ParametricLimit {
  struct Regime {
    std::vector<Multivariate> positive;  ///< It holds where these are positive
    std::vector<Multivariate> zero;      ///< and these are 0.
    Multivariate numerator;
    Multivariate denominator;
  };

  std::vector<std::string> parameters;
  /// At lengths outside this residue class, the probability is 0.
  long modulus = 1;
  long residue = 0;
  std::vector<Regime> regimes{};  ///< They do not overlap. Outside them the limit is 0.
  Heights heights{};
};

/// For jumps within -1..1, or multiples of those.
ParametricLimit limit(const ParametricSteps& steps, WalkClass walk_class = WalkClass::bridges,
                      const Heights& heights = {}, const Budget& budget = {});

}  // namespace nwalk
