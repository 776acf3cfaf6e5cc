#include "kernel/src/singularities/counter_sources.hpp"

#include "base/src/integers.hpp"
#include "kernel/src/forms/root_quotient.hpp"
#include "kernel/src/singularities/counter_point.hpp"

namespace nwalk {
namespace {

/// For a singularity that could not be expanded: it ends the expansion.
Contribution not_derived() {
  constexpr long above_all_powers = 1000;
  return {{}, {{above_all_powers, {}}}};
}

Jet determinant_at(const CounterWalk& walk, const Number& growth, long length) {
  Jet product = Rational(1);
  for (const Jet& factor : solve_at(walk, {growth}, length, false).factors) {
    product = product * factor;
  }
  return product;
}

/// numerator / denominator, where the first `zeros` terms of the denominator are known to be 0.
/// Nothing unless the next one is surely not.
std::optional<LocalSeries> quotient_of(const CounterSolver<Jet>::Result& f, long zeros,
                                       long length) {
  LocalSeries top;
  LocalSeries bottom{zeros};
  for (long k = zeros; k < length; ++k) {
    top.terms.push_back(f.numerator[k - zeros]);
    bottom.terms.push_back(f.denominator[k]);
  }
  if (bottom.terms[0].ball().contains_zero()) return std::nullopt;
  return top * inverse(bottom);
}

}  // namespace

CounterSingularities::CounterSingularities(const CounterWalk& walk, Lengths lengths,
                                           const Budget& budget)
    : walk_(walk), lengths_(lengths), reflecting_(reflecting_part(walk)) {
  if (reflecting_.size() > 0) suspects_ = factors(singular_points(reflecting_, budget));
}

std::vector<Source> CounterSingularities::sources() const {
  // A kernel of one sign has no saddle; its factors are analytic for sizes above its constant term.
  Rational flat = 0;
  for (int v = 0; v < walk_.size(); ++v) {
    const Laurent k = walk_.kernel(v);
    if (k.contains(0) && !is_two_sided(k)) flat = std::max<Rational>(flat, k.at(0));
  }
  Number growth = flat;
  std::vector<Saddle> saddles;
  for (const Laurent& kernel : kernels_with_roots(walk_)) {
    const Number tau = saddle_point(kernel);
    const Number value = evaluate(kernel, tau).as_real();
    if (growth.ball() < value.ball()) {
      growth = value;
      saddles = {{kernel, tau}};
    } else if (!(value.ball() < growth.ball())) {
      if (!are_equal(value, growth)) throw NeedPrecision();
      if (!saddles.empty()) saddles.push_back({kernel, tau});
    }
  }
  std::vector<Source> result{{growth.ball(), [=, this](long orders) {
                                return saddles.empty() ? not_derived()
                                                       : on_the_circle(saddles, growth, orders);
                              }}};
  if (walk_.ratio != 0 && drift(walk_.kernel(0)) > 0) {
    const Rational ratio = walk_.ratio;
    result.push_back({ratio, [this, ratio](long) { return at_a_pole(ratio, 1); }});
  }
  for (const Factor& suspect : suspects_) {
    for (const Number& root : Number::roots_of(suspect.base)) {
      const Ball size = root.ball().size();
      if (size < growth.ball() || Ball(Rational(walk_.growth)) < size ||
          !leads_its_orbit(root.ball(), lengths_.modulus)) {
        continue;
      }
      const auto branches = [&](const Saddle& s) {
        return are_equal(power(root, period(s.kernel)), power(growth, period(s.kernel)));
      };
      if (!(growth.ball() < size) && (saddles.empty() || std::ranges::any_of(saddles, branches))) {
        continue;
      }
      result.push_back({size, [this, root, order = suspect.exponent](long) {
                          return at_a_pole(root, order_of_the_zero(root, order));
                        }});
    }
  }
  return result;
}

// A kernel of period p branches at p points of the circle.
Contribution CounterSingularities::on_the_circle(const std::vector<Saddle>& saddles,
                                                 const Number& growth, long orders) const {
  long points = lengths_.modulus;
  for (const Saddle& saddle : saddles) points = std::lcm(points, period(saddle.kernel));
  require_modulus(points);
  // Without a drift, the reflecting views return to the floor forever, so their system is singular.
  const bool recurrent = reflecting_.size() > 0 && growth.rational() == Rational(walk_.growth);
  // Each odd power of Z gives one power of n. The leading one is never 0, and a later one may be.
  const long end = 2 * (orders - 2) + (orders > 3 ? 2 : 0);
  std::map<long, LocalSeries> at_points;
  for (long j = 0; j < points / lengths_.modulus; ++j) {
    CounterPoint point{growth * Number::turn(ratio(j, points))};
    for (const auto& [kernel, tau] : saddles) {
      const long p = period(kernel);
      for (long i = 0; i < p; ++i) {
        if ((i * lowest(kernel) * (points / p) - j) % points != 0) continue;
        point.double_roots[kernel] = tau * Number::turn(ratio(i, p));
      }
    }
    if (point.double_roots.empty()) continue;
    const long zeros = j != 0                                       ? 0
                       : recurrent                                  ? 1
                       : growth.rational() == Rational(walk_.ratio) ? 2
                                                                    : 0;
    const long length = end + 2 * zeros;
    const auto series = quotient_of(solve_at(walk_, point, length, true), zeros, length);
    if (!series && reflecting_.size() == 0) throw NeedPrecision();
    if (!series) return not_derived();
    at_points[j] = *series;
  }
  Contribution result;
  for (long r = lengths_.residue; r < points; r += lengths_.modulus) {
    LocalSeries sum{-2, std::vector<Number>(end + 2)};
    for (const auto& [j, series] : at_points) {
      const Number phase = Number::turn(ratio(j * r % points, points)) * lengths_.modulus;
      for (long k = -1; k < end; k += 2) sum.terms[k + 2] += series[k] * phase;
    }
    transfer(sum, 2, growth, {points, r}, result);
  }
  return result;
}

Contribution CounterSingularities::at_a_pole(const Number& growth, long zeros) const {
  if (zeros == 0) return {};
  const auto series = quotient_of(solve_at(walk_, {growth}, 2 * zeros, true), zeros, 2 * zeros);
  if (!series) throw NeedPrecision();
  Contribution result;
  transfer(*series * lengths_.modulus, 1, growth, lengths_, result);
  return result;
}

// Let a_k be the first Taylor coefficient of the determinant that is surely not 0. If on a small
// disc the k-th term with its remainder outweighs the earlier ones, the disc holds k zeros, by
// Rouche's theorem. All zeros are suspects, and the disc holds just one suspect.
long CounterSingularities::order_of_the_zero(const Number& growth, long max_order) const {
  long order = 0;
  Jet at_centre = determinant_at(reflecting_, growth, 1);
  while (at_centre[order].ball().contains_zero()) {
    if (++order > max_order) throw NeedPrecision();
    at_centre = determinant_at(reflecting_, growth, order + 1);
  }
  if (order == 0) return 0;
  const long bits = Numerics::precision() / (order + 1);
  const Ball radius = power(Ball(2), -bits);
  const Number disc(growth.ball().widened(growth.ball() * radius * 2));
  long suspects = 0;
  for (const Factor& suspect : suspects_) {
    suspects += std::ranges::count_if(isolated_roots(suspect.base),
                                      [&](const Ball& root) { return root.overlaps(disc.ball()); });
  }
  Ball last;
  {
    const Numerics coarse(bits, Numerics::budget());
    last = determinant_at(reflecting_, disc, order + 1)[order].ball();
  }
  // The local variable is relative to each centre, which changes the coefficient very little.
  last = last.widened(last * radius * (4 * order));
  Ball earlier;
  for (long k = 0; k < order; ++k)
    earlier = earlier + at_centre[k].ball().size() * power(radius, k);
  if (suspects != 1 || !(earlier < last.size() * power(radius, order))) throw NeedPrecision();
  return order;
}

}  // namespace nwalk
