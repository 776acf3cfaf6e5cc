// Guessing an algebraic equation from the first terms of an integer series.
#pragma once

#include "algebra/src/polynomials/bivariate.hpp"

namespace nwalk {

/// A guess agrees with at least this many terms that played no part in its coefficients.
constexpr long least_spare_terms = 50;

struct Guess {
  Bivariate equation;  ///< Empty if none was found.
  long spare_terms = 0;
  /// Else: no equation of degree d + 1 or less has degree ruled_out[d] or less in t. This is a
  /// proof, since an equation over the integers would give one modulo a prime.
  std::vector<long> ruled_out{};
};

/// The first `count` terms, right modulo a modulus that is not 0.
using TermSource = std::function<std::vector<Integer>(long count, const Integer& modulus)>;

/// Searches modulo a prime, by increasing degree, among the equations that `count` terms can tell.
Guess guess_equation(const TermSource& terms, long count, const Budget& budget);

}  // namespace nwalk
