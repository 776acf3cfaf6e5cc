// Singularity analysis from a minimal polynomial; docs/methods/statistics.md has the proof.
//
// The series is followed from near 0 to each point that may be singular, nearest first, and then
// round it until it comes back after e turns. There it is a Laurent series in Z = (1 - t /
// x)^(1/e), whose coefficients are a discrete Fourier transform of the values on that circle.
#include <set>

#include "algebra/src/polynomials/multi_poly.hpp"
#include "sequences/src/asymptotics/branch.hpp"
#include "sequences/src/asymptotics/sources.hpp"

namespace nwalk {
namespace {

/// The values are taken 2^this times nearer to the point than any other that may be singular.
constexpr long nearness_bits = 14;
/// The series is summed at 2^-this of the least radius that it can have.
constexpr long start_bits = 4;

struct Suspect {
  Number point;
  Poly minimal;
  long pole_order = 0;  ///< In the leading coefficient. The series has no pole of a higher one.
};

long order_at(Poly p, const Poly& minimal) {
  long order = 0;
  for (; (p % minimal).is_zero(); p = p / minimal) ++order;
  return order;
}

class Continuation {
 public:
  explicit Continuation(const AlgebraicSeries& series) : series_(series) {
    const Poly& leading = series.polynomial.back();
    std::set<Poly> places;
    for (const Poly* p : {&leading, &series.branch_points}) {
      for (const Factor& factor : factors(*p)) places.insert(factor.base);
    }
    places.insert(Poly::monomial(1));
    for (const Poly& place : places) {
      for (const Number& x : Number::roots_of(place))
        suspects.push_back({x, place, order_at(leading, place)});
    }
  }

  std::vector<Suspect> suspects;

  Contribution at(const Suspect& suspect, long orders) {
    const Ball x = suspect.point.ball();
    // Past a branch point there is no one way to go on, and no class is still open.
    if (branch_radius_ && !x.size().overlaps(*branch_radius_)) return {};
    const Ball outer = free_radius(suspect);
    const Ball inner = outer * power(Ball(2), -nearness_bits);
    const long count = samples_per_turn(suspect, orders);
    Branch branch = near(x, inner);
    const Branch first = branch;
    Balls values;
    do {
      for (long j = 1; j <= count; ++j) {
        values.push_back(branch.value());
        branch.move_to(x * (1 - inner * Ball::turn(ratio(j, count))));
      }
      if (std::ssize(values) > count * std::ssize(series_.polynomial)) throw NeedPrecision();
    } while (!first.is_the_root_of(branch));
    const long turns = std::ssize(values) / count;
    if (turns > 1) branch_radius_ = x.size();
    LocalSeries local =
        coefficients(suspect, values, turns, inner, outer, turns == 1 ? 0 : turns * orders);
    drop_leading_zeros(local, suspect, turns);
    Contribution result;
    if (local.size() > 0)
      transfer(local * series_.lengths.modulus, turns, 1 / suspect.point, series_.lengths, result);
    return result;
  }

 private:
  /// Half the distance to the nearest other suspect, relative to this one.
  Ball free_radius(const Suspect& suspect) const {
    Ball least = 1;
    for (const Suspect& other : suspects) {
      const Ball distance = (1 - other.point.ball() / suspect.point.ball()).size();
      if (&other != &suspect && distance.contains_zero()) throw NeedPrecision();
      if (&other != &suspect && distance.midpoint() < least.midpoint()) least = distance;
    }
    return (least / 2).midpoint();
  }

  static long samples_per_turn(const Suspect& suspect, long orders) {
    return Numerics::precision() * 3 / 4 / nearness_bits + suspect.pole_order + orders + 2;
  }

  /// At x (1 - distance), by a path inside the circle through x. It keeps off the ray to x, on
  /// which other roots tend to meet.
  Branch near(const Ball& x, const Ball& distance) {
    const Ball aside = Ball::turn(Rational(1, 11));
    const Ball t = (x / x.size() / aside / Rational(series_.growth << start_bits)).midpoint();
    const long count = 30 + Numerics::precision() / 6;
    if (first_terms_.is_zero()) first_terms_ = series_.terms(count);
    // Since (n + 1)^2 <= 4^n, the terms that are left out add up to less than this.
    const Ball rest = 4 * Ball(Rational(series_.factor)) * power(Ball(2), (2 - start_bits) * count);
    Branch branch(series_.polynomial, t, evaluate(first_terms_, t).widened(rest));
    for (const Ball& gap : {aside * Rational(1, 3), aside * distance, distance})
      branch.move_to(x * (1 - gap));
    return branch;
  }

