// The parameter at which the probability of a route is the target.
#include <algorithm>
#include <numeric>

#include "analysis/src/networks/experiment.hpp"
#include "analysis/src/tuning/family.hpp"
#include "networks/src/random/trials.hpp"
#include "walks/src/random.hpp"

namespace nwalk::routing {
namespace {

using Solution = Feasibility::Solution;

/// An exact solution that is not a simple fraction is enclosed between multiples of 1 / this.
const Integer exact_grid = power(Integer(10), 12);
/// Past this length of a path, `tune` is quicker than the probability as a polynomial.
constexpr long max_length_in_letters = 30;
/// A simulated solution for a letter is narrowed to 2^-this of a step of the scan.
constexpr int halvings_of_a_step = 10;

/// For a probability that grows with P, where it is not reached.
std::string out_of_range(const Experiment& e, bool is_too_high, const Rational& value,
                         bool is_exact) {
  if (std::string obstacle = e.obstacle(); !obstacle.empty()) return obstacle;
  const std::string text = (is_exact ? "" : "about ") + short_decimal_text(value, 6);
  if (!is_too_high) return fmt::format("even at P = 0 the probability is {}", text);
  const bool has_fixed_kinds =
      std::ranges::any_of(e.weights, [](auto& w) { return w.degree() < 1; });
  return fmt::format("even at P = 1 the probability is only {}, since {}", text,
                     has_fixed_kinds
                         ? "the functions with a fixed probability, or the links, allow no more"
                         : "no path joins the other pairs of nodes");
}

/// The probability grows with P, so the least solution is found by halving.
void solve_for_p(const Experiment& e, const Exact& exact, Feasibility& result) {
  const Rational& target = *result.target;
  const Rational lowest = exact.at(0);
  const Rational highest = exact.at(1);
  if (target < lowest || target > highest) {
    result.reason = out_of_range(e, target > highest, target > highest ? highest : lowest, true);
    return;
  }
  Integer below = 0;
  Integer above = target == lowest ? 0 : exact_grid;
  while (above - below > 1) {
    e.budget.report("the target");
    const Integer middle = (below + above) / 2;
    (exact.at(ratio(middle, exact_grid)) >= target ? above : below) = middle;
  }
  const Rational low = ratio(below, exact_grid);
  const Rational high = ratio(above, exact_grid);
  for (const Rational& simple : {simplest_between(low, high), high}) {
    if (exact.at(simple) == target) return result.solutions.push_back({simple, simple, simple});
  }
  result.solutions.push_back({exact.at((low + high) / 2) >= target ? low : high, low, high});
}

Solution enclosed(const RealPoint& root) {
  const Rational value = root.value();
  if (root.is_rational()) return {value, value, value};
  const Rational step = ratio(1, exact_grid);
  const Rational low = floor_div(value.get_num() * exact_grid, value.get_den()) * step;
  if (!(RealPoint(low) < root && root < RealPoint(Rational(low + step)))) throw NeedPrecision();
  return {2 * (value - low) < step ? low : Rational(low + step), low, low + step};
}

/// The open intervals on which no weight changes its sign, and all are allowed.
std::vector<Gap> allowed_gaps(const Family& family) {
  std::vector<Gap> gaps(1);
  for (const RealPoint& zero : real_zeros(family.weights)) {
    gaps.back().high = zero;
    gaps.push_back({zero, {}});
  }
  std::erase_if(gaps, [&](const Gap& gap) { return !family.allows(gap.sample()); });
  if (gaps.empty())
    fail_input("no interval of {} makes all weights nonnegative and one positive",
               family.parameter);
  return gaps;
}

void solve_by_roots(const Experiment& e, const Exact& exact, Feasibility& result) {
  const Family family(e.options.draws.steps, {}, e.budget);
  const auto [top, bottom] = exact.quotient();
  const Poly excess = (top - bottom * *result.target).as_poly(first_letter);
  with_enough_precision(256, e.budget, [&] {
    result.solutions.clear();
    if (excess.is_zero()) {
      e.budget.add_note(fmt::format("every value of {} gives the target", result.parameter));
      return result.solutions.push_back(enclosed(allowed_gaps(family)[0].sample()));
    }
    for (const RealPoint& root : real_zeros({excess})) {
      if (family.allows(root)) result.solutions.push_back(enclosed(root));
    }
  });
}

void solve_by_tuning(const Experiment& e, long length, Feasibility& result) {
  constexpr long digits = 12;
  TuneOptions options{WalkClass::excursions, *result.target, length, digits};
  if (e.pairs.max_stack <= max_height) options.heights.ceiling = e.pairs.max_stack - 1;
  const Tuning tuning = tune(e.options.draws.steps, options, e.budget);
  result.status = tuning.status;
  for (const TunedPoint& point : tuning.solutions) {
    const Rational value = point.exact_p.value_or(rational_from_decimal(point.p));
    const Rational error =
        point.exact_p ? Rational(0) : abs(value) / power(Rational(10), digits - 1);
    result.solutions.push_back({value, value - error, value + error});
  }
}

/// The order statistics of the runs' thresholds.
void estimate_p(const Experiment& e, Trials& trials, Feasibility& result) {
  const Rational& target = *result.target;
  const long runs = result.runs;
  constexpr long grid = Thresholds::grid;
  Thresholds thresholds(trials, runs, [&](const Rational& p) { return e.odds(p); });
  thresholds.approach(target.get_d());
  const auto kth = [&](long k) { return k < 1 ? 0 : k > runs ? grid + 1 : thresholds.kth(k); };
  const long value = kth(-floor_div(-target.get_num() * runs, target.get_den()).get_si());
  if (value > grid || (value == 0 && thresholds.hits(0) > target * runs)) {
    const long hits = thresholds.hits(std::min(value, grid));
    result.reason = out_of_range(e, value > grid, ratio(hits, runs), false);
    return;
  }
  const auto [first, last] = enclosing_ranks(target.get_d(), runs);
  // A true threshold lies up to one step of the grid below the one that was found.
  result.solutions.push_back({ratio(value, grid), ratio(std::max(kth(first) - 1, 0L), grid),
                              ratio(std::min(kth(last), grid), grid)});
}

/// A letter need not act monotonically. So its range is scanned for crossings of the target, and
/// the interval has the values nearby at which Wilson's interval holds the target.
class LetterScan {
 public:
  LetterScan(const Experiment& e, Trials& trials, const Gap& gap)
      : experiment_(e), trials_(trials), target_(e.options.target.value_or(0).get_d()) {
    if (gap.low) low_ = enclosed(*gap.low).high;
    if (gap.high) high_ = enclosed(*gap.high).low;
  }

