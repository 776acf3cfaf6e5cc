// Polynomials in several variables as formulas.
#pragma once

#include <nwalk/parameters.hpp>

#include "algebra/src/polynomials/multi_poly.hpp"
#include "output/src/syntax/math.hpp"

namespace nwalk {

/// As it stands: by rising degree, or by rising powers of t if that is its first variable.
Math expanded(const Multivariate& p);

/// By the powers of t, each with a factored coefficient.
Math collected(const Multivariate& p);

/// A product of irreducible factors, each collected.
Math factored(const Multivariate& p);
/// In lowest terms, times the square roots of the radicands. All have the same variables.
Math factored(const Multivariate& top, const Multivariate& bottom,
              const std::vector<Multivariate>& radicands = {});

}  // namespace nwalk
