// Cheapest routes from the source of a machine, by working out tunnels on demand. It always ends.
//
// An entry is a place at which a packet arrives by a push. An item is an entry with a place that
// can be reached from it with matched pushes and pops, and it has the cost of that. Items are
// finished in the order of: the cheapest arrival at the entry, plus their own cost, plus a lower
// bound on the rest. This is Knuth's form of Dijkstra's algorithm, guided as in A*.
#pragma once

#include <algorithm>
#include <queue>

#include "networks/src/routes/machine.hpp"
#include "networks/src/routes/pair_index.hpp"
#include "networks/src/routes/prices.hpp"

namespace nwalk::routing {

template <class Cost>
class TunnelSearch {
 public:
  /// Only routes that can go on to the target are followed.
  TunnelSearch(const Machine& machine, const Prices<Cost>& prices, long max_stack,
               const Budget& budget)
      : machine_(machine),
        moves_(machine, forward),
        prices_(prices),
        max_stack_(max_stack),
        budget_(budget) {
    bound_the_rest();
    enter(Machine::source, 1, 0);
  }

  /// For a machine that has a route.
  Itinerary cheapest() {
    while (true) {
      const int item = finish_next();
      ensure(item >= 0, "the search finds the route that exists");
      if (items_[item].entry == 0 && items_[item].place == Machine::target) return unfolded(item);
    }
  }

  /// Calls visit(place, cost) on each place that is reached with one protocol.
  template <class Visit>
  void for_each_cost(Visit visit) {
    for (int item = 0; (item = finish_next()) >= 0;) {
      if (items_[item].entry == 0) visit(items_[item].place, items_[item].cost);
    }
  }

 private:
  /// An item, and one more move from its place.
  struct Then {
    int item = -1;
    const Move* move = nullptr;
  };
  struct Item {
    int entry = 0;
    int place = 0;
    Cost cost = 0;
    bool is_finished = false;
    Then last{};  ///< A level move, or a push that `exit` matches.
    Then exit{};
  };
  struct Entry {
    long height = 0;
    Cost arrival = 0;
    std::vector<Then> pushes{};  ///< That lead to it.
    std::vector<Then> pops{};    ///< That end a tunnel from it.
  };
  /// The estimate, the height, the bound on the rest, and the item. So of equal estimates, the
  /// lowest comes first, and then the furthest on.
  using Queued = std::tuple<Cost, long, Cost, int>;
  template <class T>
  using Heap = std::priority_queue<T, std::vector<T>, std::greater<>>;

  /// The costs to the target if any pop were allowed at any time.
  void bound_the_rest() {
    const MovesByPlace entering(machine_, backward);
    rest_.assign(machine_.places, -1);
    Heap<std::pair<Cost, int>> queue;
    for (queue.emplace(rest_[Machine::target] = 0, Machine::target); !queue.empty();) {
      const auto [cost, place] = queue.top();
      queue.pop();
      if (cost != rest_[place]) continue;
      require_room(cost);
      for (const Move& move : entering[place]) {
        const Cost more = cost + prices_(move.leg);
        if (rest_[move.from] < 0 || more < rest_[move.from])
          queue.emplace(rest_[move.from] = more, move.from);
      }
    }
  }

  void enqueue(int item) {
    const Cost& rest = rest_[items_[item].place];
    const Cost estimate = entries_[items_[item].entry].arrival + items_[item].cost + rest;
    require_room(estimate);
    about_to_take(real(2 * (sizeof(Item) + sizeof(Queued))), "the search for tunnels");
    queue_.emplace(estimate, entries_[items_[item].entry].height, rest, item);
  }

  /// Without a bound on the stack, all heights above the first are alike.
  int enter(int place, long height, const Cost& arrival) {
    const int entry = entry_index_(place, max_stack_ == no_bound ? 0 : static_cast<int>(height));
    const bool is_new = entry == std::ssize(entries_);
    if (is_new) entries_.push_back({height, arrival});
    if (!is_new && entries_[entry].arrival <= arrival) return entry;
    entries_[entry].arrival = arrival;
    const int item = item_index_(entry, place);
    if (is_new) items_.push_back({entry, place});
    enqueue(item);
    return entry;
  }

  void offer(Then last, Then exit = {}) {
    const int place = (exit.item < 0 ? last : exit).move->to;
    if (rest_[place] < 0) return;
    Cost cost = items_[last.item].cost + prices_(last.move->leg);
    if (exit.item >= 0) cost += items_[exit.item].cost + prices_(exit.move->leg);
    const int entry = items_[last.item].entry;
    const int item = item_index_(entry, place);
    if (item == std::ssize(items_)) {
      items_.emplace_back();
    } else if (items_[item].cost <= cost) {
      return;
    }
    items_[item] = {entry, place, std::move(cost), false, last, exit};
    enqueue(item);
  }

  /// -1 if none is left.
  int finish_next() {
    while (!queue_.empty() && items_[std::get<int>(queue_.top())].is_finished) queue_.pop();
    if (queue_.empty()) return -1;
    const int item = std::get<int>(queue_.top());
    items_[item].is_finished = true;
    if (item % 256 == 0) budget_.report("tunnels");
    const int entry = items_[item].entry;
    for (const Move& move : moves_[items_[item].place]) {
      const Then here{item, &move};
      if (rest_[move.to] < 0) continue;
      if (move.kind == Move::level) {
        offer(here);
      } else if (move.kind == Move::pop) {
        entries_[entry].pops.push_back(here);
        for (const Then& push : entries_[entry].pushes) {
          if (push.move->symbol == move.symbol) offer(push, here);
        }
      } else if (entries_[entry].height < max_stack_) {
        const Cost arrival = entries_[entry].arrival + items_[item].cost + prices_(move.leg);
        Entry& inner = entries_[enter(move.to, entries_[entry].height + 1, arrival)];
        inner.pushes.push_back(here);
        for (const Then& pop : inner.pops) {
          if (pop.move->symbol == move.symbol) offer(here, pop);
        }
      }
    }
    return item;
  }

  /// From the end backward. `pending` has what is still to come before the legs so far.
  Itinerary unfolded(int item) const {
    Itinerary found;
    for (std::vector<Then> pending{items_[item].last}; !pending.empty();) {
      const Then next = pending.back();
      pending.pop_back();
      if (next.move->leg.function >= 0) found.legs.push_back(next.move->leg);
      if (std::ssize(found.legs) > max_hops)
        fail_limit("there is a route, but the cheapest is past the limit of 1,000,000 hops");
      if (next.move->from == Machine::source)
        found.sent = (next.move->to - machine_.place(0, 0)) % machine_.protocols;
      for (const Then& part : {items_[next.item].last, items_[next.item].exit}) {
        if (part.item >= 0) pending.push_back(part);
      }
    }
    std::ranges::reverse(found.legs);
    return found;
  }

  const Machine& machine_;
  MovesByPlace moves_;
  const Prices<Cost>& prices_;
  long max_stack_;
  const Budget& budget_;
  std::vector<Cost> rest_;  ///< -1 where the target is out of reach.
  PairIndex entry_index_;
  PairIndex item_index_;
  std::vector<Entry> entries_;  ///< The first is the source.
  std::vector<Item> items_;
  Heap<Queued> queue_;
};

}  // namespace nwalk::routing
