// The construction of docs/methods/theorem.md on plain sets, to test the bound of each lemma. It
// uses nothing of the library.
#include <algorithm>
#include <numeric>

#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk::theorem {
namespace {

using plain::Points;

struct Constants {
  long widest = 1;
  long period = 1;

  explicit Constants(const StepSet& set) {
    for (const Step& step : set.steps())
      widest = std::max(widest, step.jumps.back() - step.jumps.front());
    for (long e = 2; e <= widest; ++e) period = std::lcm(period, e);
  }
  long unit() const { return period * widest; }
  long residue(long x) const { return (x % period + period) % period; }
  Points classes(const Points& set) const {
    Points result;
    for (const long x : set) result.insert(residue(x));
    return result;
  }
};

/// An end is kept to this many units from its extreme point, which is past any zone.
constexpr long window = 7;

struct View {
  long side = 0;  ///< 0 for a narrow set, 1 for a left end, -1 for a right end.
  Points points;

  auto operator<=>(const View& other) const = default;  // NOLINT(modernize-use-nullptr)
  long extreme() const { return side < 0 ? *points.rbegin() : *points.begin(); }
};
using Sum = std::map<View, long>;

Points from(Points set, long floor) {
  set.erase(set.begin(), set.lower_bound(floor));
  return set;
}

/// The end that has `known` within `reach` of `extreme`, and all of its classes beyond.
View end_from(const Constants& c, long side, const Points& known, long extreme, long reach,
              const Points& classes) {
  View end{side, {}};
  for (long k = 0, first = -1; first < 0 || k <= first + window * c.unit(); ++k) {
    const long x = extreme + side * k;
    if (!(k <= reach ? known.contains(x) : classes.contains(c.residue(x)))) continue;
    end.points.insert(x);
    if (first < 0) first = k;
  }
  return end;
}

long size_of(const Constants& c, const View& end) {
  const Points classes = c.classes(end.points);
  long zone = 0;
  for (long k = 0; k <= window * c.unit(); ++k) {
    const long x = end.extreme() + end.side * k;
    if (classes.contains(c.residue(x)) && !end.points.contains(x)) zone = k;
  }
  return zone + c.widest * (c.period - std::ssize(classes));
}

Sum views_of(const Constants& c, const Points& set) {
  if (set.empty()) return {};
  const long low = *set.begin();
  const long high = *set.rbegin();
  if (high - low < 5 * c.unit()) return {{{0, set}, 1}};
  const View left = end_from(c, 1, set, low, high - 2 * c.unit() - low - 1, c.classes(set));
  const View right = end_from(c, -1, set, high, c.unit() - 1, c.classes(set));
  CHECK(size_of(c, left) <= 4 * c.unit());
  CHECK(size_of(c, right) <= 2 * c.unit() - c.widest);
  return {{left, 1}, {right, 1}};
}

Sum moved(const Constants& c, const View& view, const Jumps& step, long floor) {
  const Points sum = plain::after(view.points, step, false);
  if (view.side == 0) return views_of(c, from(sum, floor));
  const Points classes = c.classes(sum);
  const long extreme = view.side < 0 ? *sum.rbegin() : *sum.begin();
  const View next = end_from(c, view.side, sum, extreme, window * c.unit(), classes);
  CHECK(size_of(c, next) <= size_of(c, view));          // Lemma 2
  CHECK(std::ranges::all_of(view.points, [&](long x) {  // Lemma 8
    return next.points.contains(x + extreme - view.extreme());
  }));
  if (view.side > 0) {
    const long first = std::max(floor, extreme);
    const View cut = end_from(c, 1, sum, first, extreme + window * c.unit() - first, classes);
    CHECK(size_of(c, cut) <= size_of(c, next));
    return {{cut, 1}};
  }
  if (extreme - 2 * c.unit() >= floor) return {{next, 1}};
  Sum result = views_of(c, from(next.points, floor));
  result[end_from(c, 1, {}, floor, -1, classes)] = -1;
  return result;
}

/// Lemma 6. Beyond its window, an end has all of its classes.
bool describes(const Constants& c, const Sum& sum, const Points& set) {
  if (sum.size() != 2) return set.empty() ? sum.empty() : sum == Sum{{{0, set}, 1}};
  const View& right = sum.begin()->first;
  const View& left = sum.rbegin()->first;
  const Points classes = c.classes(left.points);
  const auto holds = [&](const View& end, long x) {
    return (x - end.extreme()) * end.side > window * c.unit() ? classes.contains(c.residue(x))
                                                              : end.points.contains(x);
  };
  Points both;
  for (long x = left.extreme(); x <= right.extreme(); ++x) {
    if (holds(left, x) && holds(right, x)) both.insert(x);
  }
  return both == set && sum.begin()->second == 1 && sum.rbegin()->second == 1;
}

TEST_CASE("the lemmas of the theorem hold under any floors", "[theorem]") {
  plain::Random random(19);
  long corrections = 0;
  long wide_with_gaps = 0;
  for (int round = 0; round < 90; ++round) {
    const StepSet steps = random.set(-1, round % 3 == 0 ? 1 : 2, 3, 2 + round % 2);
    const Constants c(steps);
    CAPTURE(to_string(steps), round);
    Points set{0};
    Sum sum = views_of(c, set);
    for (long n = 0; n < 160 && !set.empty(); ++n) {
      // Runs of one N-step keep the gaps open.
      const long pick = n % 80 < 55 ? round % steps.size() : random.between(0, steps.size() - 1);
      const Jumps& step = steps.steps()[pick].jumps;
      set = plain::after(set, step, false);
      const long width = *set.rbegin() - *set.begin();
      const long floor =
          *set.begin() + (random.between(0, 50) == 0 ? random.between(0, width + 1)
                                                     : std::min(width, random.between(-9, 1)));
      set = from(set, floor);
      Sum next;
      for (const auto& [view, sign] : sum) {
        for (const auto& [to, factor] : moved(c, view, step, floor)) {
          corrections += factor < 0 ? 1 : 0;
          if ((next[to] += sign * factor) == 0) next.erase(to);
        }
      }
      sum = std::move(next);
      REQUIRE(describes(c, sum, set));
      if (sum.size() != 2) continue;
      const Points classes = c.classes(set);
      long missing = 0;
      for (long x = *set.begin(); x <= *set.rbegin(); ++x) {
        if (!classes.contains(c.residue(x)) || set.contains(x)) continue;
        ++missing;
        CHECK((x - *set.begin() < 3 * c.unit() || *set.rbegin() - x < c.unit()));  // Lemma 1
      }
      wide_with_gaps += missing > 0 ? 1 : 0;
    }
  }
  CHECK(corrections > 10);
  CHECK(wide_with_gaps > 50);
}

}  // namespace
}  // namespace nwalk::theorem
