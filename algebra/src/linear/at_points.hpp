// A linear system over Z[x], solved modulo a prime at many consecutive points.
#pragma once

#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

/// By equation, then by unknown; integer coefficients. There is one unknown more than equations.
using PolySystem = std::vector<std::vector<Poly>>;

/// Far from the small rationals where the systems of this library are singular.
constexpr ulong first_point = 0x1234'5678'9ABC'DEFUL;

/// For each unknown but the last, its values at first_point, first_point + 1, ... when the last is
/// 1; and then those of the determinant, with the sign that the order of the pivots gives. Empty if
/// a point is singular. The prime is below 2^62.
std::vector<WordPoly> solve_at_points(const PolySystem& system, long count, nmod_t mod,
                                      const Budget& budget);

}  // namespace nwalk
