#include "excursions/src/excursions.hpp"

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

CounterWalk counter_walk(const Views& views, const Budget& budget) {
  const auto places = [&](const std::vector<Placed>& list) {
    CounterWalk::Places result;
    for (const Placed& placed : list) {
      add_to(result, {placed.view, placed.position - views.views[placed.view].depth}, placed.sign);
    }
    return result;
  };
  CounterWalk walk;
  walk.start = places(views.start);
  walk.growth = views.steps.total_weight();
  for (const View& view : views.views) {
    budget.check();
    CounterWalk::View& own = walk.views.emplace_back();
    for (long s = 0; s < views.steps.size(); ++s) {
      for (const Placed& to : view.next[s]) {
        own.moves[to.view][view.depth + to.position - views.views[to.view].depth] +=
            views.steps.steps()[s].weight.get_num();
      }
    }
    for (const View::Cut& cut : view.cuts) own.landings.push_back(places(cut.result));
    if (view.kind != View::Kind::right) own.counted[0] = 1;
    own.reflects = view.kind == View::Kind::left;
  }
  return simplified(std::move(walk), budget);
}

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
