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
  Integer degree_bound = 0;  ///< What a proof would need the limit on the degree to be.
};

/// The first `count` terms, right modulo a modulus that is not 0.
using TermSource = std::function<std::vector<Integer>(long count, const Integer& modulus)>;

/// Searches modulo a prime, by increasing degree, among the equations that `count` terms can tell.
/// An equation must hold on all of them. Without `may_accept`, degrees are only ruled out.
Guess guess_equation(const TermSource& terms, long count, bool may_accept, const Budget& budget);

}  // namespace nwalk
