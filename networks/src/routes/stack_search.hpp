// Dijkstra's search over pairs of a node and a whole stack, from both ends. It is the quickest way
// to a short route, and looks at only a small part of a large network. But the stacks may never
// run out, so it works up to a cap, and other methods take over.
#pragma once

#include <algorithm>

#include "networks/src/routes/pair_index.hpp"
#include "networks/src/routes/prices.hpp"

namespace nwalk::routing {

/// All stacks so far, as a tree whose root, 0, is the empty one.
class Stacks {
 public:
  void clear(int protocols) {
    protocols_ = protocols;
    stacks_.assign(1, {0, -1, 0});
    above_.assign(protocols, 0);
  }

  int top(int stack) const { return stacks_[stack].top; }

  int with(int stack, int protocol) {
    const std::size_t cell = static_cast<std::size_t>(stack) * protocols_ + protocol;
    if (above_[cell] == 0) {
      above_[cell] = static_cast<int>(stacks_.size());
      stacks_.push_back({stack, protocol, stacks_[stack].height + 1});
      above_.resize(above_.size() + protocols_);
    }
    return above_[cell];
  }

  /// After the function, or backward before it. 0 if it does not fit, or the result is too high.
  int rewritten(int stack, const Rewrite& rewrite, Direction direction, long max_stack) {
    const std::vector<int>& takes = rewrite.sides[direction];
    const std::vector<int>& leaves = rewrite.sides[1 - direction];
    for (auto protocol = takes.rbegin(); protocol != takes.rend(); ++protocol) {
      if (top(stack) != *protocol) return 0;
      stack = stacks_[stack].below;
    }
    if (stacks_[stack].height + std::ssize(leaves) > max_stack) return 0;
    for (const int protocol : leaves) stack = with(stack, protocol);
    return stack;
  }

 private:
  struct Stack {
    int below = 0;
    int top = 0;
    int height = 0;
  };

  int protocols_ = 0;
  std::vector<Stack> stacks_;
  std::vector<int> above_;
};

/// `Price` gives the cost of a leg.
template <class Cost, class Price>
class StackSearch {
 public:
  enum class Goal { any_route, cheapest_route };

  StackSearch(const Scene& scene, const Price& price, Goal goal)
      : scene_(scene), price_(price), goal_(goal) {}

  void start(const Trip& trip) {
    max_stack_ = trip.max_stack;
    stacks_.clear(scene_.protocols);
    index_.clear();
    states_.clear();
    meeting_ = -1;
    for (const Direction d : {forward, backward}) {
      sides_[d].queue.clear();
      sides_[d].nodes.clear();
      sides_[d].work = 0;
      for (const int protocol : trip.protocols[d])
        reach(d, trip.ends[d], stacks_.with(0, protocol), {0, none, {}});
    }
  }

  /// Whether there is a route. Nothing if that is open after `cap` arcs and legs on each side.
  std::optional<bool> run(long cap) {
    while (true) {
      if (sides_[forward].queue.empty() || sides_[backward].queue.empty()) return meeting_ >= 0;
      if (meeting_ >= 0 &&
          (goal_ == Goal::any_route ||
           sides_[forward].queue[0].first + sides_[backward].queue[0].first >= best_)) {
        return true;
      }
      const Direction d =
          work_after_next(forward) <= work_after_next(backward) ? forward : backward;
      if (work_after_next(d) > cap) return std::nullopt;
      expand(d);
    }
  }

  /// Those whose legs this side has tried, with repeats.
  const std::vector<int>& nodes(Direction d) const { return sides_[d].nodes; }

  Itinerary itinerary() const {
    Itinerary found;
    for (const Direction d : {forward, backward}) {
      int at = meeting_;
      for (; states_[at].labels[d].previous != none; at = states_[at].labels[d].previous)
        found.legs.push_back(states_[at].labels[d].leg);
      if (d == backward) break;
      found.sent = stacks_.top(states_[at].stack);
      std::ranges::reverse(found.legs);
    }
    return found;
  }

 private:
  static constexpr int none = -1;
  static constexpr int unreached = -2;

  struct Label {
    Cost cost = 0;
    int previous = unreached;
    Itinerary::Leg leg{};
  };
  struct State {
    int node = 0;
    int stack = 0;
    std::array<Label, 2> labels{};
  };
  struct Side {
    std::vector<std::pair<Cost, int>> queue;  ///< A heap of states.
    std::vector<int> nodes;
    long work = 0;
  };

  long work_after_next(Direction d) const {
    const int node = states_[sides_[d].queue[0].second].node;
    return sides_[d].work + 1 + std::ssize(scene_.graph.arcs(node, d));
  }

  void reach(Direction d, int node, int stack, Label label) {
    const int index = index_(node, stack);
    if (index == std::ssize(states_)) states_.push_back({node, stack});
    std::array<Label, 2>& labels = states_[index].labels;
    if (labels[d].previous != unreached && labels[d].cost <= label.cost) return;
    require_room(label.cost);
    sides_[d].queue.emplace_back(label.cost, index);
    std::ranges::push_heap(sides_[d].queue, std::greater());
    labels[d] = std::move(label);
    if (labels[1 - d].previous == unreached) return;
    if (meeting_ >= 0 && labels[0].cost + labels[1].cost >= best_) return;
    best_ = labels[0].cost + labels[1].cost;
    meeting_ = index;
  }

  void expand(Direction d) {
    Side& side = sides_[d];
    side.work = work_after_next(d);
    std::ranges::pop_heap(side.queue, std::greater());
    const Cost cost = side.queue.back().first;
    const int index = side.queue.back().second;
    side.queue.pop_back();
    if (cost != states_[index].labels[d].cost) return;
    const int stack = states_[index].stack;
    const long work_before = side.work;
    side.nodes.push_back(states_[index].node);
    for_each_leg(scene_, side.nodes.back(), d, [&](int node, int function, int link) {
      const int next = stacks_.rewritten(stack, scene_.rewrites[function], d, max_stack_);
      if (next == 0) return;
      ++side.work;
      reach(d, node, next, {cost + price_({function, link}), index, {function, link}});
    });
    about_to_take(real(sizeof(State) * (1 + side.work - work_before)), "the search");
  }

  const Scene& scene_;
  const Price& price_;
  Goal goal_;
  long max_stack_ = 0;
  Stacks stacks_;
  PairIndex index_;
  std::vector<State> states_;
  std::array<Side, 2> sides_;
  int meeting_ = -1;  ///< The state in the middle of the best route so far.
  Cost best_ = 0;
};

}  // namespace nwalk::routing
