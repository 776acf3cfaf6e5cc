#include "algebra/src/numbers/ball.hpp"

#include <algorithm>
#include <complex>
#include <numbers>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

thread_local Numerics* current = nullptr;

/// A few tenths of a second.
constexpr double exact_allowance = 2e8;
constexpr int richer_attempts = 2;

template <class Operation>
Ball apply(Operation operation, const Ball& a, const Ball& b) {
  Ball result;
  operation(result.raw(), a.raw(), b.raw(), Numerics::precision());
  return result;
}

/// An array of balls as Arb wants it.
class BallArray {
 public:
  explicit BallArray(long size) : size_(size), balls_(_acb_vec_init(size)) {}
  BallArray(const BallArray&) = delete;
  BallArray& operator=(const BallArray&) = delete;
  ~BallArray() { _acb_vec_clear(balls_, size_); }

  acb_ptr data() { return balls_; }
  std::vector<Ball> balls() const {
    std::vector<Ball> result;
    for (long i = 0; i < size_; ++i) result.emplace_back(balls_ + i);
    return result;
  }

 private:
  long size_;
  acb_ptr balls_;
};

/// Points from which Arb's search for the roots is short: Aberth's iteration in doubles, from the
/// circle of the roots' mean size. Where doubles overflow, a point stays where it was.
std::vector<Ball> first_guesses(const std::vector<Ball>& coefficients) {
  using Complex = std::complex<double>;
  constexpr int max_rounds = 60;
  const long degree = std::ssize(coefficients) - 1;
  const Ball radius =
      power((coefficients[0] / coefficients[degree]).size(), Rational(1, degree)).midpoint();
  std::vector<Complex> scaled;
  for (long i = degree; i >= 0; --i) {
    const Ball c = coefficients[i] * power(radius, i - degree) / coefficients[degree];
    scaled.emplace_back(arf_get_d(arb_midref(acb_realref(c.raw())), ARF_RND_NEAR),
                        arf_get_d(arb_midref(acb_imagref(c.raw())), ARF_RND_NEAR));
  }
  std::vector<Complex> x(degree);
  for (long i = 0; i < degree; ++i) {
    x[i] = std::polar(1 + real(i % 5) / real(16 * degree),
                      2 * std::numbers::pi * real(7 * i + 1) / real(7 * degree));
  }
  for (int round = 0, moving = 1; round < max_rounds && std::exchange(moving, 0) != 0; ++round) {
    for (Complex& own : x) {
      Numerics::budget().check();
      Complex value;
      Complex slope;
      for (const Complex& c : scaled) slope = slope * own + std::exchange(value, value * own + c);
      Complex pull = slope / value;
      for (const Complex& other : x) pull -= &other == &own ? 0.0 : 1.0 / (own - other);
      const Complex change = 1.0 / pull;
      if (!std::isfinite(std::abs(change))) continue;
      moving += std::abs(change) > 1e-7 * std::abs(own) ? 1 : 0;
      own -= change;
    }
  }
  std::vector<Ball> guesses(degree);
  for (long i = 0; i < degree; ++i) {
    acb_set_d_d(guesses[i].raw(), x[i].real(), x[i].imag());
    guesses[i] = (guesses[i] * radius).midpoint();
  }
  return guesses;
}

}  // namespace

Numerics::Numerics(long precision, Budget budget, int attempt)
    : precision_(precision),
      budget_(std::move(budget)),
      attempt_(attempt),
      allowance_(exact_allowance * std::pow(12, std::min(attempt, richer_attempts))),
      outer_(std::exchange(current, this)) {}

Numerics::~Numerics() { current = outer_; }

long Numerics::precision() { return current->precision_; }
const Budget& Numerics::budget() { return current->budget_; }

bool Numerics::afford(double cost) {
  budget().check();
  if (8 * cost > current->allowance_) {
    current->refused_ = true;
    return false;
  }
  current->allowance_ -= cost;
  return true;
}

bool Numerics::ran_short() { return current->refused_ && current->attempt_ < richer_attempts; }

Ball::Ball(const Rational& value) : Ball() {
  acb_set_fmpq(&value_, Fmpq(value), Numerics::precision());
}

Ball Ball::pi() {
  Ball result;
  acb_const_pi(result.raw(), Numerics::precision());
  return result;
}

Ball Ball::turn(const Rational& turns) {
  Ball result;
  arb_sin_cos_pi_fmpq(acb_imagref(result.raw()), acb_realref(result.raw()), Fmpq(2 * turns),
                      Numerics::precision());
  return result;
}

Ball Ball::size() const {
  Ball result;
  acb_abs(acb_realref(result.raw()), &value_, Numerics::precision());
  return result;
}

Ball Ball::real_part() const {
  Ball result;
  acb_set_arb(result.raw(), acb_realref(&value_));
  return result;
}

Ball Ball::midpoint() const {
  Ball result;
  acb_get_mid(result.raw(), &value_);
  return result;
}

