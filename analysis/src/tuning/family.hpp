// N-steps whose weights are polynomials in one parameter, and their probability as a function of
// it.
#pragma once

#include <nwalk/asymptotics.hpp>

#include "analysis/src/parameters/letters.hpp"
#include "analysis/src/tuning/real_point.hpp"

namespace nwalk {

/// A scan cuts each interval into about this many parts.
constexpr long scan_steps = 16;

struct Family {
  Family(std::string_view text, const TuneOptions& own_options, Budget own_budget);

  std::string parameter;
  std::vector<Jumps> jumps;
  std::vector<Poly> weights;
  TuneOptions options;
  Budget budget;

  /// Whether no weight is negative and one is positive.
  bool allows(const RealPoint& p) const;
  /// Between these points the signs of the weights stay the same, and in the limit also those of
  /// the drifts. -1, 0 and 1 are among them.
  std::vector<RealPoint> breakpoints() const;
  /// With the N-steps whose weight is not 0 at the point, or with all.
  LetterQuestion question(const std::optional<RealPoint>& p, const Budget& part) const;
  /// The N-steps with the sizes of these weights.
  StepSet with(const std::vector<Poly>& other_weights, const Rational& p) const;
  /// Of those N-steps, at the length of the options. It is refused if a whole scan would be.
  Rational probability(const std::vector<Poly>& other_weights, const Rational& p) const;
};

/// The probability near one value of p, where it is continuous.
class Curve {
 public:
  virtual ~Curve() = default;

  /// Exact, or else right to many digits.
  virtual Rational value(const Rational& p) const = 0;
  /// The sign of probability - target, if that can be proved.
  virtual std::optional<int> side(const RealPoint& p) const = 0;
  /// A polynomial that vanishes wherever the probability is the target. It is 0 only if the
  /// probability always is. Nothing if none is found within the time for a proof.
  virtual std::optional<Poly> candidates() const = 0;
};

/// For all p, at the length of the options.
std::unique_ptr<Curve> curve_at_length(const Family& family);
/// For the values at which weights and drifts have the signs that they have at p.
std::unique_ptr<Curve> curve_of_the_limit(const Family& family, const RealPoint& p);

}  // namespace nwalk
