// The polynomials c_0 ... c_r with no common factor that solve a system modulo a prime, from their
// values at many points. c_r is monic.
#pragma once

#include <optional>

#include "algebra/src/linear/at_points.hpp"

namespace nwalk {

/// Rebuilds the fractions c_k / c_r, which takes twice their degree of points. Empty if `count`
/// points are too few, or the prime is bad.
std::vector<WordPoly> solve_by_fractions(const PolySystem& system, ulong prime, long count,
                                         const Budget& budget);

/// By Cramer's rule the determinant is h c_r, where h is the common factor of the minors. Once h is
/// known, the values of the c_k themselves are, and half of the points are enough.
class CramersRule {
 public:
  /// From the solution modulo one prime. Nothing unless h is made of x and the factors of
  /// `singular`, and the rule saves points. The system must outlive the rule.
  static std::optional<CramersRule> find(const PolySystem& system, const Poly& singular,
                                         const std::vector<WordPoly>& solution, ulong prime,
                                         const Budget& budget);

  /// Empty if the prime is bad. Else it solves the system for certain, whatever h is: each equation
  /// holds at more points than its degree.
  std::vector<WordPoly> solve(ulong prime, const Budget& budget) const;

 private:
  CramersRule(const PolySystem& system, std::vector<long> lengths);

  const PolySystem& system_;
  std::vector<long> lengths_;  ///< Of the c_k.
  long count_ = 0;             ///< Of the points.
  std::vector<Factor> common_;
};

}  // namespace nwalk
