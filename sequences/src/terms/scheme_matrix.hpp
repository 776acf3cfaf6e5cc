// A scheme as a matrix, and what that gives: far terms and recurrences.
#pragma once

#include "sequences/src/terms/scheme.hpp"

namespace nwalk {

/// state(n + 1) = matrix(n) state(n), and the term is output(n) . state(n). Coordinates that are
/// always 0, or that never reach the output, are left out.
struct SchemeMatrix {
  SchemeMatrix(const Scheme& scheme, const Budget& budget);

  std::vector<Rational> state;
  std::vector<Row> matrix;
  Row output;
};

/// a(n) alone, right modulo a nonzero modulus. Exact terms come by binary splitting.
Integer far_term(const Sequence& sequence, long n, const Integer& modulus, const Budget& budget);

}  // namespace nwalk
