// Arb's complex balls, with the difference between Arb 2 and FLINT 3 kept here.
#pragma once

#include "algebra/src/polynomials/poly.hpp"

// clang-format off
#if __FLINT_RELEASE >= 30000
#include <flint/arf.h>
#include <flint/mag.h>
#include <flint/arb.h>
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/acb_poly.h>
#include <flint/arb_poly.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb.h>
#include <acb_mat.h>
#include <acb_poly.h>
#include <arb_poly.h>
#include <arb_fmpz_poly.h>
#endif
#include <flint/arith.h>
// clang-format on

#include <functional>
#include <nwalk/budget.hpp>

namespace nwalk {

/// Thrown where the balls are too wide to decide; the whole computation is then repeated.
struct NeedPrecision {};

/// The precision and the budget of the ball arithmetic on this thread, while the object lives.
class Numerics {
 public:
  Numerics(long precision, Budget budget, int attempt = 0);
  Numerics(const Numerics&) = delete;
  Numerics& operator=(const Numerics&) = delete;
  ~Numerics();

  static long precision();
  static const Budget& budget();
  /// Takes from an allowance for exact forms, or refuses a cost that is much of what is left.
  static bool afford(double cost);
  /// Whether something was refused that a later attempt might afford.
  static bool ran_short();

 private:
  long precision_;
  Budget budget_;
  int attempt_;
  double allowance_;
  bool refused_ = false;
  Numerics* outer_;
};

class Ball {
 public:
  Ball() { acb_init(&value_); }
  Ball(const Rational& value);
  Ball(long value) : Ball() { acb_set_si(&value_, value); }
  explicit Ball(const acb_struct* value) : Ball() { acb_set(&value_, value); }
  Ball(const Ball& other) : Ball(other.raw()) {}
  Ball(Ball&& other) noexcept : Ball() { acb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    acb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() { acb_clear(&value_); }

  static Ball pi();
  /// exp(2 pi i turns)
  static Ball turn(const Rational& turns);

  bool contains_zero() const { return acb_contains_zero(&value_) != 0; }
  bool overlaps(const Ball& other) const { return acb_overlaps(&value_, other.raw()) != 0; }
  bool may_be_real() const { return arb_contains_zero(acb_imagref(&value_)) != 0; }
  /// The bits of relative accuracy.
  long accuracy() const { return acb_rel_accuracy_bits(&value_); }

  Ball size() const;
  Ball real_part() const;
  Ball midpoint() const;
  /// With `error`'s size added to the radius.
  Ball widened(const Ball& error) const;
  /// Of the midpoint: the real part, log2 of the size, and the argument over 2 pi, in [-1/2, 1/2].
  Rational centre() const;
  double log2_size() const;
  double turns() const;

  friend Ball operator+(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a, const Ball& b);
  friend Ball operator*(const Ball& a, const Ball& b);
  friend Ball operator/(const Ball& a, const Ball& b);
  /// For sure, on the real parts.
  friend bool operator<(const Ball& a, const Ball& b) {
    return arb_lt(acb_realref(a.raw()), acb_realref(b.raw())) != 0;
  }

  acb_struct* raw() { return &value_; }
  const acb_struct* raw() const { return &value_; }

 private:
  acb_struct value_;
};

/// |a - b| to a few digits, quickly.
Ball rough_distance(const Ball& a, const Ball& b);
/// The principal value.
Ball power(const Ball& base, const Rational& exponent);
Ball gamma(const Rational& x);
Ball evaluate(const Poly& p, const Ball& x);

/// The roots of a squarefree polynomial, in disjoint balls. The real ones are exactly real.
std::vector<Ball> isolated_roots(const Poly& p);
/// The same for coefficients that are balls; empty if the roots cannot be told apart.
std::vector<Ball> isolated_roots(const std::vector<Ball>& coefficients);

/// parallel_for(), with this thread's precision and budget on the others.
void parallel_in_balls(long count, const std::function<void(long)>& body);

/// work() under the least precision that is enough, from `precision` on. Later attempts also get a
/// larger allowance.
void with_enough_precision(long precision, const Budget& budget, const std::function<void()>& work);

}  // namespace nwalk
