// A linear system over Z[x], solved modulo a prime at many consecutive points.
#pragma once

#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

/// By equation, then by unknown; integer coefficients. There is one unknown more than equations.
using PolySystem = std::vector<std::vector<Poly>>;

/// For each unknown but the last, its values at first, first + 1, ... when the last is 1. Empty if
/// a point is singular. The prime is below 2^62.
std::vector<WordPoly> solve_at_points(const PolySystem& system, ulong first, long count, nmod_t mod,
                                      const Budget& budget);

}  // namespace nwalk
