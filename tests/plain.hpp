// Plain methods and seeded input, for testing the fast methods. Nothing here calls them.
#pragma once

#include <functional>
#include <map>
#include <nwalk/error.hpp>
#include <nwalk/steps.hpp>
#include <random>
#include <set>

namespace nwalk {

constexpr auto bridges = WalkClass::bridges;
constexpr auto meanders = WalkClass::meanders;
constexpr auto excursions = WalkClass::excursions;

}  // namespace nwalk

namespace nwalk::plain {

using Points = std::set<long>;

/// With `cut`, the negative points are dropped.
Points after(const Points& points, const Jumps& step, bool cut);

/// The total weight of the N-walks that reach each nonempty set, at the lengths 0 ... last.
std::vector<std::map<Points, Rational>> reachable_sets(const StepSet& set, long last, bool cut);

/// a(0) ... a(last), from the definition.
std::vector<Rational> series(const StepSet& set, WalkClass walk_class, long last);

/// Whether one N-walk is in the class, and the terms from that definition.
bool is_in(const std::vector<Jumps>& walk, WalkClass walk_class, const Heights& heights);
std::vector<Rational> series(const StepSet& set, WalkClass walk_class, const Heights& heights,
                             long last);

class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  long between(long low, long high) {
    return low + static_cast<long>(engine_() % (high - low + 1));
  }
  Rational weight();
  Jumps step(long low, long high, long max_size = 3);
  /// Up to `max_steps` N-steps with jumps in [low, high] and assorted weights.
  StepSet set(long low, long high, long max_steps = 4, long max_size = 3);
  /// Some of those that the class has a use for, near 0.
  Heights heights(WalkClass walk_class);
  /// Some of the N-steps of `all`, with new weights.
  StepSet part_of(const StepSet& all);

 private:
  std::mt19937_64 engine_;
};

struct Case {
  std::string name;
  StepSet steps;
  std::map<WalkClass, std::vector<Rational>> terms;
};

/// tests/data/series.jsonl
std::vector<Case> series_cases();

struct HeightCase {
  StepSet steps;
  WalkClass walk_class;
  Heights heights;
  std::vector<Rational> terms;
};

/// tests/data/heights.jsonl
std::vector<HeightCase> height_cases();

/// Whether `work` throws an Error of this kind whose message holds `words`. Prints what it did if
/// not.
bool refuses(Error::Kind kind, std::string_view words, const std::function<void()>& work);

}  // namespace nwalk::plain