Ball Ball::widened(const Ball& error) const {
  Ball result = *this;
  const Ball radius = error.size();
  arb_add_error(acb_realref(result.raw()), acb_realref(radius.raw()));
  arb_add_error(acb_imagref(result.raw()), acb_realref(radius.raw()));
  return result;
}

Rational Ball::centre() const {
  if (acb_is_finite(&value_) == 0) throw NeedPrecision();
  Fmpq result;
  arf_get_fmpq(result, arb_midref(acb_realref(&value_)));
  return to_rational(result);
}

double Ball::log2_size() const {
  const Rational x = rough_distance(midpoint(), 0).centre();
  return x == 0 ? -1e300 : log2_of(x.get_num()) - log2_of(x.get_den());
}

double Ball::turns() const {
  Ball angle;
  acb_arg(acb_realref(angle.raw()), midpoint().raw(), 64);
  return angle.centre().get_d() / (2 * std::numbers::pi);
}

Ball operator+(const Ball& a, const Ball& b) { return apply(acb_add, a, b); }
Ball operator-(const Ball& a, const Ball& b) { return apply(acb_sub, a, b); }
Ball operator*(const Ball& a, const Ball& b) { return apply(acb_mul, a, b); }
Ball operator/(const Ball& a, const Ball& b) { return apply(acb_div, a, b); }

Ball rough_distance(const Ball& a, const Ball& b) {
  constexpr long bits = 32;
  Ball difference;
  Ball result;
  acb_sub(difference.raw(), a.raw(), b.raw(), bits);
  acb_abs(acb_realref(result.raw()), difference.raw(), bits);
  return result;
}

Ball power(const Ball& base, const Rational& exponent) {
  Ball result = base;
  if (exponent.get_den() != 1) {
    acb_root_ui(result.raw(), base.raw(), exponent.get_den().get_ui(), Numerics::precision());
  }
  acb_pow_si(result.raw(), result.raw(), exponent.get_num().get_si(), Numerics::precision());
  return result;
}

Ball gamma(const Rational& x) {
  Ball result;
  arb_gamma_fmpq(acb_realref(result.raw()), Fmpq(x), Numerics::precision());
  return result;
}

Ball evaluate(const Poly& p, const Ball& x) {
  Ball result;
  _arb_fmpz_poly_evaluate_acb(result.raw(), p.raw()->coeffs, p.degree() + 1, x.raw(),
                              Numerics::precision());
  return result / Rational(p.denominator());
}

std::vector<Ball> isolated_roots(const Poly& p) {
  Numerics::budget().require_seconds(1e-8 * std::pow(real(p.degree()), 3), "finding roots");
  FmpzPoly integral;
  fmpq_poly_get_numerator(integral, p.raw());
  BallArray roots(p.degree());
  arb_fmpz_poly_complex_roots(roots.data(), integral, 0, Numerics::precision());
  return roots.balls();
}

std::vector<Ball> isolated_roots(const std::vector<Ball>& coefficients) {
  const long degree = std::ssize(coefficients) - 1;
  Numerics::budget().require_seconds(1e-8 * std::pow(real(degree), 3), "finding roots");
  BallArray poly(degree + 1);
  for (long i = 0; i <= degree; ++i) acb_set(poly.data() + i, coefficients[i].raw());
  BallArray roots(degree);
  const std::vector<Ball> guesses = first_guesses(coefficients);
  for (long i = 0; i < degree; ++i) acb_set(roots.data() + i, guesses[i].raw());
  const auto is_accurate = [&] {
    return std::ranges::all_of(
        roots.balls(), [](const Ball& r) { return r.accuracy() > Numerics::precision() / 2; });
  };
  // A few iterations at a time, to come back for the budget.
  for (long round = 0; round < 20 + degree + Numerics::precision() / 64; ++round) {
    Numerics::budget().report("roots of the kernel");
    const long found = _acb_poly_find_roots(roots.data(), poly.data(), roots.data(), degree + 1, 6,
                                            Numerics::precision());
    if (found == degree && is_accurate()) return roots.balls();
    for (long i = 0; i < degree; ++i) acb_get_mid(roots.data() + i, roots.data() + i);
  }
  return {};
}

void parallel_in_balls(long count, const std::function<void(long)>& body) {
  const long precision = Numerics::precision();
  const Budget& budget = Numerics::budget();
  parallel_for(count, [&](long i) {
    const Numerics own(precision, budget);
    body(i);
  });
}

void with_enough_precision(long precision, const Budget& budget,
                           const std::function<void()>& work) {
  for (int attempt = 0; attempt < 6; ++attempt, precision *= 2) {
    try {
      const Numerics numerics(precision, budget, attempt);
      return work();
    } catch (const NeedPrecision&) {
      budget.check();
    }
  }
  fail_limit("two numbers could not be told apart in {} bits; more --digits raises that",
             precision / 2);
}

}  // namespace nwalk
