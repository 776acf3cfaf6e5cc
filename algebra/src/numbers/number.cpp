// Within one field the arithmetic is that of polynomials. Numbers of different fields are combined
// through the polynomial of all sums or products of their conjugates, whose factor is then chosen
// by the ball; the result generates a field of its own.
#include "algebra/src/numbers/number.hpp"

#include <algorithm>
#include <numeric>

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr long max_field_degree = 64;
constexpr long max_factored_degree = 200;
constexpr long max_evaluated_degree = 5000;
constexpr long max_bits = 200'000;

std::vector<Rational> power_sums(const Poly& p, long count) {
  Poly sums;
  fmpq_poly_power_sums(sums.raw(), p.raw(), count + 1);
  std::vector<Rational> result;
  for (long k = 0; k <= count; ++k) result.push_back(sums[k]);
  return result;
}

/// The roots of p and q are algebraic integers.
Poly composed_integral(const Poly& p, const Poly& q, bool multiply) {
  const long degree = p.degree() * q.degree();
  std::vector<Rational> a = power_sums(p, degree);
  std::vector<Rational> b = power_sums(q, degree);
  Integer factorial = 1;
  for (long k = 0; k <= degree; factorial *= ++k) {
    a[k] *= multiply ? b[k] : Rational(1, factorial);
    b[k] /= factorial;
  }
  if (!multiply) {
    const Poly product = series_product(Poly(a), Poly(b), degree + 1);
    factorial = 1;
    for (long k = 0; k <= degree; factorial *= ++k) a[k] = product[k] * factorial;
  }
  Poly result;
  fmpq_poly_power_sums_to_poly(result.raw(), Poly(a).raw());
  return result;
}

/// The polynomial of all sums or products of a root of p and one of q.
Poly composed(const Poly& p, const Poly& q, bool multiply) {
  const Rational common = lcm(p.leading().get_num(), q.leading().get_num());
  const Rational a = multiply ? p.leading() : common;
  const Rational b = multiply ? q.leading() : common;
  return composed_integral(p.rescaled(1 / a).primitive(), q.rescaled(1 / b).primitive(), multiply)
      .rescaled(multiply ? a * b : common)
      .primitive();
}

}  // namespace

Number::Number(Ball ball, Field field, Poly value) : Number(std::move(ball)) {
  if (value.degree() < 1) {
    *this = value[0];
  } else if (value.bits() <= max_bits) {
    exact_ = std::move(value);
    field_ = std::move(field);
  }
}

Number Number::generator(const Poly& irreducible, const Ball& ball) {
  if (irreducible.degree() == 1) return Rational(-irreducible[0] / irreducible[1]);
  if (irreducible.degree() > max_field_degree) return Number(ball);
  return {ball, std::make_shared<const Poly>(irreducible), Poly::monomial(1)};
}

Number Number::root_of(long degree, long bits, const std::function<Poly()>& p, const Ball& ball) {
  const double cost = std::pow(real(degree), 2) * std::pow(real(bits + degree), 1.3);
  if (degree > max_factored_degree || !Numerics::afford(2e4 + cost)) return Number(ball);
  std::vector<Factor> found = factors(p());
  std::erase_if(found, [&](const Factor& f) { return !evaluate(f.base, ball).contains_zero(); });
  if (found.size() != 1) throw NeedPrecision();
  return generator(found[0].base, ball);
}

Number Number::root_of(const Poly& p, const Ball& ball) {
  return root_of(
      p.degree(), p.bits(), [&] { return p; }, ball);
}

std::vector<Number> Number::roots_of(const Poly& irreducible) {
  std::vector<Number> roots;
  for (const Ball& ball : isolated_roots(irreducible))
    roots.push_back(generator(irreducible, ball));
  return roots;
}

Number Number::turn(const Rational& turns) {
  const ulong order = turns.get_den().get_ui();
  if (n_euler_phi(order) > max_field_degree) return Number(Ball::turn(turns));
  FmpzPoly cyclotomic;
  fmpz_poly_cyclotomic(cyclotomic, order);
  return generator(Poly(cyclotomic), Ball::turn(turns));
}

std::optional<Rational> Number::rational() const {
  return exact_ && !field_ ? std::optional((*exact_)[0]) : std::nullopt;
}

