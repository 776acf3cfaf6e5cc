#include "analysis/src/tuning/real_point.hpp"

#include <algorithm>
#include <set>

#include "base/src/integers.hpp"

namespace nwalk {

int RealPoint::sign_of(const Poly& p) const {
  if (is_rational()) return sgn(p(value()));
  if ((p % minimal).is_zero()) return 0;
  const Ball image = evaluate(p, ball);
  if (image.contains_zero()) throw NeedPrecision();
  return image < 0 ? -1 : 1;
}

// The balls of the roots of one polynomial are disjoint, and always the same.
bool operator<(const RealPoint& a, const RealPoint& b) {
  if (a.is_rational() && b.is_rational()) return a.value() < b.value();
  if (a.ball.overlaps(b.ball) && a.minimal != b.minimal) throw NeedPrecision();
  return a.ball < b.ball;
}

std::vector<RealPoint> real_zeros(const std::vector<Poly>& polys) {
  std::set<Poly> irreducible;
  for (const Poly& p : polys) {
    for (const Factor& factor : factors(p)) irreducible.insert(factor.base);
  }
  std::vector<RealPoint> zeros;
  for (const Poly& p : irreducible) {
    for (const Ball& root : isolated_roots(p)) {
      if (acb_is_real(root.raw()) != 0) zeros.emplace_back(p, root);
    }
  }
  std::ranges::sort(zeros, std::less());
  return zeros;
}

Rational simplest_between(const Rational& low, const Rational& high) {
  if (low <= 0 && high >= 0) return 0;
  if (high < 0) return -simplest_between(-high, -low);
  const Integer whole = -floor_div(-low.get_num(), low.get_den());
  if (whole <= high) return whole;
  return whole - 1 + 1 / simplest_between(1 / (high - whole + 1), 1 / (low - whole + 1));
}

Rational Gap::sample() const {
  const Rational from = low ? low->value() : high ? Rational(high->value() - 4) : -1;
  const Rational quarter = high ? Rational((high->value() - from) / 4) : 1;
  Rational inside = simplest_between(from + quarter, from + 3 * quarter);
  if (!holds(inside)) throw NeedPrecision();
  return inside;
}

}  // namespace nwalk
