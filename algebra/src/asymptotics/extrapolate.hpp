// Constants of an expansion of known shape, estimated from exact terms.
#pragma once

#include "algebra/src/asymptotics/expansion.hpp"

namespace nwalk {

/// Fits a(n) = growth^n n^power (c_0 + c_1 / n + ...) on each residue class, by Richardson
/// extrapolation; with power 0, a constant whose error falls geometrically. The radius of each
/// constant is an estimate of its error, from the spread of fits on different terms. A class ends
/// undecided where that is as large as the constant. The terms are known to be 0 off the multiples
/// of `spacing`, which divides the modulus.
Expansion extrapolate(const std::vector<Integer>& terms, const Number& growth,
                      const Rational& power_of_n, long modulus, long spacing, long count);

}  // namespace nwalk
