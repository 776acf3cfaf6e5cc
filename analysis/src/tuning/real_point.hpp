// Real algebraic numbers, as the values of p where something happens.
#pragma once

#include <optional>

#include "algebra/src/numbers/ball.hpp"

namespace nwalk {

/// The one root of an irreducible, primitive polynomial that lies in a ball. What the balls cannot
/// decide throws NeedPrecision.
struct RealPoint {
  RealPoint(const Rational& value) : minimal(Poly::linear(-value, 1).primitive()), ball(value) {}
  RealPoint(Poly polynomial, Ball root) : minimal(std::move(polynomial)), ball(std::move(root)) {}

  Poly minimal;
  Ball ball;

  bool is_rational() const { return minimal.degree() == 1; }
  /// Exact if it is rational.
  Rational value() const {
    return is_rational() ? Rational(-minimal[0] / minimal[1]) : ball.centre();
  }
  int sign_of(const Poly& p) const;
};

bool operator<(const RealPoint& a, const RealPoint& b);

/// The real zeros of all the polynomials that are not 0, increasing.
std::vector<RealPoint> real_zeros(const std::vector<Poly>& polys);

/// The fraction with the least denominator in [low, high].
Rational simplest_between(const Rational& low, const Rational& high);

/// An open interval. A missing end is infinite.
struct Gap {
  std::optional<RealPoint> low;
  std::optional<RealPoint> high;

  bool holds(const RealPoint& p) const { return (!low || *low < p) && (!high || p < *high); }
  /// A simple fraction in it.
  Rational sample() const;
};

}  // namespace nwalk
