#include "kernel/src/singularities/ladder.hpp"

#include <algorithm>

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr long max_ladder_span = 10'000'000;

/// Divides by x^c - h_1 x^(c-1) - ... - h_c in place: the remainder is below x^c, and the quotient
/// from there on. No term is subtracted.
void divide_by_ladder(Balls& p, const Balls& h) {
  const long c = std::ssize(h);
  const long size = std::ssize(p);
  for (long k = size - 2; k >= 0; --k) {
    if (k % 4096 == 0) Numerics::budget().check();
    const long first = std::max(k + 1, c);
    if (first < size && c > 0)
      add_dot(p[k], &h[first - k - 1], &p[first], 1, std::min(k + c + 1, size) - first);
  }
}

/// A ladder is the least fixed point of this map: one step, and then ladders until below 0.
Balls after_a_step(Balls weights, const Balls& h, Balls* quotient = nullptr) {
  divide_by_ladder(weights, h);
  const auto end = weights.begin() + std::ssize(h);
  if (quotient != nullptr)
    quotient->assign(std::make_move_iterator(end), std::make_move_iterator(weights.end()));
  return {std::make_reverse_iterator(end), weights.rend()};
}

/// The columns of 1 - the derivative of that map. For h_i, it is x^(c-i) times the quotient.
std::vector<Balls> newton_matrix(Balls quotient, const Balls& h) {
  const long c = std::ssize(h);
  quotient.resize(std::max(std::ssize(quotient), c));
  std::vector<Balls> columns(c);
  for (long i = c - 1; i >= 0; --i) {
    divide_by_ladder(quotient, h);
    quotient.resize(c);
    for (long j = 0; j < c; ++j)
      columns[i].push_back((Ball(i == j ? 1 : 0) - quotient[c - 1 - j]).midpoint());
    quotient.emplace(quotient.begin());
  }
  return columns;
}

/// Newton's method rises to the least fixed point. Returns its matrix there.
std::vector<Balls> approach_the_ladder(const Balls& weights, Balls& h, long bits) {
  const Ball tolerance = power(Ball(2), -bits);
  for (long round = 0; round < Numerics::precision(); ++round) {
    Numerics::budget().report("the small roots");
    Balls quotient;
    Balls residue = after_a_step(weights, h, &quotient);
    std::vector<Balls> matrix = newton_matrix(std::move(quotient), h);
    bool is_near = true;
    for (std::size_t i = 0; i < h.size(); ++i) {
      residue[i] = (residue[i] - h[i]).midpoint();
      is_near = is_near && residue[i].size() < h[i] * tolerance;
    }
    if (is_near) return matrix;
    const Balls step = solved(matrix, residue);
    for (std::size_t i = 0; i < h.size(); ++i) h[i] = (h[i] + step[i]).midpoint();
  }
  throw NeedPrecision();
}

/// The map is increasing and convex. If it moves both corners of a box strictly inwards, the box
/// holds a fixed point, and there is no other below the upper corner.
Balls enclosed_ladder(const Balls& weights, Balls h) {
  const long precision = Numerics::precision();
  const Balls direction = solved(approach_the_ladder(weights, h, precision * 7 / 8), h);
  const Ball margin = power(Ball(2), -precision * 13 / 16);
  Balls low;
  Balls high;
  for (std::size_t i = 0; i < h.size(); ++i) {
    low.push_back((h[i] - direction[i] * margin).midpoint());
    high.push_back((h[i] + direction[i] * margin).midpoint());
  }
  const Balls raised = after_a_step(weights, low);
  const Balls lowered = after_a_step(weights, high);
  for (std::size_t i = 0; i < h.size(); ++i) {
    if (!(0 < low[i] && low[i] < high[i] && low[i] < raised[i] && lowered[i] < high[i]))
      throw NeedPrecision();
    h[i] = hull(low[i], high[i]);
  }
  return h;
}

}  // namespace

void Ladders::move_to(const Ball& t) {
  const Laurent k = solves_downwards() ? kernel_ : deflated(kernel_, -1);
  const long c = std::max(0L, -lowest(k));
  if (c + highest(k) > max_ladder_span) fail_limit("the jumps span more than the limit of 10^7");
  Numerics::budget().require_memory(real(c + highest(k)) * real(400 + Numerics::precision()),
                                    "the kernel");
  weights_.assign(c + highest(k) + 1, Ball());
  for (const auto& [jump, weight] : k) weights_[c + jump] = t * Rational(weight);
  if (c == 0) return;
  if (ladder_.empty()) {
    // The first rounds gain about a bit each, so they need few.
    constexpr long rough_bits = 128;
    ladder_.resize(c);
    try {
      const Numerics rough(rough_bits, Numerics::budget());
      approach_the_ladder(weights_, ladder_, rough_bits / 2);
    } catch (const NeedPrecision&) {
      ladder_.assign(c, Ball());
    }
  }
  for (Ball& h : ladder_) h = h.midpoint();
  ladder_ = enclosed_ladder(weights_, ladder_);
}

// 1 - t K(x) is a constant times (1 - down(1/x)) (1 - up(x)), so the quotient is the other side.
Balls Ladders::other_side() const {
  Balls quotient;
  after_a_step(weights_, ladder_, &quotient);
  const Ball constant = 1 - quotient[0];
  quotient.erase(quotient.begin());
  for (Ball& h : quotient) h = h / constant;
  return quotient;
}

Balls Ladders::down() const { return solves_downwards() ? ladder_ : other_side(); }
Balls Ladders::up() const { return solves_downwards() ? other_side() : ladder_; }

}  // namespace nwalk
