// Lifetimes of classical walks, from f(t): the sum of t^T * probability over the walks that stop.
// Its coefficients are not negative, so values near t = 1 enclose its derivatives there.
#include "analysis/src/lifetime/ways.hpp"
#include "base/src/integers.hpp"
#include "kernel/src/singularities/counter_point.hpp"
#include "kernel/src/singularities/overshoot.hpp"
#include "meanders/src/meanders.hpp"

namespace nwalk {
namespace {

/// Within these, exact algebraic numbers take a moment.
constexpr long max_exact_choices = 6;
constexpr long max_exact_start = 200;
constexpr long max_exact_quadratic_start = 1000;

/// The distance between the values of t. Two differences cost twice its bits, and without a
/// drift the ladders lose some more.
Ball spacing_of_values(const Laurent& kernel) {
  return power(Ball(2), -Numerics::precision() / (drift(kernel) == 0 ? 6 : 4));
}

/// From f(1), f'(1) and f''(1).
void set_moments(Stopping& result, const Number& value, const Number& slope, const Number& bend) {
  const Number mean = slope / value;
  result.mean = mean;
  result.variance = bend / value + mean - mean * mean;
}

Rational second_moment(const Laurent& kernel) {
  Integer sum = 0;
  for (const auto& [jump, weight] : kernel) sum += weight * jump * jump;
  return ratio(sum, value_at_one(kernel));
}

/// A walk that falls by 1 at most is just below the floor when it stops: Wald's identities.
Stopping by_wald(const Classical& walks) {
  const Rational fall = -ratio(drift(walks.kernel), value_at_one(walks.kernel));
  const Rational mean = (walks.start + 1) / fall;
  return {{1, 0, 0}, mean, Rational(mean * (second_moment(walks.kernel) / (fall * fall) - 1))};
}

/// The series of the meanders, times 1 - t, is 1 - f. The local variable is 1 - t.
Stopping by_the_kernel_method(const Classical& walks, const Budget& budget) {
  CounterWalk walk = counter_walk(walks, budget);
  walk.ratio = 0;
  const auto solved = solve_at(walk, {Rational(walk.growth)}, 3, true);
  const Jet f = Jet(Rational(1)) - solved.numerator * inverse(solved.denominator);
  Stopping result{{drift(walks.kernel) < 0 ? 1 : f[0].as_real(), 0, 0}};
  set_moments(result, result.exits[0], -f[1].as_real(), f[2].as_real() * 2);
  return result;
}

/// f(1 + y) up to y^2, from f at 1 - 2e, ..., 1 + 2e.
Jet from_five_values(const Balls& f, const Ball& e) {
  return {{Number(f[2]), Number(hull(f[2] - f[1], f[3] - f[2]) / e),
           Number(hull(f[2] - 2 * f[1] + f[0], f[4] - 2 * f[3] + f[2]) / (2 * e * e))},
          3};
}

/// The same from the ladders at those points, whose coefficients are not negative either. Their
/// differences are taken first, so that the long products need only the precision that is left.
Jet from_five_ladders(const std::vector<Balls>& ladders, const Ball& e, long start) {
  constexpr long spare_bits = 40;  // If they are too few, the caller doubles the precision.
  SeriesRows rows(3);
  for (std::size_t i = 0; i < ladders[0].size(); ++i) {
    Balls values;
    for (const Balls& ladder : ladders) values.push_back(ladder[i]);
    const Jet h = from_five_values(values, e);
    for (long k = 0; k < 3; ++k) rows[k].push_back(h[k].ball());
  }
  const Numerics left(Numerics::precision() / 4 + spare_bits, Numerics::budget());
  const Balls f = fall_series(rows, start);
  return {{Number(f[0]), Number(f[1]), Number(f[2])}, 3};
}

Jet fall_near_one(const Classical& walks) {
  const Ball e = spacing_of_values(walks.kernel);
  const auto point = [&](long k) {
    return (1 + e * (k - 2)) / Rational(value_at_one(walks.kernel));
  };
  Ladders first(walks.kernel);
  first.move_to(point(0));
  std::vector<Balls> down(5, first.down());
  parallel_in_balls(4, [&](long k) {
    Ladders later = first;
    later.move_to(point(k + 1));
    down[k + 1] = later.down();
  });
  if (walks.start >= 0 && !forgets_the_start(down[2], walks.start))
    return from_five_ladders(down, e, walks.start);
  Balls values(5);
  parallel_in_balls(
      5, [&](long k) { values[k] = fall_weight(walks.kernel, down[k], point(k), walks.start); });
  return from_five_values(values, e);
}

Stopping by_ladders(const Classical& walks) {
  const Jet f = fall_near_one(walks);
  Stopping result{{drift(walks.kernel) < 0 ? 1 : f[0], 0, 0}};
  set_moments(result, result.exits[0], f[1], f[2] * 2);
  return result;
}

/// A function of the start that the walk keeps on average is A + B. A follows the ladder down from
/// c values below the floor, and B the ladder up from d values above the ceiling.
class WideStrip {
 public:
  WideStrip(Laurent kernel, const Levels& levels)
      : kernel_(std::move(kernel)),
        ladders_(kernel_),
        levels_(levels),
        top_(levels.ceiling.value_or(0)) {}

