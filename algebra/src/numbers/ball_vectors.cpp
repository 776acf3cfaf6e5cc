#include "algebra/src/numbers/ball_vectors.hpp"

namespace nwalk {

static_assert(sizeof(Ball) == sizeof(acb_struct), "a list of balls is one of Arb's arrays");

Ball hull(const Ball& a, const Ball& b) {
  Ball both;
  arb_union(acb_realref(both.raw()), acb_realref(a.raw()), acb_realref(b.raw()),
            Numerics::precision());
  return both;
}

void add_dot(Ball& sum, const Ball* a, const Ball* b, long b_step, long count) {
  if (count <= 0) return;
  Ball result;
  acb_dot(result.raw(), sum.raw(), 0, a->raw(), 1, b->raw(), b_step, count, Numerics::precision());
  sum = std::move(result);
}

Balls shifted_polynomial(Balls p, const Ball& shift) {
  if (!p.empty())
    _acb_poly_taylor_shift(p[0].raw(), shift.raw(), std::ssize(p), Numerics::precision());
  return p;
}

Balls solved(const std::vector<Balls>& columns, const Balls& right) {
  const long size = std::ssize(right);
  Numerics::budget().require_seconds(2e-8 * size * size * size, "a linear system in balls");
  Balls x(size);
  if (size == 0) return x;
  acb_mat_t matrix;
  acb_mat_t side;
  acb_mat_t unknown;
  acb_mat_init(matrix, size, size);
  acb_mat_init(side, size, 1);
  acb_mat_init(unknown, size, 1);
  for (long i = 0; i < size; ++i) {
    acb_set(acb_mat_entry(side, i, 0), right[i].raw());
    for (long j = 0; j < size; ++j) acb_set(acb_mat_entry(matrix, i, j), columns[j][i].raw());
  }
  const bool is_regular = acb_mat_solve_lu(unknown, matrix, side, Numerics::precision()) != 0;
  for (long i = 0; i < size; ++i) acb_swap(x[i].raw(), acb_mat_entry(unknown, i, 0));
  for (acb_mat_struct* used : {matrix, side, unknown}) acb_mat_clear(used);
  if (!is_regular) throw NeedPrecision();
  return x;
}

}  // namespace nwalk
