#include "algebra/src/numbers/ball_vectors.hpp"

#include <array>

#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

static_assert(sizeof(Ball) == sizeof(acb_struct), "a list of balls is one of Arb's arrays");

/// From this length on, the four products of a step are worth a second thread.
constexpr long least_parallel_length = 200;

/// A polynomial in units of 2^-precision. The errors of its coefficients add up to at most `error`.
/// What falls below one unit is gone, so that the polynomial gets shorter.
struct FixedPoly {
  Poly units;
  Integer error;

  FixedPoly with_parity(long parity) const { return {units.shifted(-parity).deflated(2), error}; }

  Integer norm() const {
    Integer sum = error;
    for (long i = 0; i <= units.degree(); ++i) sum += abs(units.numerator(i));
    return sum;
  }

  Ball first() const { return Ball(units[0]).widened(Rational(error)).real_part(); }
};

FixedPoly in_fixed_point(const Balls& p, long precision) {
  std::vector<Integer> units;
  Ball error = std::ssize(p);
  Fmpz whole;
  for (Ball scaled : p) {
    acb_mul_2exp_si(scaled.raw(), scaled.raw(), precision);
    if (acb_is_finite(scaled.raw()) == 0) throw NeedPrecision();
    arf_get_fmpz(whole, arb_midref(acb_realref(scaled.raw())), ARF_RND_DOWN);
    units.push_back(to_integer(whole));
    error = error + (scaled - scaled.midpoint()).size();
  }
  arb_get_ubound_arf(arb_midref(acb_realref(error.raw())), acb_realref(error.raw()), 64);
  return {Poly(units), Integer(error.centre()) + 1};
}

FixedPoly fixed_product(const FixedPoly& a, const FixedPoly& b, long precision) {
  Poly units = a.units * b.units;
  const long length = units.degree() + 1;
  _fmpz_vec_scalar_tdiv_q_2exp(units.raw()->coeffs, units.raw()->coeffs, length, precision);
  _fmpq_poly_normalise(units.raw());
  return {std::move(units), ((a.norm() * b.error + b.norm() * a.error) >> precision) + length + 1};
}

}  // namespace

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

Balls real_product(const Balls& a, const Balls& b) {
  if (a.empty() || b.empty()) return {};
  if (a.size() < b.size()) return real_product(b, a);
  const auto borrowed = [](const Balls& balls) {
    std::vector<arb_struct> parts;
    parts.reserve(balls.size());
    for (const Ball& ball : balls) parts.push_back(*acb_realref(ball.raw()));
    return parts;
  };
  Balls product(a.size() + b.size() - 1);
  std::vector<arb_struct> parts = borrowed(product);
  _arb_poly_mul(parts.data(), borrowed(a).data(), std::ssize(a), borrowed(b).data(), std::ssize(b),
                Numerics::precision());
  for (std::size_t i = 0; i < parts.size(); ++i) *acb_realref(product[i].raw()) = parts[i];
  return product;
}

// Times bottom(-x), the denominator is even, and only one parity of the numerator matters.
Ball series_coefficient(const Balls& top, const Balls& bottom, long index) {
  const long precision = Numerics::precision();
  FixedPoly above = in_fixed_point(top, precision);
  FixedPoly below = in_fixed_point(bottom, precision);
  for (; index > 0; index /= 2) {
    Numerics::budget().check();
    for (FixedPoly* p : {&above, &below})
      p->units = p->units.truncated(std::min(p->units.degree(), index) + 1);
    const long odd = index % 2;
    const std::array parts{below.with_parity(0), below.with_parity(1)};
    std::array products{above.with_parity(odd), above.with_parity(1 - odd), parts[0], parts[1]};
    const auto multiply = [&](long i) {
      products[i] = fixed_product(products[i], parts[i % 2], precision);
    };
    if (below.units.degree() >= least_parallel_length) parallel_for(4, multiply);
    for (long i = 0; i < 4 && below.units.degree() < least_parallel_length; ++i) multiply(i);
    above = {products[0].units - products[1].units.shifted(1 - odd),
             products[0].error + products[1].error};
    below = {products[2].units - products[3].units.shifted(1),
             products[2].error + products[3].error};
  }
  return above.first() / below.first();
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