  /// Cauchy's bound for all roots, where |1 - t / x| = outer.
  Ball bound_on_circle(const Suspect& suspect, const Ball& outer) const {
    const Ball& x = suspect.point.ball();
    const Ball reach = x.size() * outer;
    Ball leading = Rational(abs(series_.polynomial.back().leading()));
    for (const Suspect& other : suspects) {
      const Ball least = &other == &suspect ? reach : (other.point.ball() - x).size() - reach;
      leading = leading * power(least, other.pole_order);
    }
    Ball sum;
    for (const Poly& p : series_.polynomial) {
      Ball size;
      for (long i = p.degree(); i >= 0; --i) size = size * (x.size() + reach) + Rational(abs(p[i]));
      sum = sum + size;
    }
    return 1 + sum / leading;
  }

  /// Those below Z^end. Each also catches the coefficients that are a multiple of the number of
  /// values further on, which Cauchy's estimate bounds.
  LocalSeries coefficients(const Suspect& suspect, const Balls& values, long turns,
                           const Ball& inner, const Ball& outer, long end) const {
    const long count = std::ssize(values);
    const Ball aliased = 2 * bound_on_circle(suspect, outer) * power(inner / outer, count / turns);
    Balls phases;
    for (long j = 0; j < count; ++j) phases.push_back(Ball::turn(ratio(-j, count)));
    LocalSeries local{-suspect.pole_order * turns};
    for (long k = local.first; k < end; ++k) {
      Ball sum;
      for (long j = 0; j < count; ++j) sum = sum + values[j] * phases[floor_mod(j * k, count)];
      const Rational exponent = ratio(-k, turns);
      local.terms.emplace_back(
          (sum / count * power(inner, exponent)).widened(aliased * power(outer, exponent)));
    }
    return local;
  }

  /// The first coefficient that is not 0 is a root of the lowest terms of P(t, c Z^k), which are an
  /// edge of Newton's polygon. A coefficient that is surely no such root is 0.
  void drop_leading_zeros(LocalSeries& local, const Suspect& suspect, long turns) const {
    const Bivariate& p = series_.polynomial;
    for (; local.size() > 0 && local.first < 0 && local.terms[0].ball().contains_zero();
         ++local.first) {
      std::map<long, std::vector<std::pair<long, long>>> by_weight;
      for (long i = 0; i < std::ssize(p); ++i) {
        if (p[i].is_zero()) continue;
        const long order = order_at(p[i], suspect.minimal);
        by_weight[turns * order + i * local.first].emplace_back(i, order);
      }
      const auto& edge = by_weight.begin()->second;
      Ball value;
      for (const auto& [i, order] : edge) {
        const Ball lowest =
            expansion(p[i], Number(suspect.point.ball()), Chart::linear, 1, order).terms[0].ball();
        value = value + lowest * power(local.terms[0].ball(), i - edge[0].first);
      }
      if (value.contains_zero()) throw NeedPrecision();
      local.terms.erase(local.terms.begin());
    }
  }

  const AlgebraicSeries& series_;
  Poly first_terms_;
  std::optional<Ball> branch_radius_;
};

}  // namespace

Poly discriminant(const Bivariate& p) {
  const auto in_two_variables = [](const Bivariate& q) {
    MultiPoly sum;
    for (auto c = q.rbegin(); c != q.rend(); ++c)
      sum = sum * MultiPoly::monomial(1, 1) + MultiPoly(*c, 0);
    return sum;
  };
  return resultant(in_two_variables(p), in_two_variables(derivative(p)), 1).as_poly(0) / p.back();
}

std::vector<Source> sources_of(const AlgebraicSeries& series) {
  const auto continuation = std::make_shared<Continuation>(series);
  std::vector<Source> sources;
  for (const Suspect& suspect : continuation->suspects) {
    if (suspect.minimal == Poly::monomial(1)) continue;
    const Ball growth = 1 / suspect.point.ball();
    if (Ball(Rational(series.growth)) < growth.size() ||
        !leads_its_orbit(growth, series.lengths.modulus))
      continue;
    sources.push_back({growth.size(), [continuation, &suspect](long orders) {
                         return continuation->at(suspect, orders);
                       }});
  }
  return sources;
}

}  // namespace nwalk
