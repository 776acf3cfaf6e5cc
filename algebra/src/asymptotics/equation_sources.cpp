// The singularities of one root of P(t, F), by numerical continuation.
//
// They are among the zeros of the discriminant and of the leading coefficient, most of which belong
// to other roots. The series is followed to each in turn and then around it until it closes, and
// the Fourier coefficients on that circle are the Puiseux coefficients. Up to its first branch
// point the series is meromorphic, so the path does not matter.
#include <algorithm>
#include <numeric>

#include "algebra/src/asymptotics/sources.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr long circle_bits =
    6;  // The circle is 2^6 times smaller than the distance to the next zero.

class Branch {
 public:
  Branch(const Bivariate& p, const SeriesSource& series, const Integer& growth_bound,
         std::vector<Ball> zeros)
      : p_(p), derivatives_{p}, zeros_(std::move(zeros)) {
    Ball least = Rational(1, growth_bound);
    for (const Ball& zero : zeros_) least = zero.size() < least ? zero.size() : least;
    start_ = (least / 4096).midpoint();
    series_ = series(std::min(Numerics::precision() / 12 + 8, 80L));
  }

  Contribution at(const Number& x, long stride, long orders) {
    const Ball centre = x.ball().midpoint();
    const Ball radius = (distance(centre, true) / centre.size() / (1L << circle_bits)).midpoint();
    t_ = (start_ * centre / centre.size()).midpoint();
    value_ = polished(evaluate(series_, t_).midpoint());
    // A slight bend passes the zeros that lie on the same ray.
    move_to(t_ + (centre - t_) * (Ball(1) + Ball::turn(Rational(1, 11)) / 3) / 4);
    move_to(centre * (1 - radius));

    const long pole = expansion(p_.back(), x, Chart::linear, 1).first;
    // A zero of the discriminant alone needs no modes if one turn comes back to the same root.
    if (pole == 0 && around(centre, radius, 4).size() == 4) return {};
    const long points = Numerics::precision() / (2 * circle_bits) + 2 * (orders + pole) + 8;
    const std::vector<Ball> values = around(centre, radius, points);
    const long count = std::ssize(values);
    const long ramification = count / points;
    const auto mode = [&](long k) {
      Ball sum;
      for (long i = 0; i < count; ++i)
        sum = sum + values[i] * Ball::turn(ratio(-i * k % count, count));
      return (sum / count).midpoint();
    };
    const long first = -pole * ramification;
    // Modes below the order of the pole can only be error, from aliasing and rounding.
    const Ball error = (mode(first - 1).size() + mode(first - ramification).size() +
                        value_.size() * power(Ball(2), -Numerics::precision() / 2)) *
                       16;
    LocalSeries s{first};
    for (long k = first; k < (ramification == 1 ? 0 : (orders + 1) * ramification); ++k) {
      const Ball term = mode(k).widened(error) * power(radius, ratio(-k, ramification)) * stride;
      s.terms.push_back(term.contains_zero() ? Number(0) : Number(term));
    }
    Contribution result;
    transfer(s, ramification, 1 / x, {stride, 0}, result);
    return result;
  }

 private:
  /// The values at `points` points a turn, for as many turns as it takes to come back to the root.
  std::vector<Ball> around(const Ball& centre, const Ball& radius, long points) {
    std::vector<Ball> values;
    do {
      if (std::ssize(values) >= points * std::ssize(p_)) throw NeedPrecision();
      for (long k = 1; k <= points; ++k) {
        values.push_back(value_);
        move_to(centre * (1 - radius * Ball::turn(ratio(k, points))));
      }
    } while ((value_ - values[0]).log2_size() > separation(taylor_term(0, 1)) - 8);
    return values;
  }

  /// To the nearest zero, or to 0.
  Ball distance(const Ball& t, bool is_a_zero) const {
    Ball least = t.size();
    for (const Ball& zero : zeros_) {
      const Ball d = rough_distance(zero, t);
      if (d < least && !(is_a_zero && d.contains_zero())) least = d;
    }
    return least.midpoint();
  }

  /// Newton's method at t_.
  Ball polished(Ball value) {
    const std::vector<Ball> c = taylor_term(0, 1);
    for (int round = 0; round < 40; ++round) {
      Ball f;
      Ball slope;
      for (auto term = c.rbegin(); term != c.rend(); ++term) {
        slope = slope * value + f;
        f = f * value + *term;
      }
      const Ball change = (f / slope).midpoint();
      value = (value - change).midpoint();
      if (change.log2_size() < value.log2_size() - 0.6 * real(Numerics::precision())) return value;
    }
    throw NeedPrecision();
  }

  /// log2 of a length that the other roots keep from the value, by Smale's gamma.
  double separation(std::vector<Ball> c) const {
    for (std::size_t i = 0; i < c.size(); ++i) {  // Shift the polynomial to the value.
      for (std::size_t j = c.size() - 1; j > i; --j) c[j - 1] = c[j - 1] + c[j] * value_;
    }
    double least = value_.log2_size();
    for (std::size_t k = 2; k < c.size(); ++k) {
      least = std::min(least, (c[1].log2_size() - c[k].log2_size()) / real(k - 1));
    }
    return least;
  }

