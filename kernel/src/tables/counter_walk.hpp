// Walks with one counter. A walk is at a place: one of finitely many views, and a counter c >= 0.
// A move changes the view and adds to the counter. A walk that a move takes below 0 lands, at once
// and with a weight of either sign, on other places or on none. Its series is
//
//   (1 - ratio t) F(t) = head(t) + t^delay * the sum of t^n * (the weight counted after n moves).
//
// Unless it `has_cycles`, no move leads to an earlier view, so away from the floor the system is
// triangular.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "algebra/src/polynomials/laurent.hpp"
#include "algebra/src/polynomials/multi_poly.hpp"
#include "sequences/src/terms/scheme.hpp"

namespace nwalk {

/// The weights W are integers, or polynomials in letters.
template <class W>
struct CounterWalkOf {
  using Kernel = LaurentOf<W>;
  /// (view, counter) to a nonzero weight.
  using Places = std::map<std::pair<int, long>, W>;

  struct View {
    /// For each view that it leads to, the sum of weight * x^shift over the moves. Those of the
    /// loops are positive, and step_counter_walk() needs all to be.
    std::map<int, Kernel> moves;
    /// Entry k - 1 is where the counter -k lands. There is one for each that a move can reach.
    std::vector<Places> landings;
    /// The weight with which each counter is counted.
    Kernel counted;
    /// Each counter k p + r is also counted, with the weight repeating[r] * mark^k, where p is the
    /// size of this list. step_counter_walk() does not read it.
    std::vector<W> repeating;
    /// Whether it belongs to a part that is closed under moves and landings, and loses no weight.
    bool reflects = false;
  };

  std::vector<View> views;
  Places start;
  /// After n moves, no view holds more than 2 growth^n in all, for a start of that size.
  Integer growth;
  long delay = 0;
  Kernel head;
  W ratio{};
  W mark = 1;
  /// Whether it is a walk on all integers, folded at 0. Its kernels then come as K(x) and K(1/x),
  /// and the small roots of one are the large roots of the other.
  bool is_folded = false;
  /// Whether moves lead round through several views, as rules make them. simplified() sets it.
  bool has_cycles = false;

  int size() const { return static_cast<int>(views.size()); }
  /// The loops of a view. It is empty if there are none.
  Kernel kernel(int view) const {
    const auto loops = views[view].moves.find(view);
    return loops == views[view].moves.end() ? Kernel() : loops->second;
  }
};

using CounterWalk = CounterWalkOf<Integer>;
using LetterWalk = CounterWalkOf<MultiPoly>;

/// The two-sided kernels, with K(x^s) as K(x).
template <class W>
std::set<LaurentOf<W>> kernels_with_roots(const CounterWalkOf<W>& walk) {
  std::set<LaurentOf<W>> kernels;
  for (int v = 0; v < walk.size(); ++v) {
    const LaurentOf<W> k = walk.kernel(v);
    if (!k.empty() && is_two_sided(k)) kernels.insert(deflated(k, exponent_gcd(k)));
  }
  return kernels;
}

/// The same, with only one of each pair in a folded walk.
template <class W>
std::set<LaurentOf<W>> independent_kernels(const CounterWalkOf<W>& walk) {
  std::set<LaurentOf<W>> kernels;
  for (const LaurentOf<W>& kernel : kernels_with_roots(walk)) {
    if (!walk.is_folded || !kernels.contains(deflated(kernel, -1))) kernels.insert(kernel);
  }
  return kernels;
}

/// Adds to an entry, and removes it if it becomes 0.
template <class Map>
void add_to(Map& map, const typename Map::key_type& key, const typename Map::mapped_type& weight) {
  if ((map[key] += weight) == 0) map.erase(key);
}

/// The same series, without the views that play no part in it, and with those merged that have the
/// same future. The views may come in any order.
template <class W>
CounterWalkOf<W> simplified(CounterWalkOf<W> walk, const Budget& budget);

/// The views that lead to each other by moves, each block before those that it moves to.
std::vector<std::vector<int>> blocks_of(const LetterWalk& walk);

/// The same walk, with `convert(weight)` for each weight.
template <class To, class From, class Convert>
CounterWalkOf<To> with_weights(const CounterWalkOf<From>& walk, Convert convert) {
  const auto each = [&]<class Key>(const std::map<Key, From>& weights) {
    std::map<Key, To> converted;
    for (const auto& [key, weight] : weights) converted.emplace(key, convert(weight));
    return converted;
  };
  CounterWalkOf<To> result{{},
                           each(walk.start),
                           walk.growth,
                           walk.delay,
                           each(walk.head),
                           convert(walk.ratio),
                           convert(walk.mark),
                           walk.is_folded,
                           walk.has_cycles};
  for (const auto& view : walk.views) {
    auto& own = result.views.emplace_back();
    for (const auto& [to, shifts] : view.moves) own.moves[to] = each(shifts);
    for (const auto& places : view.landings) own.landings.push_back(each(places));
    own.counted = each(view.counted);
    for (const From& weight : view.repeating) own.repeating.push_back(convert(weight));
    own.reflects = view.reflects;
  }
  return result;
}

inline LetterWalk in_letters(const CounterWalk& walk) {
  return with_weights<MultiPoly>(walk, [](const Integer& weight) { return MultiPoly(weight); });
}

/// The views that lead to each other by moves and landings, each set as a walk with no start.
std::vector<CounterWalk> components_of(const CounterWalk& walk);

/// The reflecting views alone, with no start.
CounterWalk reflecting_part(CounterWalk walk);

struct Horizon {
  long slack = 0;
  long fall = 0;

  /// A counter above this can neither land nor be counted within so many moves.
  long after(long moves) const { return slack + moves * fall; }
};

/// For each view of a walk without cycles.
std::vector<Horizon> horizons_of(const CounterWalk& walk);

/// Sends the coefficients 0 ... last to the sink, by a table with a row for each view. At each
/// step, the weights that land on one place must add up to 0 or more.
void step_counter_walk(const CounterWalk& walk, long last, const Integer& modulus,
                       const TermSink& sink, const Budget& budget);

/// The same for any walk, with repeating counts and weights of either sign, by plain rows.
void step_signed_walk(const CounterWalk& walk, long last, const Integer& modulus,
                      const TermSink& sink, const Budget& budget);

/// About how many cells that adds, over all steps.
double cells_added(const CounterWalk& walk, long last);

}  // namespace nwalk