  void add_solutions(Feasibility& result, std::vector<double>& estimates) {
    for (long x = 0; x <= last; x += step) estimates.push_back(at(x).estimate);
    for (long x = step; x <= last; x += step) {
      const auto is_above = [&](long y) { return at(y).estimate >= target_; };
      if (is_above(x - step) == is_above(x)) continue;
      const long crossing = edge(x, x - step, [&](long y) { return is_above(y) == is_above(x); });
      result.solutions.push_back({value(crossing), value(end_from(crossing, x - step, -step)),
                                  value(end_from(crossing, x, step))});
    }
  }

 private:
  static constexpr long step = 1L << halvings_of_a_step;
  static constexpr long last = scan_steps * step;

  /// 0 ... last stand for the gap. They stay just inside an end that has no weights.
  Rational value(long x) const {
    const Rational u = ratio(std::clamp(x, 1L, last - 1), last);
    if (low_ && high_) {
      const Rational end = x == 0 ? *low_ : *high_;
      const Odds odds = experiment_.odds(end);
      const bool has_weights = std::ranges::any_of(odds, [](const Rational& w) { return w > 0; });
      return x % last == 0 && has_weights ? end : Rational(*low_ + u * (*high_ - *low_));
    }
    if (low_) return *low_ + u / (1 - u);
    return high_ ? Rational(*high_ - (1 - u) / u) : Rational(u / (1 - u) - (1 - u) / u);
  }

  const Estimate& at(long x) {
    if (!estimates_.contains(x)) {
      const long runs = experiment_.options.runs;
      estimates_[x] = wilson(trials_.hits(experiment_.odds(value(x)), runs), runs);
    }
    return estimates_[x];
  }

  /// From where `holds` does towards where it does not: the first place found where it does not.
  template <class Holds>
  static long edge(long inside, long outside, Holds holds) {
    while (std::abs(outside - inside) > 1) {
      const long middle = (inside + outside) / 2;
      (holds(middle) ? inside : outside) = middle;
    }
    return outside;
  }

  long end_from(long crossing, long x, long stride) {
    const auto is_plausible = [&](long y) { return at(y).low <= target_ && target_ <= at(y).high; };
    for (long inside = crossing;; inside = std::exchange(x, x + stride)) {
      if (x < 0 || x > last) return inside;
      if (!is_plausible(x)) return edge(inside, x, is_plausible);
    }
  }

  const Experiment& experiment_;
  Trials& trials_;
  double target_;
  std::optional<Rational> low_;
  std::optional<Rational> high_;
  std::map<long, Estimate> estimates_;
};

}  // namespace

void solve_exactly(const Experiment& e, const Exact& exact, Feasibility& result) {
  if (!e.has_steps()) return solve_for_p(e, exact, result);
  if (exact.length() > max_length_in_letters && e.pairs.count(e.graph) == 1) {
    solve_by_tuning(e, exact.length(), result);
  } else {
    solve_by_roots(e, exact, result);
  }
  if (!result.solutions.empty()) return;
  result.reason = e.obstacle();
  if (!result.reason.empty()) return;
  result.reason =
      fmt::format("no {} that leaves the weights nonnegative {} this probability", result.parameter,
                  result.status == Status::proved ? "gives" : "was found to give");
}

void solve_by_simulation(const Experiment& e, Feasibility& result) {
  const Law law = e.law();
  Trials trials(e.graph, law, e.pairs, result.seed, e.budget);
  if (!e.has_steps()) return estimate_p(e, trials, result);
  const Family family(e.options.draws.steps, {}, e.budget);
  std::vector<LetterScan> scans;
  with_enough_precision(256, e.budget, [&] {
    scans.clear();
    for (const Gap& gap : allowed_gaps(family)) scans.emplace_back(e, trials, gap);
  });
  std::vector<double> estimates;
  for (LetterScan& scan : scans) scan.add_solutions(result, estimates);
  if (!result.solutions.empty()) return;
  result.reason = e.obstacle();
  if (!result.reason.empty()) return;
  result.reason =
      fmt::format("a scan of {} finds probabilities only from {:.4g} to {:.4g}", result.parameter,
                  std::ranges::min(estimates), std::ranges::max(estimates));
}

}  // namespace nwalk::routing
