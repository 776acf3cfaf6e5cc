#include "kernel/src/singularities/counter_sources.hpp"

#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "kernel/src/forms/closed_form.hpp"
#include "kernel/src/singularities/counter_poles.hpp"

namespace nwalk {
namespace {

/// For a singularity that could not be expanded: it ends the expansion.
Contribution not_derived(const char* cause) {
  constexpr long above_all_powers = 1000;
  return {{}, {{above_all_powers, {}, cause}}};
}

/// Whether each move and each landing passes on all the weight that it gets.
bool loses_no_weight(const CounterWalk& walk) {
  return std::ranges::all_of(walk.views, [&](const CounterWalk::View& view) {
    Integer moved = 0;
    for (const auto& move : view.moves) moved += value_at_one(move.second);
    return moved == walk.growth && std::ranges::all_of(view.landings, [](const auto& places) {
             return places.size() == 1 && places.begin()->second == 1;
           });
  });
}

/// Whether the loops of a view are loops of all that it moves to.
bool kernels_grow(const CounterWalk& walk) {
  for (int v = 0; v < walk.size(); ++v) {
    for (const auto& move : walk.views[v].moves) {
      Laurent later = walk.kernel(move.first);
      for (const auto& [shift, weight] : walk.kernel(v)) {
        if (later[shift] < weight) return false;
      }
    }
  }
  return true;
}

/// The views whose determinant is searched for zeros.
CounterWalk part_with_poles(const CounterWalk& walk, Poles poles) {
  if (poles == Poles::none) return {};
  return poles == Poles::anywhere ? walk : reflecting_part(walk);
}

/// The determinant is the product of those of the components, and each of those needs only its own
/// kernels.
std::vector<Factor> suspects_of(const CounterWalk& searched, const Budget& budget) {
  const std::vector<CounterWalk> components = components_of(searched);
  std::vector<std::vector<Factor>> found(components.size());
  parallel_for(std::ssize(components),
               [&](long i) { found[i] = factors(singular_points(components[i], budget)); });
  std::map<Poly, long> exponents;
  for (const std::vector<Factor>& each : found) {
    for (const Factor& factor : each) exponents[factor.base] += factor.exponent;
  }
  std::vector<Factor> all;
  all.reserve(exponents.size());
  for (const auto& [base, exponent] : exponents) all.push_back({base, exponent});
  return all;
}

}  // namespace

Integer degree_for_poles(const CounterWalk& walk, Poles poles) {
  Integer highest = 1;
  for (const CounterWalk& component : components_of(part_with_poles(walk, poles)))
    highest = std::max(highest, degree_bound(component));
  return highest;
}

CounterSingularities::CounterSingularities(const CounterWalk& walk, Lengths lengths, Poles poles,
                                           const Budget& budget)
    : walk_(walk), lengths_(lengths), searched_(part_with_poles(walk, poles)) {
  suspects_ = suspects_of(searched_, budget);
  if (poles != Poles::anywhere) return;
  ensure(kernels_grow(walk), "the loops of a view are loops of the later ones");
  for (int v = 0; v < walk.size(); ++v) {
    const Laurent k = walk.kernel(v);
    if (k.contains(0) && !is_two_sided(k)) flat_.emplace(k.at(0));
  }
}

std::vector<Source> CounterSingularities::sources() const {
  Number growth = 0;
  std::vector<Saddle> saddles;
  for (const Laurent& kernel : kernels_with_roots(walk_)) {
    const Number tau = saddle_point(kernel);
    const Number value = evaluate(kernel, tau).as_real();
    if (growth.ball() < value.ball()) {
      growth = value;
      saddles = {{kernel, tau}};
    } else if (!(value.ball() < growth.ball())) {
      if (!are_equal(value, growth)) throw NeedPrecision();
      saddles.push_back({kernel, tau});
    }
  }
  const auto is_flat = [&](const Number& z) {
    return std::ranges::any_of(flat_, [&](const Rational& flat) { return are_equal(z, flat); });
  };
  std::vector<Source> result{{growth.ball(), [=, this, meets = is_flat(growth)](long orders) {
                                return meets ? not_derived("a pole meets a branch point there")
                                             : on_the_circle(saddles, growth, orders);
                              }}};
  if (walk_.ratio != 0 && drift(walk_.kernel(0)) > 0) {
    const Rational ratio = walk_.ratio;
    result.push_back({ratio, [this, ratio](long) {
                        return principal_part(local_solver(walk_), ratio, 1, lengths_);
                      }});
  }
  for (const Rational& flat : flat_) {
    if (Ball(flat) < growth.ball() || are_equal(growth, flat)) continue;
    if (!(growth.ball() < Ball(flat))) throw NeedPrecision();
    result.push_back({flat, [this, flat](long) { return at_a_flat_pole(flat); }});
  }
  for (const Factor& suspect : suspects_) {
    for (const Number& root : Number::roots_of(suspect.base)) {
      const Ball size = root.ball().size();
      if (size < growth.ball() || Ball(Rational(walk_.growth)) < size ||
          !leads_its_orbit(root.ball(), lengths_.modulus) || is_flat(root)) {
        continue;
      }
      const auto branches = [&](const Saddle& s) {
        return are_equal(power(root, period(s.kernel)), power(growth, period(s.kernel)));
      };
      if (!(growth.ball() < size) && std::ranges::any_of(saddles, branches)) continue;
      result.push_back({size, [this, root, most = suspect.exponent](long) {
                          const long zeros =
                              order_of_the_zero(local_solver(searched_), suspects_, root, most);
                          return principal_part(local_solver(walk_), root, zeros, lengths_);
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
  const CounterWalk reflecting = reflecting_part(walk_);
  const bool recurrent = reflecting.size() > 0 && loses_no_weight(reflecting) &&
                         growth.rational() == Rational(walk_.growth);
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
    if (!series && searched_.size() == 0) throw NeedPrecision();
    if (!series) return not_derived("the linear system may be singular at that branch point");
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

// The exact solution is needed here alone, and only once the expansion gets this far.
Contribution CounterSingularities::at_a_flat_pole(const Rational& growth) const {
  if (!quotient_) {
    if (degree_bound(walk_) > usual_degree(Numerics::budget()))
      return not_derived("a pole there needs the exact series, whose degree is past --max-degree");
    quotient_ = root_quotient(walk_, Numerics::budget());
    zeros_of_quotient_ = factors(norm_of_denominator(*quotient_));
  }
  const auto own = std::ranges::find_if(zeros_of_quotient_,
                                        [&](const Factor& f) { return f.base(growth) == 0; });
  if (own == zeros_of_quotient_.end()) return {};
  const LocalSolver solver = local_solver(*quotient_);
  return principal_part(solver, growth,
                        order_of_the_zero(solver, zeros_of_quotient_, growth, own->exponent),
                        lengths_);
}

}  // namespace nwalk
