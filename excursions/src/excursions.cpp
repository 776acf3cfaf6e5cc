#include "excursions/src/excursions.hpp"

#include <algorithm>
#include <deque>
#include <set>

namespace nwalk {
namespace {

constexpr long max_searched_moves = 10'000'000;

/// The fewest jumps from 0 to each height up to `top`, without leaving those heights.
std::vector<long> distances(const std::set<long>& jumps, long sign, long top) {
  std::vector<long> distance(top + 1, max_length);
  distance[0] = 0;
  for (std::deque<long> open{0}; !open.empty(); open.pop_front()) {
    for (const long jump : jumps) {
      const long to = open.front() + sign * jump;
      if (to < 0 || to > top || distance[to] != max_length) continue;
      distance[to] = distance[open.front()] + 1;
      open.push_back(to);
    }
  }
  return distance;
}

}  // namespace

void add_views_after(const Views& views, const Placed& from, long s, bool cut,
                     std::vector<Placed>& into) {
  for (const Placed& next : views.views[from.view].next[s]) {
    const View& to = views.views[next.view];
    const long position = from.position + next.position;
    if (!cut || position >= to.depth) {
      into.push_back({next.view, position, from.sign});
      continue;
    }
    for (const Placed& rest : to.cuts.at(to.depth - 1 - position).result) {
      into.push_back({rest.view, rest.position, from.sign * rest.sign});
    }
  }
}

int share_of(const Views& views, const Placed& placed, long level) {
  const View& view = views.views[placed.view];
  const bool right = view.kind == View::Kind::right;
  const long distance = right ? placed.position - level : level - placed.position;
  bool in_period = false;
  bool in_view = std::ranges::binary_search(view.points, distance);
  for (const long first : view.repeating) {
    if ((distance - first) % view.period != 0) continue;
    in_period = true;
    in_view = in_view || distance >= first;
  }
  return placed.sign * ((in_view ? 1 : 0) - (right && in_period ? 1 : 0));
}

// A start or an end below the floor is one step away from the walk proper.
template <class W>
CounterWalkOf<W> walk_on_views(const Views& views, const std::vector<W>& weights, long start,
                               long end, const Budget& budget) {
  const auto add = [&](auto& places, const std::vector<Placed>& list, const W& factor) {
    for (const Placed& placed : list) {
      add_to(places, {placed.view, placed.position - views.views[placed.view].depth},
             placed.sign * factor);
    }
  };
  const auto after = [&](const Placed& from, long s, bool cut) {
    std::vector<Placed> list;
    add_views_after(views, from, s, cut, list);
    return list;
  };
  const auto by_a_last_step = [&](const Placed& from) {
    W sum;
    for (long s = 0; s < views.steps.size(); ++s) {
      for (const Placed& to : after(from, s, false)) sum += weights[s] * share_of(views, to, end);
    }
    return sum;
  };
  CounterWalkOf<W> walk;
  walk.delay = (start < 0 ? 1 : 0) + (end < 0 ? 1 : 0);
  if (start == end && end < 0) walk.head[0] = 1;
  for (Placed first : views.start) {
    first.position += start;
    if (start >= 0) add(walk.start, {first}, 1);
    for (long s = 0; start < 0 && s < views.steps.size(); ++s)
      add(walk.start, after(first, s, true), weights[s]);
    if (walk.delay == 2) add_to(walk.head, 1, by_a_last_step(first));
  }
  long fall = 0;
  for (const Step& step : views.steps.steps()) fall = std::max(fall, -step.jumps.front());
  const long highest_counted = end < 0 ? end + fall : end;
  budget.require_memory(100 * real(highest_counted) * real(views.size()), "this end");
  for (int v = 0; v < views.size(); ++v) {
    budget.check();
    const View& view = views.views[v];
    auto& own = walk.views.emplace_back();
    for (long s = 0; s < views.steps.size(); ++s) {
      for (const Placed& to : after({v, view.depth}, s, false)) {
        own.moves[to.view][to.position - views.views[to.view].depth] += weights[s];
      }
    }
    for (const View::Cut& cut : view.cuts) add(own.landings.emplace_back(), cut.result, 1);
    // The holes of a right view lie above its seed.
    for (long counter = 0; counter <= highest_counted; ++counter) {
      const Placed at{v, counter + view.depth};
      add_to(own.counted, counter, end < 0 ? by_a_last_step(at) : share_of(views, at, end));
    }
    own.reflects = view.kind == View::Kind::left;
  }
  return walk;
}

template CounterWalk walk_on_views(const Views&, const std::vector<Integer>&, long, long,
                                   const Budget&);
template LetterWalk walk_on_views(const Views&, const std::vector<MultiPoly>&, long, long,
                                  const Budget&);

// The jumps of an excursion can be put in an order that stays below the highest rise plus the
// deepest fall.
std::optional<long> length_to_use_every_jump(const ReducedSteps& steps) {
  std::set<long> jumps;
  for (const Jumps& step : steps.jumps) jumps.insert(step.begin(), step.end());
  const long top = *jumps.rbegin() - *jumps.begin();
  if (top > max_searched_moves / std::ssize(jumps)) return std::nullopt;
  const std::vector<long> up = distances(jumps, 1, top);
  const std::vector<long> down = distances(jumps, -1, top);
  long longest = 0;
  for (const long jump : jumps) {
    long shortest = max_length;
    for (long y = std::max(0L, -jump); std::max(y, y + jump) <= top; ++y) {
      shortest = std::min(shortest, up[y] + 1 + down[y + jump]);
    }
    longest = std::max(longest, shortest);
  }
  return longest;
}

}  // namespace nwalk
