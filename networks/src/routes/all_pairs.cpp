// The costs of many routes: from the table of all places, or from one end of a large network by a
// search.
#include "base/src/standing.hpp"
#include "networks/src/routes/cost_table.hpp"
#include "networks/src/routes/setting.hpp"
#include "networks/src/routes/tunnel_search.hpp"

namespace nwalk::routing {

NWALK_VECTORIZED bool lower(int* row, int cost, const int* other, long size) {
  return lower_plainly(row, cost, other, size);
}

namespace {

/// Up to this many places, the table is quicker than the search even for one end.
constexpr long max_places_for_one_end = 8000;

class AllPairs {
 public:
  AllPairs(const Setting& setting, const std::function<void(const RouteCost&)>& visit,
           const Budget& budget)
      : setting_(setting),
        denominator_(cost_denominator(setting.network)),
        visit_(visit),
        budget_(budget) {
    machine_.lay_out(setting.scene);
  }

  void run() {
    const auto& [from, to] = setting_.ends;
    if ((from || to) && machine_.places > max_places_for_one_end) {
      const Direction end = from ? forward : backward;
      prepare_search(end);
      if (!fits([&] { by_search<long>(end); })) by_search<Integer>(end);
    } else if (!fits([&] { by_table<int>(1 << 29); }) &&
               !fits([&] { by_table<__int128>(__int128{1} << 125); })) {
      for (long bits = 256; !fits([&] { by_table<Integer>(Integer(1) << bits); });) bits *= 4;
    }
  }

 private:
  /// An Overflow comes before the first visit.
  template <class Work>
  static bool fits(Work work) {
    try {
      work();
      return true;
    } catch (const Overflow&) {
      return false;
    }
  }

  bool is_asked(int node, Direction end) const { return setting_.ends[end].value_or(node) == node; }

  template <class Cost>
  void report(int from, int to, const Cost& cost) {
    if (from == to) return;
    route_.from = from;
    route_.to = to;
    widen(route_.cost.get_num(), cost);
    if (denominator_ != 1) {
      route_.cost.get_den() = denominator_;
      route_.cost.canonicalize();
    }
    visit_(route_);
  }

  template <class Cost>
  void by_table(const Cost& infinity) {
    const Prices<Cost> prices(setting_.network, denominator_);
    const CostTable<Cost> table(machine_, prices, setting_.max_stack, infinity, budget_);
    const int nodes = setting_.graph.size();
    std::vector<std::vector<int>> received(nodes);
    for (int to = 0; to < nodes; ++to) {
      if (is_asked(to, backward)) received[to] = setting_.protocols_at(to, backward);
    }
    for (int from = 0; from < nodes; ++from) {
      if (!is_asked(from, forward)) continue;
      budget_.report("routes", real(from) / nodes);
      const std::vector<int> sent = setting_.protocols_at(from, forward);
      for (int to = 0; to < nodes; ++to) {
        const Cost* best = nullptr;
        for (const int last : received[to]) {
          for (const int first : sent) {
            const Cost* cost = table(machine_.place(from, first), machine_.place(to, last));
            if (cost != nullptr && (best == nullptr || *cost < *best)) best = cost;
          }
        }
        if (best != nullptr) report(from, to, *best);
      }
    }
  }

  /// Makes the given end the source, and every other end lead to the target.
  void prepare_search(Direction end) {
    for (int node = 0; node < setting_.graph.size(); ++node) {
      for (const Direction d : {forward, backward}) {
        if (is_asked(node, d)) machine_.attach(d, node, setting_.protocols_at(node, d));
      }
    }
    if (end == backward) machine_.reverse();
  }

  template <class Cost>
  void by_search(Direction end) {
    const Direction other = end == forward ? backward : forward;
    const Prices<Cost> prices(setting_.network, denominator_);
    std::vector<Cost> costs(machine_.places, -1);
    TunnelSearch<Cost>(machine_, prices, setting_.max_stack, budget_)
        .for_each_cost([&](int place, const Cost& cost) { costs[place] = cost; });
    const int given = setting_.ends[end].value_or(0);
    for (int node = 0; node < setting_.graph.size(); ++node) {
      Cost best = -1;
      for (const int protocol : setting_.protocols_at(node, other)) {
        const Cost& cost = costs[machine_.place(node, protocol)];
        if (cost >= 0 && (best < 0 || cost < best)) best = cost;
      }
      if (best >= 0 && is_asked(node, other))
        report(end == forward ? given : node, end == forward ? node : given, best);
    }
  }

  const Setting& setting_;
  Integer denominator_;
  const std::function<void(const RouteCost&)>& visit_;
  const Budget& budget_;
  Machine machine_;
  RouteCost route_;
};

}  // namespace
}  // namespace nwalk::routing

namespace nwalk {

void for_each_route(const Network& network, const RouteOptions& options,
                    const std::function<void(const RouteCost&)>& visit, const Budget& budget) {
  const Standing standing(&budget);
  const routing::Setting setting(network, options, budget);
  routing::AllPairs(setting, visit, budget).run();
}

std::vector<RouteCost> routes(const Network& network, const RouteOptions& options,
                              const Budget& budget) {
  std::vector<RouteCost> all;
  const auto keep = [&](const RouteCost& next) {
    if (all.size() == all.capacity())
      budget.require_memory(real(4 * (sizeof(RouteCost) + 32) * all.size()), "the list of routes");
    all.push_back(next);
  };
  for_each_route(network, options, keep, budget);
  return all;
}

}  // namespace nwalk
