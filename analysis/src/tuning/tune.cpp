// Cuts the line into points and open intervals, on each of which the probability is proved to stay
// below the target, at it, or above it.
#include <algorithm>

#include "analysis/src/tuning/stretch.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/pace.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

constexpr long digits_of_the_range = 6;
/// From here on, all lengths are tuned by the same method. Those that are timed keep the residue
/// modulo the usual periods.
constexpr long least_timed_length = 180;
constexpr long usual_periods = 60;

/// Points and intervals take turns.
struct Cell {
  bool is_point = false;
  Rational p;  ///< The point, or one in the interval.
  bool is_exact = true;
  bool is_allowed = true;
  std::optional<int> side{};  ///< Nothing if it is not allowed, or not known.
};

template <class Sided>
bool are_opposite(const Sided& a, const Sided& b) {
  return a.side.value_or(0) * b.side.value_or(0) < 0;
}

class Tuner {
 public:
  Tuner(const Family& family, const Curve* at_length)
      : family_(family),
        at_length_(at_length),
        deadline_(family.budget.elapsed_seconds() + family.options.seconds_for_proof) {}

  Tuning run() {
    Gap gap;
    for (const RealPoint& point : family_.breakpoints()) {
      gap.high = point;
      add_gap(gap);
      add_breakpoint(point);
      gap = {point, {}};
    }
    add_gap(gap);
    if (std::ranges::none_of(cells_, &Cell::is_allowed)) {
      fail_input("no value of {} makes all weights nonnegative and one positive",
                 family_.parameter);
    }
    Tuning result{.target = family_.options.target,
                  .heights = family_.options.heights,
                  .parameter = family_.parameter};
    read_the_cells(result);
    result.lowest = extreme(-1, result.solutions.empty());
    result.highest = extreme(1, result.solutions.empty());
    result.status = is_complete_ ? Status::proved : Status::numerical;
    return result;
  }

 private:
  struct Scanned {
    Stretch stretch;
    std::vector<Probe> probes;
  };

  const Curve& curve_at(const RealPoint& p) {
    return at_length_ != nullptr ? *at_length_
                                 : *curves_.emplace_back(curve_of_the_limit(family_, p));
  }

  void add_breakpoint(const RealPoint& point) {
    Cell& cell =
        cells_.emplace_back(Cell{true, point.value(), point.is_rational(), family_.allows(point)});
    if (!cell.is_allowed) return;
    const Curve& curve = curve_at(point);
    cell.side = curve.side(point);
    if (!cell.side && curve.candidates() == Poly()) cell.side = 0;
    if (point.is_rational() || at_length_ == nullptr)
      values_.emplace_back(cell.p, curve.value(cell.p));
  }

  void add_gap(const Gap& gap) {
    const Rational sample = gap.sample();
    if (!family_.allows(sample)) return cells_.push_back({false, sample, true, false});
    const Curve& curve = curve_at(sample);
    const Stretch stretch(family_, curve, gap);
    std::vector<Probe>& probes = scans_.emplace_back(Scanned{stretch, stretch.scan()}).probes;
    if (const std::optional<Poly> candidates = curve.candidates())
      return add_isolated(gap, curve, *candidates);
    if (at_length_ == nullptr || !stretch.enclose(probes, deadline_)) is_complete_ = false;
    add_probed(stretch, probes, sample);
    std::erase_if(probes, [&](const Probe& probe) { return stretch.is_an_end(probe); });
  }

  void add_isolated(const Gap& gap, const Curve& curve, const Poly& candidates) {
    if (candidates.is_zero()) return cells_.push_back({false, gap.sample(), true, true, 0});
    const auto add_interval = [&](const Gap& part) {
      cells_.push_back({false, part.sample(), true, true, curve.side(part.sample())});
    };
    const auto [zeros, added] = zeros_.try_emplace(candidates);
    if (added) zeros->second = real_zeros({candidates});
    const std::size_t first = cells_.size();
    Gap rest = gap;
    for (const RealPoint& point : zeros->second) {
      if (!gap.holds(point)) continue;
      add_interval({rest.low, point});
      cells_.push_back({true, point.value(), point.is_rational(), true, curve.side(point)});
      rest.low = point;
    }
    add_interval(rest);
    for (std::size_t i = first + 1; i < cells_.size(); i += 2) {  // The curve is continuous.
      if (are_opposite(cells_[i - 1], cells_[i + 1])) cells_[i].side = 0;
    }
  }