  /// f(t) for each Exit but the last.
  std::array<Ball, 2> at(const Ball& t) {
    t_ = t / Rational(value_at_one(kernel_));
    ladders_.move_to(t_);
    down_ = {ladders_.down(), {}};
    up_ = {ladders_.up(), {}};
    find_landings();
    const std::size_t c = down_.ladder.size();
    std::vector<Balls> columns;
    Balls at_start;
    for (std::size_t i = 0; i < c; ++i) {
      Balls unit(c);
      unit[i] = 1;
      at_start.push_back(function(unit, 0, columns.emplace_back()));
    }
    Balls from_above;
    std::array<Ball, 2> f{0, function(Balls(c), 1, from_above)};
    for (Ball& excess : from_above) excess = 0 - excess;
    for (const Exit exit : {falls_below, rises_above}) {
      if (exit == falls_below && levels_.reflects) continue;
      const Balls below = solved(columns, exit == falls_below ? Balls(c, 1) : from_above);
      add_dot(f[exit], below.data(), at_start.data(), 1, std::ssize(below));
      for (const auto& [level, weight] : starts()) {
        if (exit == falls_below ? level < 0 : level > top_) f[exit] = f[exit] + weight;
      }
    }
    return f;
  }

 private:
  /// A start outside the strip is one step away.
  std::vector<std::pair<long, Ball>> starts() const {
    if (!levels_.binds(levels_.start)) return {{levels_.start, 1}};
    std::vector<std::pair<long, Ball>> all;
    for (const auto& [jump, weight] : kernel_) {
      const long level = levels_.start + jump;
      all.emplace_back(levels_.reflects ? std::max(level, 0L) : level, t_ * Rational(weight));
    }
    return all;
  }

  /// A ladder, with the landings from each start at which a value is needed.
  struct Side {
    Balls ladder;
    std::map<long, Balls> landings;

    Balls along(const Balls& outside, long first, long count) const {
      return continued(ladder, landings.at(first), outside, count);
    }
  };

  void find_landings() {
    std::vector<std::pair<Side*, long>> jobs;
    const auto need = [&](long down, long up) {
      if (down_.landings.try_emplace(down).second) jobs.emplace_back(&down_, down);
      if (up_.landings.try_emplace(up).second) jobs.emplace_back(&up_, up);
    };
    need(top_ + 1, top_ + 1);
    if (levels_.reflects) need(0, top_);
    for (const auto& start : starts()) {
      if (!levels_.binds(start.first)) need(start.first, top_ - start.first);
    }
    parallel_in_balls(std::ssize(jobs), [&](long i) {
      const auto [side, start] = jobs[i];
      side->landings.at(start) = landings_from(side->ladder, start);
    });
  }

  /// The one with these values of A, that is `above` above the ceiling. Returns its value at the
  /// start. `below_the_floor` gets its values there, less that at 0 if the floor reflects.
  Ball function(const Balls& of_a, long above, Balls& below_the_floor) const {
    Balls of_b = down_.along(of_a, top_ + 1, std::ssize(up_.ladder));
    for (Ball& value : of_b) value = above - value;
    const auto inside = [&](long level) {
      return down_.along(of_a, level, 1)[0] + up_.along(of_b, top_ - level, 1)[0];
    };
    below_the_floor = up_.along(of_b, top_ + 1, std::ssize(down_.ladder));
    const Ball mirror = levels_.reflects ? inside(0) : 0;
    for (std::size_t i = 0; i < of_a.size(); ++i)
      below_the_floor[i] = below_the_floor[i] + of_a[i] - mirror;
    Ball sum;
    for (const auto& [level, weight] : starts()) {
      if (!levels_.binds(level)) sum = sum + weight * inside(level);
    }
    return sum;
  }