Poly Number::minimal_polynomial() const {
  if (!exact_) return {};
  if (!field_) return Poly::linear(-(*exact_)[0], 1).primitive();
  if (*exact_ == Poly::monomial(1)) return *field_;
  const Poly all = image_of_roots(*exact_, *field_);
  return (all / gcd(all, all.derivative())).primitive();
}

bool Number::affords_polynomial() const {
  if (!exact_ || !field_ || *exact_ == Poly::monomial(1)) return is_exact();
  return Numerics::afford(std::pow(real(field_->degree()), 3) *
                          real(exact_->bits() + field_->bits()));
}

std::optional<bool> Number::vanishes() const {
  if (exact_) return exact_->is_zero();
  return ball_.contains_zero() ? std::nullopt : std::optional(false);
}

bool Number::is_zero() const {
  if (const auto known = vanishes()) return *known;
  throw NeedPrecision();
}

bool Number::is_real() const {
  if (acb_is_real(ball_.raw()) != 0) return true;
  if (!exact_ || !ball_.may_be_real()) return false;
  std::vector<Ball> roots = isolated_roots(minimal_polynomial());
  std::erase_if(roots, [&](const Ball& root) { return !root.overlaps(ball_); });
  if (roots.size() != 1) throw NeedPrecision();
  return acb_is_real(roots[0].raw()) != 0;
}

Number Number::as_real() const {
  Number result = *this;
  result.ball_ = ball_.real_part();
  return result;
}

// The field of x and y is that of x + k y for all but a few k, and then y is the one common root of
// its own polynomial and of that of x at (x + k y) - k Y.
bool Number::join(const std::vector<Number*>& numbers, long max_size) {
  constexpr long max_multiplier = 4;
  Number x = 0;
  std::vector<Poly> values;  // in x
  for (const Number* y : numbers) {
    if (!y->affords_polynomial()) return false;
    const Poly own = y->minimal_polynomial();
    const Poly old = x.minimal_polynomial();
    for (long k = 1;; ++k) {
      if (k > max_multiplier) return false;
      const Number mixed = x + *y * k;
      if (!mixed.affords_polynomial()) return false;
      const Poly modulus = mixed.minimal_polynomial();
      if (modulus.degree() * modulus.degree() * modulus.bits() > max_size) return false;
      const Number sum = generator(modulus, mixed.ball_);
      NumberPoly moved{old.leading()};
      for (long i = old.degree() - 1; i >= 0; --i) {
        moved.emplace_back(0);
        for (long j = std::ssize(moved) - 1; j >= 0; --j) {
          moved[j] = moved[j] * sum + (j > 0 ? moved[j - 1] * -k : Number(old[i]));
        }
      }
      const std::vector<Rational> coefficients = own.coefficients();
      const NumberPoly common = common_factor(moved, {coefficients.begin(), coefficients.end()});
      if (common.size() != 2) continue;
      const std::optional<Poly> y_in_sum = (-common[0] / common[1]).exact_;
      if (!y_in_sum) return false;
      const Poly x_in_sum = (Poly::monomial(1) - *y_in_sum * k) % modulus;
      for (Poly& value : values) value = value(x_in_sum) % modulus;
      values.push_back(*y_in_sum);
      x = sum;
      break;
    }
  }
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    *numbers[i] = Number(numbers[i]->ball_, x.field_, values[i]);
  }
  return true;
}

Number Number::combined(const Number& a, const Number& b, bool multiply) {
  const auto is = [](const Number& x, long value) { return x.exact_ && *x.exact_ == value; };
  if (is(b, multiply ? 1 : 0) || (multiply && is(a, 0))) return a;
  if (is(a, multiply ? 1 : 0) || (multiply && is(b, 0))) return b;
  Ball ball = multiply ? a.ball_ * b.ball_ : a.ball_ + b.ball_;
  if (!a.exact_ || !b.exact_) return Number(std::move(ball));
  if (!a.field_ || !b.field_ || a.field_ == b.field_) {
    const Field& field = a.field_ ? a.field_ : b.field_;
    const Poly value = multiply ? *a.exact_ * *b.exact_ : *a.exact_ + *b.exact_;
    return {std::move(ball), field, field ? value % *field : value};
  }
  if (!a.affords_polynomial() || !b.affords_polynomial()) return Number(std::move(ball));
  Poly p = a.minimal_polynomial();
  Poly q = b.minimal_polynomial();
  // If both are polynomials in x^stride, so is that of the products, at a fraction of the degree.
  const long stride = multiply ? std::gcd(p.stride(), q.stride()) : 1;
  p = p.deflated(stride);
  q = q.deflated(stride);
  return root_of(
      p.degree() * q.degree() * stride, p.bits() * q.degree() + q.bits() * p.degree(),
      [&] { return composed(p, q, multiply).inflated(stride); }, ball);
}

