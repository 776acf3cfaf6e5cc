// The leading terms of a(n), and weights that give a chosen probability.
#pragma once

#include <nwalk/algebraic.hpp>

namespace nwalk {

/// sign * (rational + multiple * sqrt(radicand))^(1 / index), where the base is positive.
struct Surd {
  int sign = 1;
  Rational rational;
  Rational multiple;
  Integer radicand = 1;
  long index = 1;
};

/// An algebraic number times pi^pi_power.
struct Constant {
  /// Rounded to the digits that were asked for. A sum or a moment may be "infinity".
  std::string decimal;
  Rational pi_power = 0;
  Polynomial minimal_polynomial{};  ///< Of the algebraic number; empty if it is not known.
  std::optional<Surd> surd{};       ///< The algebraic number, if it has this form.
  std::string error{};              ///< Empty: no constant is an estimate.
};

/// constant * growth^n * n^power
struct AsymptoticTerm {
  Constant constant;
  Constant growth;
  Rational power;
};

struct ResidueClass {
  long residue = 0;
  std::vector<AsymptoticTerm> terms{};  ///< Largest first.
  /// Whether their sum equals a(n) from some n on. With no terms, a(n) is then 0.
  bool exact = false;
  /// Why there are fewer terms than were asked for, if it is not that.
  std::string note{};
  std::optional<Constant> limit{};  ///< Of the probability, if that was asked for and is known.
};

struct Asymptotics {
  Status status = Status::proved;
  long spare_terms = 0;  ///< If it rests on a guessed equation, as only that of a total may.
  long terms_used = 0;   ///< 0
  bool probability = false;
  std::vector<ResidueClass> classes{};  ///< By residue of n modulo their number.
  Heights heights{};
  long stride = 1;
  long offset = 0;
  std::string total{};
  bool mean = false;
};

struct AsymptoticOptions {
  WalkClass walk_class = WalkClass::bridges;
  long terms = 2;
  long digits = 20;
  /// Divide by the total weight of the N-walks of length n.
  bool probability = false;
  /// Has no effect.
  long guess_terms = 0;
  /// The time for the terms after the leading one, where they need the whole automaton.
  double seconds_for_lower_terms = 8;
  Heights heights{};
  long stride = 1;  ///< As in FormulaOptions, like the next two.
  long offset = 0;
  std::string total{};
  /// With a total: the leading term of the statistic's mean over the class.
  bool mean = false;
};

Asymptotics asymptotics(const StepSet& steps, const AsymptoticOptions& options = {},
                        const Budget& budget = {});

struct ValueOptions {
  WalkClass walk_class = WalkClass::bridges;
  Rational at = 1;
  bool probability = false;  ///< Of the series of the probabilities.
  long digits = 20;
  Heights heights{};
  std::string total{};  ///< As in SeriesOptions.
};

/// Always proved.
struct SeriesValue {
  WalkClass walk_class = WalkClass::bridges;
  Rational at = 1;
  bool probability = false;
  Constant value{};  ///< "infinity" where the sum diverges.
  Heights heights{};
  std::string total{};
};

/// The sum of a(n) at^n, also on the circle of convergence.
SeriesValue series_value(const StepSet& steps, const ValueOptions& options,
                         const Budget& budget = {});

struct TuneOptions {
  WalkClass walk_class = WalkClass::bridges;
  Rational target{1, 2};
  /// Without a length, the limit along the first residue class of lengths that can reach the end.
  std::optional<long> length{};
  long digits = 12;
  Heights heights{};
  /// About how long to try to rule out other solutions, where that is costly.
  double seconds_for_proof = 10;
};

/// The values of p between two ends. An infinite end is "".
struct TunedInterval {
  std::string low{};
  std::string high{};
  bool has_low = false;  ///< Whether that end belongs to it.
  bool has_high = false;
};

/// A value of p, and the probability there.
struct TunedPoint {
  std::string p;
  std::string probability;
  std::optional<Rational> exact_p{};  ///< If the probability is exactly the target at this value.
  /// If all of an interval are solutions; p is then a simple one of them.
  std::optional<TunedInterval> interval{};
};

struct Tuning {
  Rational target;
  /// Where the probability is the target, by increasing p. Each is proved to be a solution.
  std::vector<TunedPoint> solutions{};
  /// Where the limit jumps over the target instead.
  std::vector<std::string> jumps{};
  /// The extremes of a scan; refined if there is no solution.
  TunedPoint lowest{};
  TunedPoint highest{};
  /// Proved if there is no other solution, and numerical if that is not known.
  Status status = Status::numerical;
  Heights heights{};
  std::string parameter = "p";
};

/// `family` is an N-step set whose weights are polynomials in one parameter, as in
/// "{-1}:p {1}:p {-1,1}:1-2p". It ranges over all values that make no weight negative and one
/// positive.
Tuning tune(std::string_view family, const TuneOptions& options, const Budget& budget = {});

}  // namespace nwalk