  /// The Taylor series of the root at t_, taken at t_ + step until it is far closer to that root
  /// than to any other.
  Ball predicted(const Ball& step) {
    // c[k][j] and powers[k][j] are the coefficients of s^k in P_j(t_ + step s) and in F^j.
    const long degree = std::ssize(p_) - 1;
    std::vector<std::vector<Ball>> c{taylor_term(0, 1)};
    std::vector<std::vector<Ball>> powers{{1}};
    Ball slope;
    for (long j = 1; j <= degree; ++j) {
      slope = slope + c[0][j] * powers[0][j - 1] * j;
      powers[0].push_back(powers[0][j - 1] * value_);
    }
    const double enough = separation(c[0]) - 12;
    Ball sum = value_;
    Ball scale = 1;
    for (long k = 1, small_terms = 0; small_terms < 3; ++k) {
      if (k > Numerics::precision() / 4) throw NeedPrecision();
      c.push_back(taylor_term(k, scale = scale * step / k));
      powers.emplace_back(degree + 1);
      Ball rest = c[k][0];
      for (long j = 1; j <= degree; ++j) {
        for (long i = 0; i < k && j > 1; ++i)
          powers[k][j] = powers[k][j] + powers[k - i][j - 1] * powers[i][1];
        for (long i = 0; i <= k; ++i) rest = rest + c[k - i][j] * powers[i][j];
      }
      // The new term of F enters P linearly, with the factor `slope`.
      const Ball term = (0 - rest / slope).midpoint();
      for (long j = 1; j <= degree; ++j)
        powers[k][j] = (powers[k][j] + powers[0][j - 1] * term * j).midpoint();
      sum = sum + term;
      small_terms = term.log2_size() < enough ? small_terms + 1 : 0;
    }
    return sum.midpoint();
  }

  /// The k-th derivatives in t of the coefficients of P at t_, times `scale`.
  std::vector<Ball> taylor_term(long k, const Ball& scale) {
    while (std::ssize(derivatives_) <= k) {
      derivatives_.push_back(derivatives_.back());
      for (Poly& coefficient : derivatives_.back()) coefficient = coefficient.derivative();
    }
    std::vector<Ball> values;
    for (const Poly& coefficient : derivatives_[k])
      values.push_back((evaluate(coefficient, t_) * scale).midpoint());
    return values;
  }

  void move_to(const Ball& target) {
    for (bool arrived = false; !arrived;) {
      Numerics::budget().check();
      const Ball reach = distance(t_, false) / 4;
      Ball step = target - t_;
      arrived = step.size().centre() <= reach.centre();
      if (!arrived) step = step * reach / step.size();
      const Ball guess = predicted(step.midpoint());
      t_ = (t_ + step).midpoint();
      value_ = polished(guess);
    }
  }

  const Bivariate& p_;
  std::vector<Bivariate> derivatives_;
  std::vector<Ball> zeros_;
  Ball start_;
  Poly series_;
  Ball t_;
  Ball value_;
};

/// A polynomial with the zeros of the discriminant and of the leading coefficient.
Poly critical_polynomial(const Bivariate& p) {
  Fraction resultant = p.back();
  std::vector<Fraction> a(p.begin(), p.end());
  const Bivariate derived = derivative(p);
  for (std::vector<Fraction> b(derived.begin(), derived.end()); !b.empty(); a.swap(b)) {
    const long degree = std::ssize(a) - 1;
    while (a.size() >= b.size()) {
      Numerics::budget().check();
      const Fraction factor = a.back() / b.back();
      for (std::size_t i = 0; i < b.size(); ++i) a[a.size() - b.size() + i] -= factor * b[i];
      while (!a.empty() && a.back().is_zero()) a.pop_back();
    }
    for (long i = std::max(std::ssize(a) - 1, 0L); i < degree; ++i) resultant *= b.back();
  }
  return resultant.numerator();
}

}  // namespace

std::vector<Source> sources_of(const Bivariate& p, const SeriesSource& series,
                               const Integer& growth_bound) {
  long stride = 0;
  for (const Poly& coefficient : p) stride = std::gcd(stride, coefficient.stride());
  const Poly critical = critical_polynomial(p);
  std::vector<Number> zeros;
  std::vector<Ball> balls;
  for (const Factor& factor : factors(critical.shifted(-critical.valuation()))) {
    for (const Number& zero : Number::roots_of(factor.base)) {
      zeros.push_back(zero);
      balls.push_back(zero.ball());
    }
  }
  const auto branch = std::make_shared<Branch>(p, series, growth_bound, balls);
  std::vector<Source> sources;
  for (const Number& x : zeros) {
    const Ball size = 1 / x.ball().size();
    if (Ball(Rational(growth_bound)) < size || !leads_its_orbit(x.ball(), stride)) continue;
    sources.push_back({size, [=](long orders) { return branch->at(x, stride, orders); }});
  }
  return sources;
}

}  // namespace nwalk
