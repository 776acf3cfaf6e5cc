// Algebraic numbers: always a ball, and as long as that is affordable also an exact element of a
// number field, which decides equality.
#pragma once

#include <memory>
#include <optional>

#include "algebra/src/numbers/ball.hpp"

namespace nwalk {

class Number {
 public:
  Number(const Rational& value = 0) : ball_(value), exact_(value) {}
  Number(long value) : Number(Rational(value)) {}
  /// Known by its ball alone.
  explicit Number(Ball ball) : ball_(std::move(ball)), field_(std::make_shared<const Poly>()) {}

  /// The root of p that is known to lie in the ball. `p` is not called if its degree, or the
  /// estimate of the bits of its coefficients, is too high.
  static Number root_of(long degree, long bits, const std::function<Poly()>& p, const Ball& ball);
  static Number root_of(const Poly& p, const Ball& ball);
  /// All roots of an irreducible polynomial.
  static std::vector<Number> roots_of(const Poly& irreducible);
  static Number turn(const Rational& turns);

  const Ball& ball() const { return ball_; }
  bool is_exact() const { return exact_.has_value(); }
  std::optional<Rational> rational() const;
  /// Primitive; zero if the number is not exact.
  Poly minimal_polynomial() const;
  /// Whether it is exact, and the allowance pays for that polynomial.
  bool affords_polynomial() const;

  /// Whether it is 0; nothing if the ball holds 0 and the exact form is lost.
  std::optional<bool> vanishes() const;
  /// The same, but throws NeedPrecision for nothing.
  bool is_zero() const;
  /// Whether it is proved to be real.
  bool is_real() const;
  Number conjugate() const;
  /// For a number that is known to be real: with a real ball.
  Number as_real() const;

  /// Rewrites the numbers as elements of one field, where their arithmetic stays exact and quick.
  /// Changes nothing, and returns false, unless they are exact and the size of its polynomial,
  /// degree^2 * bits, is at most this.
  static bool join(const std::vector<Number*>& numbers, long max_size);

  Number operator-() const { return *this * -1; }
  Number& operator+=(const Number& other) { return *this = *this + other; }
  friend Number operator+(const Number& a, const Number& b);
  friend Number operator-(const Number& a, const Number& b) { return a + -b; }
  friend Number operator*(const Number& a, const Number& b);
  friend Number operator/(const Number& a, const Number& b) { return a * b.inverse(); }
  friend Number evaluate(const Poly& p, const Number& x);
  /// Throws NeedPrecision if it cannot be decided.
  friend bool are_equal(const Number& a, const Number& b);
  /// False also where it cannot be decided.
  friend bool are_surely_equal(const Number& a, const Number& b);
  /// The principal value.
  friend Number power(const Number& base, const Rational& exponent);

 private:
  /// Q(r), for one root r of the modulus. Fields are equal only as objects.
  using Field = std::shared_ptr<const Poly>;

  Number(Ball ball, Field field, Poly value);
  static Number generator(const Poly& irreducible, const Ball& ball);
  static Number combined(const Number& a, const Number& b, bool multiply);
  Number inverse() const;

  Ball ball_;
  std::optional<Poly> exact_;  ///< A polynomial in r.
  Field field_;  ///< Null for a rational. Without `exact_`, it only marks the copies of one number.
};

using NumberPoly = std::vector<Number>;

/// The quotient; `a` becomes the remainder.
NumberPoly long_division(NumberPoly& a, const NumberPoly& b);
/// A greatest common divisor, by Euclid's algorithm. Throws NeedPrecision if a zero is not sure.
NumberPoly common_factor(NumberPoly a, NumberPoly b);

/// factor * root, for a ball around one of the square roots of `square`. Cheaper than a product if
/// the two numbers share a field.
Number times_root(const Number& factor, const Number& square, const Ball& root);

}  // namespace nwalk
