// Scans the probability as a function of p, and narrows each crossing of the target.
#include <algorithm>

#include "analysis/src/family.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

class Tuner {
 public:
  Tuner(std::string_view family, const TuneOptions& options, const Budget& budget)
      : options_(options), family_(family, options, budget) {}

  Tuning run() {
    Tuning result{.target = options_.target, .heights = options_.heights};
    std::vector<std::vector<Probe>> stretches;
    for (const std::vector<Rational>& grid : family_.grids()) {
      std::vector<Probe> samples;
      for (const Rational& p : grid) {
        if (const auto sample = family_.at(p)) samples.push_back(*sample);
      }
      if (!samples.empty()) stretches.push_back(std::move(samples));
    }
    if (stretches.empty())
      fail_input("no value of p makes all weights nonnegative and one positive");
    for (const auto& samples : stretches) find_crossings(samples, result);
    for (const int sign : {-1, 1}) {
      std::optional<Probe> best;
      for (std::vector<Probe>& samples : stretches) {
        const bool refine = result.solutions.empty();
        const Probe extreme = extreme_of(samples, sign, refine);
        if (refine && result.jumps.empty()) find_crossings(samples, result);
        if (!best || sign * extreme.value > sign * best->value) best = extreme;
      }
      (sign < 0 ? result.lowest : result.highest) = point(*best, 6);
    }
    result.status = certain_ && !result.solutions.empty() ? Status::proved : Status::numerical;
    return result;
  }

 private:
  int side(const Probe& sample) const { return sgn(sample.value - options_.target); }

  TunedPoint point(const Probe& s, long digits) const {
    const bool hits = s.exact && side(s) == 0;
    return {short_decimal_text(s.p, digits), short_decimal_text(s.value, digits),
            hits ? std::optional(s.p) : std::nullopt};
  }

  void find_crossings(const std::vector<Probe>& samples, Tuning& result) {
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (side(samples[i]) == 0 && (i == 0 || side(samples[i - 1]) != 0)) {
        // On a stretch where the probability is the target throughout, take the simplest p.
        const auto end =
            std::find_if(samples.begin() + i, samples.end(), [&](auto& s) { return side(s) != 0; });
        const Probe& best = *std::ranges::min_element(samples.begin() + i, end, {},
                                                      [](auto& s) { return s.p.get_den(); });
        certain_ = certain_ && best.exact;
        result.solutions.push_back(point(best, options_.digits));
      } else if (i > 0 && side(samples[i - 1]) * side(samples[i]) < 0) {
        narrow(samples[i - 1], samples[i], result);
      }
    }
  }

  /// Secant steps at simple fractions, which also find a rational solution exactly; every third
  /// step halves.
  void narrow(Probe low, Probe high, Tuning& result) {
    const Rational first_rise = abs(high.value - low.value);
    const auto tolerance = [&] {
      return Rational(std::max<Rational>({abs(low.p), abs(high.p), power(Rational(10), -30)}) *
                      power(Rational(10), -options_.digits - 2));
    };
    const auto rise = [&] { return Rational(abs(high.value - low.value)); };
    for (long round = 0; high.p - low.p > tolerance(); ++round) {
      const Rational width = high.p - low.p;
      Rational share = round % 3 == 2
                           ? Rational(1, 2)
                           : Rational((options_.target - low.value) / (high.value - low.value));
      const Rational slack =
          round % 3 == 2
              ? Rational(1, 8)
              : std::min<Rational>(std::max<Rational>(rise() / 4, tolerance() / width / 8),
                                   Rational(1, 64));
      // Aim a little past the secant's zero, on the far side, so that both ends move.
      share = std::clamp<Rational>(share + (share < Rational(1, 2) ? slack : Rational(-slack)),
                                   2 * slack, 1 - 2 * slack);
      const auto middle = family_.at(
          simplest_between(low.p + width * (share - slack), low.p + width * (share + slack)));
      if (!middle) break;
      (side(*middle) == side(low) ? low : high) = *middle;
      if (side(high) == 0) low = high;
    }
    if (const auto simple = family_.at(simplest_between(low.p, high.p));
        simple && simple->exact && side(*simple) == 0)
      low = high = *simple;
    if (!options_.length && rise() > first_rise / 100) {
      return result.jumps.push_back(
          short_decimal_text(simplest_between(low.p, high.p), options_.digits));
    }
    certain_ = certain_ && (options_.length || (low.p == high.p && low.exact));
    result.solutions.push_back(point(low, options_.digits));
    result.solutions.back().probability = short_decimal_text(options_.target, options_.digits);
  }

  /// With `refine`, halves the gaps around the best sample a few times.
  Probe extreme_of(std::vector<Probe>& samples, int sign, bool refine) const {
    const auto best = [&] {
      return std::ranges::max_element(samples, {}, [&](auto& s) {
        return std::pair<Rational, Integer>(sign * s.value, -s.p.get_den());
      });
    };
    for (int round = 0; refine && round < 20; ++round) {
      for (const long offset : {1, 0}) {
        const long right = best() - samples.begin() + offset;
        if (right == 0 || right == std::ssize(samples)) continue;
        const Rational third = (samples[right].p - samples[right - 1].p) / 3;
        const auto middle =
            family_.at(simplest_between(samples[right - 1].p + third, samples[right].p - third));
        if (middle) samples.insert(samples.begin() + right, *middle);
      }
    }
    return *best();
  }

  const TuneOptions& options_;
  Family family_;
  bool certain_ = true;
};

}  // namespace

Tuning tune(std::string_view family, const TuneOptions& options, const Budget& budget) {
  if (options.target < 0 || options.target > 1)
    fail_input("the target is a probability, from 0 to 1");
  if (options.digits < 1) fail_input("there must be at least one digit");
  if (options.digits > 1000) fail_limit("the number of digits is past the limit of 1000");
  return Tuner(family, options, budget).run();
}

}  // namespace nwalk
