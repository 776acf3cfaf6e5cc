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
  /// Rounded to the digits that were asked for.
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
  long spare_terms = 0;  ///< 0, like the next: every expansion is proved.
  long terms_used = 0;
  bool probability = false;
  std::vector<ResidueClass> classes{};  ///< By residue of n modulo their number.
  Heights heights{};
  long stride = 1;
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
  long stride = 1;  ///< As in FormulaOptions.
};

Asymptotics asymptotics(const StepSet& steps, const AsymptoticOptions& options = {},
                        const Budget& budget = {});

struct TuneOptions {
  WalkClass walk_class = WalkClass::bridges;
  Rational target{1, 2};
  /// Without a length, the limit along the first residue class of lengths that can reach the end.
  std::optional<long> length{};
  long digits = 12;
  Heights heights{};
};

/// A value of p, and the probability there.
struct TunedPoint {
  std::string p;
  std::string probability;
  std::optional<Rational> exact_p{};  ///< If the probability is exactly the target at this value.
};

struct Tuning {
  Rational target;
  /// Where the probability is the target, by increasing p. A scan finds them, so it can miss two
  /// that lie close together.
  std::vector<TunedPoint> solutions{};
  /// Where the probability jumps over the target instead.
  std::vector<std::string> jumps{};
  /// The extremes of the scan; refined if there is no solution.
  TunedPoint lowest{};
  TunedPoint highest{};
  /// Proved if each solution is exact, or enclosed by exact probabilities at a finite length.
  Status status = Status::numerical;
  Heights heights{};
};

/// `family` is an N-step set whose weights are polynomials in p, as in "{-1}:p {1}:p {-1,1}:1-2p".
/// p ranges over the values up to 10^6 in size that make no weight negative.
Tuning tune(std::string_view family, const TuneOptions& options, const Budget& budget = {});

}  // namespace nwalk