  /// Only the solutions matter here, and the sides next to the ends.
  void add_probed(const Stretch& stretch, const std::vector<Probe>& probes,
                  const Rational& sample) {
    const auto add_interval = [&](const Probe& near) {
      cells_.push_back({false, sample, true, true, near.side == 0 ? 1 : near.side});
    };
    if (probes.empty()) return cells_.push_back({false, sample});
    for (std::size_t i = 0; i < probes.size(); ++i) {
      const bool crosses = i > 0 && are_opposite(probes[i - 1], probes[i]);
      if (!crosses && (probes[i].side != 0 || stretch.is_an_end(probes[i]))) continue;
      const Probe found = crosses ? stretch.narrowed(probes[i - 1], probes[i]) : probes[i];
      add_interval(probes[i > 0 ? i - 1 : 0]);
      cells_.push_back({true, stretch.p_of(found), found.side == 0, true, 0});
    }
    add_interval(probes.back());
  }

  std::string text(const Rational& value, bool is_exact = true) const {
    return (is_exact ? short_decimal_text : decimal_text)(value, family_.options.digits);
  }

  void read_the_cells(Tuning& result) {
    for (auto cell = cells_.begin(); cell != cells_.end(); ++cell) {
      if (cell->is_allowed && !cell->side) is_complete_ = false;
      if (cell->is_point && at_length_ == nullptr &&
          (are_opposite(*cell, cell[-1]) || are_opposite(*cell, cell[1]))) {
        result.jumps.push_back(text(cell->p, cell->is_exact));
      }
      if (cell->side != 0) continue;
      const auto end = std::find_if(cell, cells_.end(), [](const Cell& c) { return c.side != 0; });
      const Cell& best = *std::ranges::min_element(cell, end, {}, [](const Cell& c) {
        return std::tuple<bool, Integer, Rational>(!c.is_exact, c.p.get_den(), abs(c.p));
      });
      result.solutions.push_back({text(best.p, best.is_exact), text(family_.options.target),
                                  best.is_exact ? std::optional(best.p) : std::nullopt});
      if (end - cell > 1 || !cell->is_point) {
        const auto bound = [&](const Cell& c) {
          return c.is_exact ? text_of(c.p) : text(c.p, false);
        };
        TunedInterval& interval = result.solutions.back().interval.emplace();
        interval.has_low = cell->is_point;
        interval.has_high = end[-1].is_point;
        if (cell != cells_.begin()) interval.low = bound(interval.has_low ? *cell : cell[-1]);
        if (end != cells_.end()) interval.high = bound(interval.has_high ? end[-1] : *end);
      }
      cell = end - 1;
    }
  }

  TunedPoint extreme(int sign, bool refine) {
    std::vector<std::pair<Rational, Rational>> all = values_;
    for (auto& [stretch, probes] : scans_) {
      if (refine) stretch.refine(probes, sign);
      for (const Probe& probe : probes) all.emplace_back(stretch.p_of(probe), probe.value);
    }
    if (all.empty()) return {};
    const auto& [p, value] = *std::ranges::max_element(all, {}, [&](const auto& entry) {
      return std::pair<Rational, Integer>(sign * entry.second, -entry.first.get_den());
    });
    return {short_decimal_text(p, digits_of_the_range),
            short_decimal_text(value, digits_of_the_range)};
  }

  const Family& family_;
  const Curve* at_length_;
  double deadline_;
  std::vector<std::unique_ptr<Curve>> curves_;
  std::map<Poly, std::vector<RealPoint>> zeros_;
  std::vector<Cell> cells_;
  std::vector<Scanned> scans_;
  std::vector<std::pair<Rational, Rational>> values_;  ///< At the breakpoints.
  bool is_complete_ = true;
};

Tuning tuned(std::string_view family, const TuneOptions& options, const Budget& budget) {
  const Family weights(family, options, budget);
  const std::unique_ptr<Curve> at_length = options.length ? curve_at_length(weights) : nullptr;
  Tuning result;
  with_enough_precision(256 + 4 * options.digits + 2 * bit_length(options.target.get_den()), budget,
                        [&] { result = Tuner(weights, at_length.get()).run(); });
  return result;
}

}  // namespace

Tuning tune(std::string_view family, const TuneOptions& options, const Budget& budget) {
  if (options.target < 0 || options.target > 1)
    fail_input("the target is a probability, from 0 to 1");
  if (options.digits < 1) fail_input("there must be at least one digit");
  if (options.digits > 1000) fail_limit("the number of digits is past the limit of 1000");
  if (options.length.value_or(0) < 0) fail_input("the length may not be negative");
  if (const std::optional<long> length = options.length) {
    const auto try_out = [&](long shorter, const Budget& part) {
      TuneOptions trial = options;
      trial.length = shorter + floor_mod(*length - shorter, usual_periods);
      trial.seconds_for_proof = 0;
      tuned(family, trial, part);
    };
    forecast(*length, least_timed_length, "tuning at this length", budget, try_out,
             options.seconds_for_proof);
  }
  return tuned(family, options, budget);
}

}  // namespace nwalk
