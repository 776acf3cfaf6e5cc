#include "kernel/src/singularities/kernel_roots.hpp"

#include <algorithm>

namespace nwalk {
namespace {

/// With repeats.
std::vector<Ball> all_roots(NumberPoly p) {
  if (p.size() < 2) return {};
  std::vector<Ball> balls;
  for (const Number& coefficient : p) balls.push_back(coefficient.ball());
  if (balls = isolated_roots(balls); !balls.empty()) return balls;
  NumberPoly slope;
  for (long i = 1; i < std::ssize(p); ++i) slope.push_back(p[i] * i);
  const NumberPoly common = common_factor(p, slope);
  if (common.size() < 2) throw NeedPrecision();
  balls = all_roots(long_division(p, common));
  for (Ball& ball : all_roots(common)) balls.push_back(std::move(ball));
  return balls;
}

}  // namespace

std::vector<Root> roots_within(const Laurent& kernel, const Number& level, const Root& known,
                               const Ball& radius, long count, bool exact) {
  if (count == 0) return {};
  const long small = -lowest(kernel);
  NumberPoly p(span(kernel) + 1);
  for (const auto& [j, weight] : kernel) p[j + small] = Rational(weight);
  p[small] += -level;
  for (long i = 0; i < known.multiplicity; ++i) p = long_division(p, {-known.value, 1});
  const Poly minimal = exact ? level.minimal_polynomial() : Poly();
  const auto norm = [&] {  // u^(small * degree) minimal(K(u))
    Poly sum;
    for (long i = minimal.degree(); i >= 0; --i) {
      sum =
          sum * polynomial_part(kernel) + Poly(minimal[i]).shifted(small * (minimal.degree() - i));
    }
    return sum;
  };
  std::vector<Root> roots;
  for (const Ball& ball : all_roots(p)) {
    if (!(ball.size() < radius)) continue;
    --count;
    const auto same =
        std::ranges::find_if(roots, [&](const Root& r) { return r.value.ball().overlaps(ball); });
    if (same != roots.end()) {
      ++same->multiplicity;
    } else {
      roots.push_back(
          {minimal.is_zero()
               ? Number(ball)
               : Number::root_of(minimal.degree() * span(kernel),
                                 minimal.bits() + minimal.degree() * polynomial_part(kernel).bits(),
                                 norm, ball)});
    }
  }
  if (count != 0) throw NeedPrecision();
  return roots;
}

}  // namespace nwalk
