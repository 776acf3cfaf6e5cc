#include "kernel/src/singularities/overshoot.hpp"

#include <algorithm>
#include <optional>

namespace nwalk {
namespace {

/// h_1 x + ... + h_c x^c, and x times its derivative.
std::pair<Ball, Ball> ladder_at(const Balls& ladder, const Ball& x) {
  Ball sum;
  Ball slope;
  for (long i = std::ssize(ladder); i > 0; --i) {
    sum = (sum + ladder[i - 1]) * x;
    slope = (slope + ladder[i - 1] * i) * x;
  }
  return {sum, slope};
}

/// Newton's method for the positive x at which that sum is 1. It converges, since the logarithm of
/// the sum is convex in log x.
Ball towards_the_tilt(const Balls& ladder, Ball x) {
  const long bits = Numerics::precision();
  for (long round = 0; round < bits; ++round) {
    const auto [sum, slope] = ladder_at(ladder, x);
    Ball step;
    acb_pow(step.raw(), sum.midpoint().raw(), (sum / slope).midpoint().raw(), bits);
    x = (x / step).midpoint();
    if ((step - 1).size() < power(Ball(2), -bits / 2)) break;
  }
  return x;
}

/// About that x. The h_i x^i are the probabilities of the tilted ladder.
Ball rough_tilt(const Balls& ladder) {
  constexpr long rough_bits = 128;
  const Numerics rough(rough_bits, Numerics::budget());
  return towards_the_tilt(ladder, 1);
}

/// Entry i times factor * x^(i + 1).
Balls tilted(Balls list, const Ball& x, Ball factor = 1) {
  for (Ball& entry : list) entry = entry * (factor = factor * x);
  return list;
}

Balls scaled(Balls list, const Ball& factor) {
  for (Ball& entry : list) entry = entry * factor;
  return list;
}

/// The tails of the probabilities, over their mean: where a walk from far above lands.
Balls stationary_landings(Balls p) {
  Ball mean = p.back();
  for (long i = std::ssize(p) - 2; i >= 0; --i) mean = mean + (p[i] = p[i] + p[i + 1]);
  return scaled(std::move(p), 1 / mean);
}

/// If each p_i is at least d q_i, then c levels take the share d off the distance to the stationary
/// q. This tells whether that leaves less than 2^-precision of it.
bool settles(const Balls& p, const Balls& q, long start) {
  const long rounds = start / std::ssize(p);
  const Ball needed = Numerics::precision() * Ball(Rational(7, 10));  // log 2 < 7/10
  for (std::size_t i = 0; i < p.size(); ++i) {
    if (!(needed * q[i] < rounds * p[i])) return false;
  }
  return true;
}

/// The sum over x grows with x, so the tilt lies between x and x over the sum.
std::optional<Balls> settled_landings(const Balls& ladder, long start) {
  if (start / std::ssize(ladder) < Numerics::precision() / 2) return std::nullopt;
  const Ball near = towards_the_tilt(ladder, rough_tilt(ladder));
  const Ball x = hull(near, near / ladder_at(ladder, near).first);
  const Balls p = tilted(ladder, x);
  Balls q = stationary_landings(p);
  if (!settles(p, q, start)) return std::nullopt;
  const Ball distance = power(Ball(2), 1 - Numerics::precision());
  for (Ball& share : q) share = share.widened(distance).real_part();
  return tilted(std::move(q), 1 / x, power(x, -start));
}

/// The height s is x^(s + c), modulo the polynomial of the ladder. The local variable is scaled, so
/// that the sizes of all tilted terms add up to hardly more than 1.
SeriesRows landings_by_powers(SeriesRows ladder, long start) {
  const Ball x = rough_tilt(ladder[0]);
  const long exponent = start + std::ssize(ladder[0]);
  Ball size = 1;
  for (long k = 0; k < std::ssize(ladder); ++k) {
    ladder[k] = tilted(std::move(ladder[k]), x);
    Ball sum = 1;
    for (long i = 0; k > 0 && i < std::ssize(ladder[k]); ++i) sum = sum + ladder[k][i].size();
    if (k > 0) size = size + power(sum, ratio(1, k));
  }
  const Ball scale = (16 * exponent * size).real_part().midpoint();
  for (long k = 1; k < std::ssize(ladder); ++k)
    ladder[k] = scaled(std::move(ladder[k]), power(scale, -k));
  SeriesRows landings = power_modulo(ladder, exponent);
  for (long k = 0; k < std::ssize(landings); ++k) {
    std::ranges::reverse(landings[k]);
    landings[k] = tilted(std::move(landings[k]), 1 / x, power(x, -start) * power(scale, k));
  }
  return landings;
}

}  // namespace

Balls landings_from(const Balls& ladder, long start) {
  if (ladder.empty()) return {};
  std::optional<Balls> settled = settled_landings(ladder, start);
  return settled ? std::move(*settled) : landings_by_powers({ladder}, start)[0];
}

// From k levels higher the walk lands k levels higher, so the values below 0 are continued that
// far.
Balls continued(const Balls& ladder, const Balls& landings, const Balls& below, long count) {
  const long c = std::ssize(ladder);
  Balls values(count);
  if (c == 0) return values;
  Balls low(below.rbegin(), below.rend());
  low.resize(c + count);
  for (long k = 0; k < count; ++k) {
    add_dot(values[k], landings.data(), &low[c - 1 + k], -1, c);
    add_dot(low[c + k], ladder.data(), &low[c - 1 + k], -1, c);
  }
  return values;
}

Ball fall_weight(const Laurent& kernel, const Balls& ladder, const Ball& t, long start) {
  const Balls ones(ladder.size(), 1);
  const Balls landings = landings_from(ladder, std::max(start, 0L));
  if (start >= 0) return continued(ladder, landings, ones, 1)[0];
  const Balls f = continued(ladder, landings, ones, std::max(start + highest(kernel) + 1, 0L));
  Ball sum;
  for (const auto& [jump, weight] : kernel)
    sum = sum + t * Rational(weight) * (start + jump < 0 ? Ball(1) : f[start + jump]);
  return sum;
}

bool forgets_the_start(const Balls& ladder, long start) {
  return settled_landings(ladder, start).has_value();
}

Balls fall_series(const SeriesRows& ladder, long start) {
  Balls series;
  for (const Balls& row : landings_by_powers(ladder, start)) {
    Ball& sum = series.emplace_back();
    for (const Ball& landing : row) sum = sum + landing;
  }
  return series;
}

}  // namespace nwalk
