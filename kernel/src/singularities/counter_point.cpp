#include "kernel/src/singularities/counter_point.hpp"

#include "algebra/src/numbers/local_series.hpp"
#include "kernel/src/forms/closed_form.hpp"
#include "kernel/src/singularities/kernel_roots.hpp"

namespace nwalk {
namespace {

/// Within these, an exact solution took under a second on random sets.
constexpr long max_exact_field_size = 8000;
constexpr long max_exact_bound = 6;
constexpr long max_exact_views = 12;
constexpr long max_exact_length = 12;

/// The small roots of one kernel at the point.
struct SmallRoots {
  std::vector<Root> apart;  ///< Those that meet no large root.
  /// If there is another, it is double_root * (1 - speed * Z + ...).
  std::optional<Number> double_root{};
  Number speed{};
};

/// K(x (1 - y))
LocalSeries kernel_near(const Laurent& kernel, const Number& x, long size) {
  LocalSeries s{0, std::vector<Number>(size)};
  for (const auto& [j, weight] : kernel) {
    Number term = power(x, j) * Rational(weight);
    for (long k = 0; k < size; term = term * ratio(k - j, k + 1), ++k) s.terms[k] += term;
  }
  return s;
}

SmallRoots small_roots_at(const Laurent& kernel, const CounterPoint& point, bool exact) {
  const Number tau = saddle_point(kernel);
  const auto meeting = point.double_roots.find(kernel);
  if (meeting == point.double_roots.end()) {
    return {roots_within(kernel, point.growth, {0, 0}, tau.ball(), -lowest(kernel), exact)};
  }
  const Number& x = meeting->second;
  const Number level = evaluate(kernel, x);  // in the field of x, where a repeated root can be told
  const LocalSeries near = kernel_near(kernel, exact ? tau : Number(tau.ball()), 3);
  return {roots_within(kernel, level, {x, 2}, tau.ball(), -lowest(kernel) - 1, exact), x,
          power((near[0] / near[2]).as_real(), Rational(1, 2))};
}

/// With u = x (1 - y), Z^2 = 1 - K(x) / K(u) = (y / speed)^2 phi(y), and Lagrange inversion gives
/// y.
Jet branching_root(const Laurent& kernel, const Number& x, const Number& speed, long length) {
  const LocalSeries near = kernel_near(kernel, x, length + 2);
  const LocalSeries phi =
      LocalSeries{0, {near.terms.begin() + 2, near.terms.end()}} * inverse(near);
  Jet root({x}, length);
  Number scale = -x;
  for (long n = 1; n < length; ++n) {
    scale = scale * speed;
    const LocalSeries first{0, {phi.terms.begin(), phi.terms.begin() + n}};
    root.terms.push_back(scale * unit_power(first, ratio(-n, 2))[n - 1] * Rational(1, n));
  }
  return root;
}

/// Hensel lifting: each round makes one more power of 1 - growth t right.
InX<Jet> small_factor(const Laurent& kernel, const SmallRoots& roots, const Jet& z,
                      long ramification) {
  InX<Jet> factor{Rational(1)};
  for (const Root& root : roots.apart) {
    for (long k = 0; k < root.multiplicity; ++k) {
      factor = times(factor, {Jet({-root.value}, z.length), Rational(1)});
    }
  }
  const InX<Jet> at_point = factor;
  InX<Jet> p = shifted_kernel(kernel, Jet({z[0]}, z.length));
  const InX<Jet> gain = z.length > ramification
                            ? inverse_modulo(divide(p, at_point), at_point, Numerics::budget())
                            : InX<Jet>();
  for (long k = ramification; k < z.length; k += ramification) {
    Numerics::budget().check();
    InX<Jet> error = remainder_of(shifted_kernel(kernel, z), factor);
    for (Jet& term : error) {  // The lower powers are 0, and their balls would only add noise.
      NumberPoly alone(k);
      alone.push_back(term[k]);
      term.terms = std::move(alone);
    }
    add_shifted(factor, Jet(Rational(1)), 0, remainder_of(times(error, gain), at_point));
  }
  if (!roots.double_root) return factor;
  const Jet root = branching_root(kernel, *roots.double_root, roots.speed, z.length);
  return times(factor, {Jet() - root, Rational(1)});
}

/// z = 1/t and the small factor of each kernel, as series in Z.
struct LocalFactors {
  Jet z;
  std::map<Laurent, InX<Jet>> small{};
};

LocalFactors factors_at(const std::set<Laurent>& kernels, CounterPoint point, long length,
                        bool exact) {
  std::map<Laurent, SmallRoots> roots;
  std::vector<Number*> numbers{&point.growth};
  for (const Laurent& kernel : kernels) {
    SmallRoots& own = roots[kernel] = small_roots_at(kernel, point, exact);
    for (Root& root : own.apart) numbers.push_back(&root.value);
    if (own.double_root) numbers.insert(numbers.end(), {&*own.double_root, &own.speed});
  }
  if (!exact || !Number::join(numbers, max_exact_field_size)) {
    for (Number* number : numbers) *number = Number(number->ball());
  }
  const long ramification = point.double_roots.empty() ? 1 : 2;
  LocalFactors local{Jet({}, length)};
  for (long k = 0; k < length; ++k)
    local.z.terms.push_back(k % ramification == 0 ? point.growth : 0);
  for (const auto& [kernel, own] : roots) {
    local.small[kernel] = small_factor(kernel, own, local.z, ramification);
  }
  return local;
}

/// Generator i is the coefficient of x^(c - 1 - i) in the small factor, times (-leading)^(i + 1).
Jet monomial_at(const RootRing::Part& part, long index, const InX<Jet>& small) {
  if (index == 0) return Rational(1);
  const auto [parent, i] = part.parents[index];
  return monomial_at(part, parent, small) * small[small.size() - 2 - i] *
         power(Rational(-part.kernel.rbegin()->second), i + 1);
}

Jet element_at(const RootQuotient& quotient, const InRoots& element, const LocalFactors& local) {
  Jet sum;
  for (const auto& [index, coordinate] : element.coordinates()) {
    Numerics::budget().check();
    Jet term;
    for (long k = coordinate.degree(); k >= 0; --k) term = term * local.z + Jet(coordinate[k]);
    for (const RootRing::Part* part : quotient.parts())
      term = term * monomial_at(*part, part->digit(index), local.small.at(part->kernel));
    sum = sum + term;
  }
  return sum;
}

}  // namespace

CounterSolver<Jet>::Result solve_at(const CounterWalk& walk, CounterPoint point, long length,
                                    bool exact) {
  exact = exact && walk.size() <= max_exact_views && length <= max_exact_length &&
          degree_bound(walk) <= max_exact_bound;
  const LocalFactors local = factors_at(kernels_with_roots(walk), std::move(point), length, exact);
  return CounterSolver<Jet>(walk, local.z, local.small, Numerics::budget()).solve();
}

CounterSolver<Jet>::Result solve_at(const RootQuotient& quotient, CounterPoint point, long length,
                                    bool exact) {
  exact = exact && length <= max_exact_length && quotient.degree() <= max_exact_bound;
  std::set<Laurent> kernels;
  for (const RootRing::Part* part : quotient.parts()) kernels.insert(part->kernel);
  const LocalFactors local = factors_at(kernels, std::move(point), length, exact);
  const Jet denominator = element_at(quotient, quotient.denominator, local);
  return {element_at(quotient, quotient.numerator, local), denominator, {denominator}};
}

}  // namespace nwalk
