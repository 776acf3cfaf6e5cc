#include "sequences/src/asymptotics/branch.hpp"

#include <limits>

namespace nwalk {
namespace {

/// Sizes need few bits.
constexpr long size_bits = 48;
constexpr long max_newton_rounds = 40;
/// The root is predicted to this order. With a straight line, steps must be tiny wherever another
/// root runs close beside it.
constexpr long predicted_order = 6;

/// The value and the derivative in z, of the polynomial at s = 0.
std::pair<Ball, Ball> at_the_point(const std::vector<Balls>& q, const Ball& z) {
  Ball value;
  Ball slope;
  for (auto row = q.rbegin(); row != q.rend(); ++row) {
    slope = slope * z + value;
    value = value * z + (*row)[0];
  }
  return {value, slope};
}

/// sum += a b, up to this many terms.
void add_product(Balls& sum, const Balls& a, const Balls& b, long most) {
  const long size = std::min(std::ssize(a) + std::ssize(b) - 1, most);
  sum.resize(std::max(std::ssize(sum), size));
  for (long k = 0; k < size; ++k) {
    const long first = std::max(0L, k + 1 - std::ssize(b));
    add_dot(sum[k], &a[first], &b[k - first], -1, std::min(k + 1, std::ssize(a)) - first);
  }
}

/// The first terms in s of the root, about. `in_z` is the derivative at the point.
Balls taylor_series(const std::vector<Balls>& q, const Ball& centre, const Ball& in_z) {
  Balls series{centre};
  for (long k = 1; k <= predicted_order; ++k) {
    Balls value(1);
    for (auto row = q.rbegin(); row != q.rend(); ++row) {
      Balls next(row->begin(), row->begin() + std::min(k + 1, std::ssize(*row)));
      add_product(next, value, series, k + 1);
      value = std::move(next);
    }
    value.resize(k + 1);
    series.push_back((0 - value[k] / in_z).midpoint());
  }
  return series;
}

Balls rough_reciprocal(const Balls& p) {
  Balls series{(1 / p[0]).midpoint()};
  for (long k = 1; k <= 2 * predicted_order; ++k) {
    Ball sum;
    add_dot(sum, &p[1], &series[k - 1], -1, std::min(k, std::ssize(p) - 1));
    series.push_back((0 - sum * series[0]).midpoint());
  }
  return series;
}

}  // namespace

Branch::Branch(const Bivariate& p, const Ball& t, const Ball& value) : step_(t.size().midpoint()) {
  for (const Poly& coefficient : p) {
    Balls& row = coefficients_.emplace_back();
    for (long i = 0; i <= std::max(coefficient.degree(), 1L); ++i) row.emplace_back(coefficient[i]);
  }
  settle(t, value.midpoint(), {});
  if (!tube(0, (value - centre_).size() * 2)) throw NeedPrecision();
}

void Branch::settle(const Ball& t, const Ball& guess, const Ball& radius) {
  Numerics::budget().report("following the series");
  t_ = t;
  std::vector<Balls> q;
  q.reserve(coefficients_.size());
  for (const Balls& row : coefficients_) q.push_back(shifted_polynomial(row, t));
  centre_ = guess.midpoint();
  Ball in_z;
  for (long round = 0; round < max_newton_rounds; ++round) {
    Ball value;
    std::tie(value, in_z) = at_the_point(q, centre_);
    if (value.contains_zero() || in_z.contains_zero()) break;
    centre_ = (centre_ - value / in_z).midpoint();
  }
  if (in_z.contains_zero()) throw NeedPrecision();
  path_ = taylor_series(q, centre_, in_z);
  // Horner's scheme puts path(s) + z for F.
  for (std::size_t done = 0; done + 1 < q.size(); ++done) {
    for (std::size_t j = q.size() - 1; j > done; --j)
      add_product(q[j - 1], q[j], path_, std::numeric_limits<long>::max());
  }
  // A factor without z changes no root. This one keeps the term in z nearly constant.
  const Balls factor = rough_reciprocal(q[1]);
  for (Balls& row : q) {
    const Balls plain = std::exchange(row, {});
    add_product(row, plain, factor, std::numeric_limits<long>::max());
    for (Ball& term : row) term = rough_distance(term, 0);
  }
  sizes_ = std::move(q);
  const std::optional<Ball> own = tube(0);
  if (!own) throw NeedPrecision();
  radius_ = *own;
  if (!radius.contains_zero() && !((centre_ - guess).size() + radius_ < radius))
    throw NeedPrecision();
}

std::optional<Ball> Branch::tube(const Ball& h, const Ball& least) const {
  const Ball tiny = (centre_.size() + power(Ball(2), -Numerics::precision())) *
                    power(Ball(2), -Numerics::precision());
  const Numerics coarse(size_bits, Numerics::budget());
  Balls powers{1};
  Balls bounds(sizes_.size());
  for (std::size_t j = 0; j < sizes_.size(); ++j) {
    while (powers.size() < sizes_[j].size()) powers.push_back(powers.back() * h);
    const long skipped = j == 1 ? 1 : 0;  // The term that must outweigh all others.
    add_dot(bounds[j], &sizes_[j][skipped], &powers[skipped], 1, std::ssize(sizes_[j]) - skipped);
  }
  Ball radius;
  const Ball wanted = 3 * bounds[0] / sizes_[1][0] + least + tiny;
  arb_get_ubound_arf(arb_midref(acb_realref(radius.raw())), acb_realref(wanted.raw()), size_bits);
  Ball others;
  for (auto bound = bounds.rbegin(); bound != bounds.rend(); ++bound)
    others = others * radius + *bound;
  return others < sizes_[1][0] * radius ? std::optional(radius) : std::nullopt;
}

void Branch::move_to(const Ball& target) {
  for (bool arrives = false; !arrives;) {
    const Ball way = target - t_;
    const Ball distance = rough_distance(way, 0).midpoint();
    step_ = step_ * 2 < distance ? (step_ * 2).midpoint() : distance;
    Ball next;
    std::optional<Ball> radius;
    for (long halvings = 0; !radius; ++halvings) {
      if (halvings > Numerics::precision()) throw NeedPrecision();
      if (halvings > 0) step_ = (step_ * Rational(2, 3)).midpoint();
      arrives = !(step_ < distance);
      next = arrives ? target : (t_ + way * step_ / distance).midpoint();
      radius = tube((next - t_).size(), radius_ * 1000);
    }
    Ball guess;
    for (auto term = path_.rbegin(); term != path_.rend(); ++term)
      guess = guess * (next - t_) + *term;
    settle(next, guess, *radius);
  }
}

bool Branch::is_the_root_of(const Branch& other) const {
  if (!value().overlaps(other.value())) return false;
  if (!tube(0, (other.value() - centre_).size() * 2)) throw NeedPrecision();
  return true;
}

}  // namespace nwalk
