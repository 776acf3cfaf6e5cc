// Routes and random networks, on graphs that are made here.
#include <fmt/format.h>

#include <fstream>
#include <nwalk/nwalk.hpp>
#include <queue>
#include <random>

#include "bench/measure.hpp"

namespace nwalk::bench {
namespace {

/// Like a network of fibres: long chains with a few links across, here 754 nodes and 899 links.
/// Each node joins a recent one.
Network sparse_graph(int nodes, int links) {
  std::mt19937_64 random(1);
  Network graph;
  const auto recent = [&](int v, int span) {
    return v - 1 - static_cast<int>(random() % std::min(v, span));
  };
  for (int v = 0; v < nodes; ++v) {
    graph.nodes.push_back({std::to_string(v)});
    if (v > 0) graph.links.push_back({v, recent(v, random() % 4 == 0 ? nodes / 10 : 1)});
  }
  while (std::ssize(graph.links) < links) {
    const int v = 1 + static_cast<int>(random() % (nodes - 1));
    graph.links.push_back({v, recent(v, nodes / 10)});
  }
  return graph;
}

std::string saved(const Network& network, const std::string& name) {
  std::ofstream file(scratch_file(name));
  write(file, network, Format::graphml);
  return scratch_file(name);
}

Network drawn(const Network& graph, const Rational& p) {
  return generate(graph, {{{.protocols = 2, .p = p}}})[0];
}

/// The plain method: Dijkstra from every place, then the tunnels around those paths as new edges,
/// until none is cheaper. Gives the number of pairs with a route, and the sum of their hops.
std::pair<long, long> plain_all_pairs(const Network& network) {
  using Kind = Network::Function::Kind;
  constexpr long none = 1L << 60;
  const long count = std::ssize(network.protocols);
  const long places = std::ssize(network.nodes) * count;
  std::vector<std::map<long, long>> edges(places);
  std::vector<std::pair<long, long>> pushes;
  std::vector<std::pair<long, long>> pops;
  for (const Network::Link& link : network.links) {
    for (const auto& [u, v] : {std::pair(link.from, link.to), std::pair(link.to, link.from)}) {
      for (const int index : network.nodes[u].functions) {
        const Network::Function& f = network.functions[index];
        const std::pair move(u * count + f.protocols[0], v * count + f.protocols[1]);
        if (f.kind == Kind::convert) edges[move.first][move.second] = 1;
        if (f.kind != Kind::convert) (f.kind == Kind::encapsulate ? pushes : pops).push_back(move);
      }
    }
  }
  std::vector<std::vector<long>> costs(places);
  for (bool changed = true; std::exchange(changed, false);) {
    for (long source = 0; source < places; ++source) {
      std::vector<long>& best = costs[source];
      best.assign(places, none);
      std::priority_queue<std::pair<long, long>> queue;
      for (queue.emplace(best[source] = 0, source); !queue.empty();) {
        const auto [minus, place] = queue.top();
        queue.pop();
        if (-minus > best[place]) continue;
        for (const auto& [to, cost] : edges[place]) {
          if (cost - minus < best[to]) queue.emplace(-(best[to] = cost - minus), to);
        }
      }
    }
    for (const auto& [before, first] : pushes) {
      for (const auto& [last, after] : pops) {
        const long cost = costs[first][last] + 2;
        if (before % count != after % count || cost >= costs[before][after]) continue;
        long& edge = edges[before].try_emplace(after, cost).first->second;
        edge = std::min(edge, cost);
        changed = true;
      }
    }
  }
  std::pair<long, long> found;
  for (long u = 0; u < places; u += count) {
    for (long v = 0; v < places; v += count) {
      long best = none;
      for (long i = 0; i < count * count; ++i)
        best = std::min(best, costs[u + i / count][v + i % count]);
      if (u != v && best < none) found = {found.first + 1, found.second + best};
    }
  }
  return found;
}

Measure run_on_a_network(std::vector<std::string> command) {
  command.insert(command.begin(), NWALK_PROGRAM);
  return median_of([&] { return timed_process(command); });
}

Outcome all_pairs() {
  const Network network = drawn(sparse_graph(2000, 2285), Rational(1, 5));
  const Measure m = run_on_a_network({"route", saved(network, "pairs.graphml"), "--format", "csv"});
  std::pair<long, long> found;
  std::ifstream rows(scratch_file("output"));
  rows.ignore(100, '\n');
  for (std::string row; std::getline(rows, row); ++found.first)
    found.second += std::stol(row.substr(row.rfind(',') + 1));
  std::pair<long, long> expected;
  const double plain = timed([&] { expected = plain_all_pairs(network); }).seconds;
  return {{m.seconds, m.megabytes, m.succeeded && found == expected},
          fmt::format("{} routes, {:.0f} MB; the plain method takes {:.1f} s, {:.0f} times as "
                      "long; target 50 times, 500 MB",
                      found.first, m.megabytes, plain, plain / m.seconds),
          plain >= 50 * m.seconds && m.megabytes < 500};
}

/// The slowest of five pairs.
Outcome one_route(long nodes) {
  const std::string file =
      saved(drawn(read_network(fmt::format("barabasi-albert({},3)", nodes)), Rational(3, 20)),
            "route.graphml");
  Measure worst;
  for (long i = 1; i <= 5; ++i) {
    const Measure m = run_on_a_network({"route", file, "--from", std::to_string(nodes - i), "--to",
                                        std::to_string(nodes / 2 + i)});
    worst = {std::max(worst.seconds, m.seconds), std::max(worst.megabytes, m.megabytes),
             worst.succeeded && m.succeeded};
  }
  return {worst, fmt::format("{:.0f} MB; target 5 s, 2000 MB", worst.megabytes),
          worst.seconds <= 5 && worst.megabytes < 2000};
}

Outcome half_of_the_pairs(const std::string& graph) {
  const Measure m = run_on_a_network({"feasibility", graph, "--protocols", "2", "--target", "1/2"});
  return {m, fmt::format("{:.0f} MB; target 10 s", m.megabytes), m.seconds <= 10};
}

}  // namespace

void add_networks() {
  add_benchmark("route: all pairs of 2000 nodes", all_pairs);
  add_benchmark("feasibility --target 1/2: 754 nodes",
                [] { return half_of_the_pairs(saved(sparse_graph(754, 899), "fibres.graphml")); });
  for (const long nodes : {10'000, 30'000, 100'000}) {
    const std::string graph = fmt::format("barabasi-albert({},3)", nodes);
    add_benchmark("route: one pair in " + graph, [=] { return one_route(nodes); });
    add_benchmark("feasibility --target 1/2: " + graph, [=] { return half_of_the_pairs(graph); });
  }
}

}  // namespace nwalk::bench