  Laurent kernel_;
  Ladders ladders_;
  Levels levels_;
  long top_;
  Ball t_;
  Side down_;
  Side up_;
};

/// Against a drift, a reflected walk takes exponentially long, and no nearby t tells its moments.
/// But it starts afresh after each fall. So f = above + below * above_0 / (1 - below_0), by the
/// walks that stop at either bound, from the start and from 0.
Stopping by_fresh_starts(const Laurent& kernel, Levels levels) {
  const Ball e = spacing_of_values(kernel);
  levels.reflects = false;
  const auto from = [&](long start) {
    levels.start = start;
    WideStrip strip(kernel, levels);
    std::array<Balls, 2> values;
    for (long k = -2; k <= 2; ++k) {
      const std::array<Ball, 2> parts = strip.at(1 + e * k);
      for (const Exit exit : {falls_below, rises_above}) values[exit].push_back(parts[exit]);
    }
    return std::array{from_five_values(values[0], e), from_five_values(values[1], e)};
  };
  const std::array first = from(levels.start);
  const std::array again = from(0);
  Jet escapes = Jet() - again[falls_below];
  escapes.terms[0] = again[rises_above][0];
  const Jet f = first[rises_above] + first[falls_below] * again[rises_above] * inverse(escapes);
  Stopping result{{0, 1, 0}};
  set_moments(result, 1, f[1], f[2] * 2);
  return result;
}

/// A bound on the mean of T from any start, by Wald's identities.
Rational longest_mean(const Laurent& kernel, const Levels& levels) {
  const long longest = std::max(-lowest(kernel), highest(kernel));
  const Integer width = levels.ceiling.value_or(0) + 2 * longest + 1;
  const Rational slope = abs(ratio(drift(kernel), value_at_one(kernel)));
  return 1 + (slope != 0
                  ? Rational(width / slope)
                  : (levels.reflects ? 2 + longest : 1) * width * width / second_moment(kernel));
}

}  // namespace

Stopping stopping_above_a_floor(const Question& question) {
  const Classical walks = meanders_on(question.steps.max_kernel(), question.levels.start);
  const Laurent& k = walks.kernel;
  if (lowest(k) >= 0) {  // Only a first step can fail.
    Rational fails = 0;
    for (const auto& [jump, weight] : k)
      fails += walks.start + jump < 0 ? ratio(weight, value_at_one(k)) : 0;
    return {{fails, 0, 0}, 1, 0};
  }
  if (drift(k) == 0) return {{1, 0, 0}};
  if (lowest(k) == -1 && drift(k) < 0 && walks.start >= 0) return by_wald(walks);
  const bool is_small = span(k) <= 2 * max_exact_choices && root_choices(k) <= max_exact_choices &&
                        walks.start <= (span(k) <= 2 ? max_exact_quadratic_start : max_exact_start);
  return is_small ? by_the_kernel_method(walks, question.budget) : by_ladders(walks);
}

bool has_a_wide_strip(const Question& question) {
  const Laurent kernel = question.steps.max_kernel();
  const bool can_stop = !question.levels.reflects || highest(kernel) > 0;
  return question.steps.is_classical() && question.levels.ceiling > max_exact_levels &&
         exponent_gcd(kernel) == 1 && can_stop;
}

// Without a drift, f is known only below 1. So the parabola through three such values is taken, and
// the third derivative is at most 6 times the cube of the bound on the mean.
Stopping stopping_in_a_wide_strip(const Question& question) {
  Laurent kernel = question.steps.max_kernel();
  Levels levels = question.levels;
  if (levels.reflects && drift(kernel) < 0) return by_fresh_starts(kernel, levels);
  const bool is_turned = !levels.reflects && -lowest(kernel) > highest(kernel);
  if (is_turned) {
    kernel = deflated(kernel, -1);
    levels.start = levels.ceiling.value_or(0) - levels.start;
  }
  const Ball e = spacing_of_values(kernel);
  const Ball longest = longest_mean(kernel, levels);
  WideStrip strip(kernel, levels);
  Balls f;
  std::array<Ball, 2> parts;
  for (long k = 3; k >= 1; --k) {
    parts = strip.at(1 - e * k);
    f.push_back(parts[0] + parts[1]);
  }
  if (drift(kernel) != 0) parts = strip.at(1);
  Stopping result;
  for (const int side : {0, 1}) {
    const bool is_never = acb_is_zero(parts[side].raw()) != 0;
    const Ball part =
        drift(kernel) != 0 ? parts[side] : hull(parts[side], parts[side] + e * longest);
    result.exits[is_turned ? 1 - side : side] = is_never ? 0
                                                : acb_is_zero(parts[1 - side].raw()) != 0
                                                    ? 1
                                                    : Number(part);
  }
  const Ball third = 6 * longest * longest * longest;
  const Ball bend = ((f[2] - 2 * f[1] + f[0]) / (e * e)).widened(3 * e * third).real_part();
  set_moments(result, 1, Number(hull((1 - f[2]) / e, (1 - f[2]) / e + e * bend)), Number(bend));
  return result;
}

}  // namespace nwalk
