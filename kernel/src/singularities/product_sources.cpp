// Singularity analysis of a product over small roots (Banderier and Flajolet). At t = 1 / K(tau)
// the principal small root meets a large one at the saddle point tau, while symmetric functions of
// the others stay analytic. With period s, the same happens at s points of that circle.
#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "kernel/src/singularities/kernel_roots.hpp"
#include "kernel/src/singularities/sources.hpp"

namespace nwalk {
namespace {

/// 1 - K(x) / K(x e^y) from y^order on. Where K(u) = 1 / t, this is z = 1 - t K(x).
LocalSeries z_near(const Laurent& kernel, const Number& x, long order, long size) {
  const LocalSeries all = unit_power(relative_kernel(kernel, x, size + order), -1) * -1;
  return {order, {all.terms.begin() + order, all.terms.end()}};
}

LocalSeries derivative(LocalSeries s) {
  for (long i = 0; i < s.size(); ++i) s.terms[i] = s.terms[i] * (s.first + i);
  --s.first;
  return s;
}

/// Everything that the points of the circle share.
class BranchPoint {
 public:
  BranchPoint(const OverSmallRoots& product, Number tau, long size)
      : function_(cleared(product.function, 1)), tau_(std::move(tau)), size_(size) {
    const Laurent& kernel = product.kernel;
    const LocalSeries z = z_near(kernel, tau_, 2, 2 * size);
    curvature_ = z.terms[0];
    for (long k = 1; k < 2 * size; k += 2) principal_.push_back(unit_power(z, ratio(-k, 2)));
    others_ =
        roots_within(kernel, evaluate(kernel, tau_), {tau_, 2}, tau_.ball(), product.roots() - 1);
    for (const Root& root : others_) {
      inverses_.push_back(
          inverse(z_near(kernel, root.value, root.multiplicity, size * root.multiplicity)));
    }
  }

  /// The product at the roots times `turn`: its odd part in Z = sqrt(z), over Z, as a series in z.
  LocalSeries odd_part(const Number& turn) const {
    // Lagrange inversion, for the principal root with y < 0 ...
    const LocalSeries slope =
        derivative(expansion(function_, tau_ * turn, Chart::logarithmic, 2 * size_, 0));
    LocalSeries odd;
    for (long j = 0; j < size_; ++j) {
      Number sum;
      for (long i = 0; i <= 2 * j; ++i) sum += slope[i] * principal_[j][2 * j - i];
      odd.terms.push_back(sum * power(curvature_, -j) * Rational(-1, 2 * j + 1));
    }
    // ... and for the sum of log f over the roots that come together at each of the others.
    Number value = 1;
    LocalSeries log{0, std::vector<Number>(size_)};
    for (std::size_t r = 0; r < others_.size(); ++r) {
      const long m = others_[r].multiplicity;
      const LocalSeries f =
          expansion(function_, others_[r].value * turn, Chart::logarithmic, size_ * m + 1, 0);
      value = value * power(f[0], m);
      LocalSeries term = derivative(f) * inverse(f);
      term = {0, {term.terms.begin() + 1, term.terms.end()}};
      for (long n = 1; n < size_; ++n) {
        term = term * inverses_[r];
        log.terms[n] += term[-1] * Rational(1, n);
      }
    }
    const Ball root = power(curvature_.ball(), Rational(-1, 2));
    for (Number& term : odd.terms) term = times_root(term, 1 / curvature_, root);
    return odd * value * exponential(log);
  }

 private:
  Poly function_;
  Number tau_;
  long size_;
  Number curvature_;                    ///< z is about curvature * y^2.
  std::vector<LocalSeries> principal_;  ///< (z / (curvature y^2))^(-k/2) for odd k
  std::vector<Root> others_;
  std::vector<LocalSeries> inverses_;  ///< 1 / z near each of the others
};

Contribution branch_points(const Fraction& factor, const OverSmallRoots& product, const Number& tau,
                           long orders) {
  const long size = orders - 1;
  const long stride = period(product.kernel);
  require_modulus(stride);
  const Number growth = evaluate(product.kernel, tau);
  const BranchPoint point(product, tau, size);
  // A product of the roots themselves is a series in t^stride: all points add the same.
  const bool sparse = product.function == Fraction::monomial(1);
  std::vector<LocalSeries> at_points;
  for (long j = 0; j < (sparse ? 1 : stride); ++j) {
    const Number place = Number::turn(ratio(-j * lowest(product.kernel), stride)) / growth;
    at_points.push_back(point.odd_part(Number::turn(ratio(j, stride))) *
                        expansion(factor, place, Chart::linear, size));
  }
  Contribution result;
  const long first = at_points[0].first;
  for (long r = 0; r < (sparse ? 1 : stride); ++r) {
    LocalSeries sum{2 * first, std::vector<Number>(2 * size + 1)};
    for (long j = 0; j < std::ssize(at_points); ++j) {
      const Number phase =
          sparse ? stride : Number::turn(ratio(j * r % stride * lowest(product.kernel), stride));
      for (long k = 0; k < size; ++k) sum.terms[2 * k + 1] += at_points[j][first + k] * phase;
    }
    transfer(sum, 2, growth, {stride, r}, result);
  }
  return result;
}

}  // namespace

std::vector<Source> sources_of(const Fraction& factor, const OverSmallRoots& product) {
  const Laurent& kernel = product.kernel;
  if (span(kernel) > 100'000) fail_limit("the jumps span more than the limit of 100000");
  const Number tau = saddle_point(kernel);
  std::vector<Source> sources{{evaluate(kernel, tau).ball(), [factor, &product, tau](long orders) {
                                 return branch_points(factor, product, tau, orders);
                               }}};
  // The factor of meanders has a simple pole at 1 / K(1). Unless the drift is positive, 1 is a
  // small root there and cancels it.
  const Rational total = value_at_one(kernel);
  if (drift(kernel) <= 0 || factor.denominator()(Rational(1 / total)) != 0) return sources;
  sources.push_back(
      {total, [factor, &product, tau, total](long) {
         Number constant = expansion(factor, Rational(1 / total), Chart::linear, 1)[-1];
         for (const Root& root :
              roots_within(product.kernel, total, {1, 1}, tau.ball(), product.roots())) {
           constant = constant *
                      power(evaluate(cleared(product.function, 1), root.value), root.multiplicity);
         }
         return Contribution{{{constant, total, 0}}};
       }});
  return sources;
}

std::vector<Source> sources_of(const ClosedForm& form) {
  return form.product ? sources_of(form.radical.rational_part(), *form.product)
                      : sources_of(form.radical);
}

}  // namespace nwalk
