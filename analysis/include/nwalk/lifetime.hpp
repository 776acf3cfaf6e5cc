// N-steps are drawn by weight until the N-walk stops being a meander, at the time T.
#pragma once

#include <nwalk/asymptotics.hpp>
#include <nwalk/parameters.hpp>

namespace nwalk {

struct LifetimeOptions {
  Heights heights{};  ///< Those of meanders.
  long digits = 20;
};

/// Always proved. Between a floor and a ceiling the values are exact fractions, but for a classical
/// walk on more than 1,200 heights.
struct Lifetime {
  Constant stops{};  ///< The probability that T is finite.
  /// Its parts: the last step puts all points below the floor, all above the ceiling, or some on
  /// each side.
  Constant below{};
  Constant above{};
  Constant both{};
  /// Of T, given that it is finite. They may be "infinity", and are missing if it never is.
  std::optional<Constant> mean{};
  std::optional<Constant> variance{};
  Heights heights{};
};

Lifetime lifetime(const StepSet& steps, const LifetimeOptions& options = {},
                  const Budget& budget = {});

/// For values of the parameters that make every weight positive.
struct ParametricLifetime {
  /// In lowest terms. A denominator of 0 stands for infinity.
  struct Quotient {
    Multivariate numerator{};
    Multivariate denominator{};
  };

  struct Regime {
    std::vector<Multivariate> positive{};  ///< It holds where these are positive
    std::vector<Multivariate> zero{};      ///< and these are 0.
    /// By the names of the fields of Lifetime.
    std::map<std::string, Quotient> values{};
  };

  std::vector<std::string> parameters{};
  std::vector<Regime> regimes{};
  Heights heights{};
};

/// Between a floor and a ceiling, or with one of them for jumps within -1..1. Other answers are not
/// rational in the letters, and are refused.
ParametricLifetime lifetime(const ParametricSteps& steps, const LifetimeOptions& options = {},
                            const Budget& budget = {});

}  // namespace nwalk
