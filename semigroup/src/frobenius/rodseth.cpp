// Two generators by Sylvester's formula, and three by Rodseth's continued fraction with negative
// remainders.
#include "base/src/integers.hpp"
#include "semigroup/src/frobenius/generators.hpp"

namespace nwalk {
namespace {

/// a and b are coprime. With s_0 b = c modulo a, the remainders s_i of a / s_0 and the convergents
/// p_i make b s_i - c p_i decrease. Where it turns from positive, at v, the Apery set is an L
/// with outer corners (s_v - s_(v+1), p_(v+1)) and (s_v, p_(v+1) - p_v).
Integer with_coprime_pair(const Integer& a, const Integer& b, const Integer& c,
                          const Budget& budget) {
  if (a == 1) return -1;
  Integer s = a;
  Integer p = 0;
  Integer next_s = floor_mod(c * inverse_mod(b, a), a);
  Integer next_p = 1;
  Integer value = b * s;
  Integer next_value = b * next_s - c;
  const auto advance = [](Integer& x, Integer& next_x, const Integer& quotient) {
    x = quotient * next_x - x;
    x.swap(next_x);
  };
  const auto skip = [](Integer& x, Integer& next_x, const Integer& count) {
    const Integer distance = (next_x - x) * count;
    x += distance;
    next_x += distance;
  };
  while (next_value > 0) {
    budget.check();
    const Integer quotient = (s + next_s - 1) / next_s;
    if (quotient == 2) {
      // A run of quotients 2 is an arithmetic progression, and can be astronomically long.
      const Integer to_sign_change = (next_value - 1) / (value - next_value) + 1;
      const Integer count = std::min<Integer>(next_s / (s - next_s), to_sign_change);
      skip(s, next_s, count);
      skip(p, next_p, count);
      skip(value, next_value, count);
    } else {
      advance(s, next_s, quotient);
      advance(p, next_p, quotient);
      advance(value, next_value, quotient);
    }
  }
  return b * (s - 1) + c * (next_p - 1) - std::min<Integer>(b * next_s, c * p) - a;
}

}  // namespace

Integer frobenius_by_formula(const Generators& a) {
  return a.size() == 1 ? Integer(-1) : Integer(a[0] * a[1] - a[0] - a[1]);
}

Integer frobenius_by_rodseth(const Generators& a, const Budget& budget) {
  if (a.size() < 3) return frobenius_by_formula(a);
  const Integer d = gcd(a[0], a[1]);  // Johnson's reduction
  return d * with_coprime_pair(a[0] / d, a[1] / d, a[2], budget) + (d - 1) * a[2];
}

}  // namespace nwalk
