// One cheapest route: first whether there is any, then the quickest search that finds it.
#include <set>

#include "base/src/standing.hpp"
#include "base/src/text.hpp"
#include "networks/src/routes/decider.hpp"
#include "networks/src/routes/setting.hpp"
#include "networks/src/routes/tunnel_search.hpp"

namespace nwalk::routing {
namespace {

/// A picture shows a graph of up to this many nodes whole, and else this many beside the route.
constexpr std::size_t max_nodes_drawn_whole = 40;
constexpr std::size_t most_neighbours_drawn = 16;
constexpr std::size_t most_links_drawn_per_node = 4;

long greatest_height(const Itinerary& found, const Scene& scene) {
  long height = 1;
  long greatest = 1;
  for (const Itinerary::Leg& leg : found.legs) {
    const auto& [takes, leaves] = scene.rewrites[leg.function].sides;
    greatest = std::max(greatest, height += std::ssize(leaves) - std::ssize(takes));
  }
  return greatest;
}

template <class Cost>
Itinerary cheapest(const Setting& setting, const Trip& trip, const Budget& budget) {
  const Prices<Cost> prices(setting.network, cost_denominator(setting.network));
  {
    // Past about this much work, the stacks multiply faster than the tunnels would.
    const long cap = 20'000 + 10 * setting.graph.arc_count();
    using Search = StackSearch<Cost, Prices<Cost>>;
    Search search(setting.scene, prices, Search::Goal::cheapest_route);
    search.start(trip);
    if (const std::optional<bool> found = search.run(cap)) {
      ensure(*found, "the search finds the route that exists");
      return search.itinerary();
    }
  }
  Machine machine;
  machine.lay_out(setting.scene);
  for (const Direction d : {forward, backward}) machine.attach(d, trip.ends[d], trip.protocols[d]);
  // A bound multiplies the work by its height, so a high one is used only if it binds.
  constexpr long low_bound = 4;
  if (trip.max_stack > low_bound) {
    Itinerary found = TunnelSearch<Cost>(machine, prices, no_bound, budget).cheapest();
    if (greatest_height(found, setting.scene) <= trip.max_stack) return found;
  }
  return TunnelSearch<Cost>(machine, prices, trip.max_stack, budget).cheapest();
}

/// Returns the nodes on it.
std::vector<int> spell_out(Route& route, const Itinerary& found, const Setting& setting, int from) {
  const Network& network = setting.network;
  route.send = network.protocols[found.sent];
  std::vector<int> nodes{from};
  std::vector<std::string> stack{route.send};
  for (const Itinerary::Leg& leg : found.legs) {
    const Network::Link& link = network.links[leg.link];
    const Network::Function& function = network.functions[leg.function];
    const auto& [takes, leaves] = setting.rewrites[leg.function].sides;
    stack.resize(stack.size() - takes.size());
    for (const int protocol : leaves) stack.push_back(network.protocols[protocol]);
    about_to_take(real(sizeof(std::string) * stack.size() + 2 * sizeof(Route::Hop)), "the route");
    const int node = nodes.back();
    nodes.push_back(link.from == node ? link.to : link.from);
    route.hops.push_back({network.nodes[node].id, bare_text(network, function), stack,
                          network.nodes[nodes.back()].id, function.cost + link.cost});
    route.cost += route.hops.back().cost;
  }
  return nodes;
}

Network surroundings(const Setting& setting, const std::vector<int>& centre) {
  const Network& network = setting.network;
  Network part;
  std::map<int, int> index;
  const auto include = [&](int node) {
    if (index.try_emplace(node, part.nodes.size()).second)
      part.nodes.push_back({network.nodes[node].id, network.nodes[node].label});
  };
  std::ranges::for_each(centre, include);
  const bool is_whole = network.nodes.size() <= max_nodes_drawn_whole;
  for (int node = 0; is_whole && node < setting.graph.size(); ++node) include(node);
  // The first neighbour of each node on the route, then the second, and so on.
  const std::size_t most = part.nodes.size() + most_neighbours_drawn;
  for (std::size_t rank = 0; rank < most_links_drawn_per_node; ++rank) {
    for (const int node : centre) {
      const std::span<const Arc> arcs = setting.graph.arcs(node, forward);
      if (rank < arcs.size() && part.nodes.size() < most) include(arcs[rank].node);
    }
  }
  std::set<std::pair<int, int>> seen;
  for (const auto& [node, own] : index) {
    for (const Arc& arc : setting.graph.arcs(node, forward)) {
      const auto other = index.find(arc.node);
      const bool directed = network.links[arc.link].directed;
      if (other == index.end() || arc.node == node || (!directed && own > other->second)) continue;
      if (seen.emplace(own, other->second).second)
        part.links.push_back({own, other->second, 1, directed});
    }
  }
  return part;
}

}  // namespace
}  // namespace nwalk::routing

namespace nwalk {

Route route(const Network& network, const RouteOptions& options, const Budget& budget) {
  using namespace routing;
  const Standing standing(&budget);
  const Setting setting(network, options, budget);
  const auto& [given_from, given_to] = setting.ends;
  if (!given_from || !given_to) fail_input("one route needs both --from and --to");
  const int from = *given_from;
  const int to = *given_to;
  const Trip trip{
      {from, to},
      {setting.protocols_at(from, routing::forward), setting.protocols_at(to, backward)},
      setting.max_stack};
  Route result{network.nodes[from].id, network.nodes[to].id};
  budget.report("whether there is a route");
  result.feasible = Decider(setting.scene, budget).has_route(trip);
  std::vector<int> nodes{from, to};
  if (result.feasible) {
    budget.report("the cheapest route");
    Itinerary found;
    try {
      found = cheapest<long>(setting, trip, budget);
    } catch (const Overflow&) {
      found = cheapest<Integer>(setting, trip, budget);
    }
    nodes = spell_out(result, found, setting, from);
    const std::string fault = find_fault(network, result, options);
    ensure(fault.empty(), fault);
  }
  result.surroundings = surroundings(setting, nodes);
  return result;
}

}  // namespace nwalk