Number operator+(const Number& a, const Number& b) { return Number::combined(a, b, false); }
Number operator*(const Number& a, const Number& b) { return Number::combined(a, b, true); }

Number Number::inverse() const {
  if (ball_.contains_zero()) throw NeedPrecision();
  if (!exact_) return Number(1 / ball_);
  return {1 / ball_, field_,
          field_ ? inverse_mod(*exact_, *field_) : Poly(Rational(1 / (*exact_)[0]))};
}

Number evaluate(const Poly& p, const Number& x) {
  Numerics::budget().check();
  if (p.degree() < 1) return p[0];
  Ball ball = evaluate(p, x.ball_);
  if (!x.exact_ || (p.degree() > max_evaluated_degree && x.rational() != 1))
    return Number(std::move(ball));
  return x.field_ ? Number(std::move(ball), x.field_, p(*x.exact_) % *x.field_)
                  : Number(p(*x.rational()));
}

Number power(const Number& base, const Rational& exponent) {
  if (exponent < 0) return power(base.inverse(), -exponent);
  const Ball ball = power(base.ball_, exponent);
  if (!base.exact_ || exponent.get_num() > max_evaluated_degree) return Number(ball);
  Number result = 1;
  for (long bit = bit_length(exponent.get_num()) - 1; bit >= 0; --bit) {
    result = result * result;
    if (mpz_tstbit(exponent.get_num_mpz_t(), bit) != 0) result = result * base;
  }
  const long index = exponent.get_den().get_si();
  if (index == 1) return result;
  if (!result.affords_polynomial()) return Number(ball);
  const Poly p = result.minimal_polynomial();
  return Number::root_of(
      p.degree() * index, p.bits(), [&] { return p.inflated(index); }, ball);
}

NumberPoly long_division(NumberPoly& a, const NumberPoly& b) {
  NumberPoly quotient(std::max(0L, std::ssize(a) + 1 - std::ssize(b)));
  for (long k = std::ssize(quotient) - 1; k >= 0; --k, a.pop_back()) {
    quotient[k] = a.back() / b.back();
    for (long i = 0; i + 1 < std::ssize(b); ++i) a[k + i] += -(quotient[k] * b[i]);
  }
  return quotient;
}

NumberPoly common_factor(NumberPoly a, NumberPoly b) {
  for (; !b.empty(); a.swap(b)) {
    long_division(a, b);
    while (!a.empty() && a.back().is_zero()) a.pop_back();
  }
  return a;
}

Number times_root(const Number& factor, const Number& square, const Ball& root) {
  const Number whole = factor * factor * square;
  if (whole.rational() == 0) return 0;
  const Ball ball = factor.ball() * root;
  return whole.affords_polynomial() ? Number::root_of(whole.minimal_polynomial().inflated(2), ball)
                                    : Number(ball);
}

Number Number::conjugate() const {
  Ball mirrored;
  acb_conj(mirrored.raw(), ball_.raw());
  return is_exact() ? root_of(minimal_polynomial(), mirrored) : Number(mirrored);
}

bool are_surely_equal(const Number& a, const Number& b) {
  if (a.field_ == b.field_) return a.exact_ == b.exact_;
  return a.is_exact() && b.is_exact() && a.ball().overlaps(b.ball()) && a.affords_polynomial() &&
         b.affords_polynomial() && are_equal(a, b);
}

bool are_equal(const Number& a, const Number& b) {
  if (!a.ball().overlaps(b.ball())) return false;
  if (!a.is_exact() && a.field_ == b.field_) return true;
  if (!a.is_exact() || !b.is_exact()) throw NeedPrecision();
  const Poly p = a.minimal_polynomial();
  if (p != b.minimal_polynomial()) return false;
  const auto near = [&](const Ball& root) {
    return root.overlaps(a.ball()) || root.overlaps(b.ball());
  };
  if (std::ranges::count_if(isolated_roots(p), near) != 1) throw NeedPrecision();
  return true;
}

}  // namespace nwalk
