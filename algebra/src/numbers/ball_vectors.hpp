// Lists of balls, as polynomials with the constant first and as rows of a matrix.
#pragma once

#include "algebra/src/numbers/ball.hpp"

namespace nwalk {

using Balls = std::vector<Ball>;

/// The least ball with both real parts in it.
Ball hull(const Ball& a, const Ball& b);

/// sum += the sum of a[i] * b[i * b_step], for i below `count`.
void add_dot(Ball& sum, const Ball* a, const Ball* b, long b_step, long count);

/// p(x + shift)
Balls shifted_polynomial(Balls p, const Ball& shift);

/// The x with the sum of columns[j] * x[j] equal to `right`. Throws NeedPrecision if the matrix may
/// be singular.
Balls solved(const std::vector<Balls>& columns, const Balls& right);

}  // namespace nwalk
