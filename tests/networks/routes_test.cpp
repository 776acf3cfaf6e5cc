#include "networks/src/routes/decider.hpp"
#include "networks/src/routes/setting.hpp"
#include "networks/src/routes/tunnel_search.hpp"
#include "tests/catch.hpp"
#include "tests/networks/plain_routes.hpp"

namespace nwalk::routing {
namespace {

plain::Costs costs_of(const Network& network, const RouteOptions& options) {
  plain::Costs costs;
  for (const RouteCost& r : routes(network, options)) costs[{r.from, r.to}] = r.cost;
  return costs;
}

/// A directed cycle of `up` nodes that encapsulate leads to one of `down` that decapsulate. So the
/// stack must rise to a common multiple of the two, with the packet below.
Network two_cycles(int up, int down) {
  Network network;
  const int push = network.add_function("a+a");
  const int pop = network.add_function("a-a");
  const int pass = network.add_function("a>a");
  const int end = up + down;
  for (int v = 0; v <= end; ++v) network.nodes.push_back({std::to_string(v)});
  const auto link = [&](int from, int to, int function) {
    network.links.push_back({from, to, 1, true, {{function}}});
  };
  for (int v = 0; v < up; ++v) link(v, (v + 1) % up, push);
  for (int v = 0; v < down; ++v) link(up + v, up + (v + 1) % down, pop);
  link(up - 1, up, push);
  link(up, end, pass);
  return network;
}

/// Each way to one route, against the cost that is known. -1 is for none.
void check_each_method(const Network& network, int from, int to, std::optional<long> max_stack,
                       const Rational& cost) {
  const RouteOptions options{std::to_string(from), std::to_string(to), max_stack};
  const Budget budget;
  const Route found = route(network, options, budget);
  REQUIRE((found.feasible ? found.cost : -1) == cost);
  const Setting setting(network, options, budget);
  const Trip trip{{from, to},
                  {setting.protocols_at(from, forward), setting.protocols_at(to, backward)},
                  setting.max_stack};
  Machine machine;
  machine.lay_out(setting.scene);
  for (const Direction d : {forward, backward}) machine.attach(d, trip.ends[d], trip.protocols[d]);
  REQUIRE(Contraction().has_route(machine, trip.max_stack, budget) == found.feasible);
  if (!found.feasible) return;
  const Prices<long> prices(network, 2);
  long twice = 0;
  for (const auto& leg :
       TunnelSearch<long>(machine, prices, trip.max_stack, budget).cheapest().legs)
    twice += prices(leg);
  REQUIRE(twice == 2 * cost);
}

}  // namespace

TEST_CASE("every method gives the costs of a search over whole stacks", "[routes]") {
  plain::Random random(20);
  long with_tunnels = 0;
  for (int round = 0; round < 120; ++round) {
    const long nodes = random.between(2, 9);
    const Network network = plain::random_network(random, nodes, random.between(nodes, 2 * nodes),
                                                  random.between(1, 3));
    const long bound = random.between(1, 4);
    INFO(round);
    const plain::Costs bounded = plain::route_costs(network, bound);
    REQUIRE(costs_of(network, {.max_stack = bound}) == bounded);
    // With no bound, each cost is shown by a route that is replayed, and none is higher than here.
    const plain::Costs all = costs_of(network, {});
    REQUIRE(costs_of(network, {.max_stack = 1'000'000}) == all);
    for (const auto& [pair, cost] : bounded) REQUIRE(all.at(pair) <= cost);
    with_tunnels += all != bounded ? 1 : 0;
    for (int i = 0; i < 4; ++i) {
      const int from = static_cast<int>(random.between(0, nodes - 1));
      const int to = static_cast<int>((from + random.between(1, nodes - 1)) % nodes);
      check_each_method(network, from, to, bound,
                        bounded.contains({from, to}) ? bounded.at({from, to}) : -1);
      check_each_method(network, from, to, {}, all.contains({from, to}) ? all.at({from, to}) : -1);
    }
  }
  CHECK(with_tunnels > 10);
}

TEST_CASE("on larger networks the searches agree with the table", "[routes]") {
  plain::Random random(21);
  long feasible = 0;
  for (int round = 0; round < 8; ++round) {
    const long nodes = round == 0 ? 1500 : 300;
    const Network network =
        plain::random_network(random, nodes, nodes * random.between(11, 16) / 10, 2);
    const std::optional<long> bound = round % 2 == 1 ? std::optional(3L) : std::nullopt;
    const plain::Costs all = costs_of(network, {.max_stack = bound});
    for (int i = 0; i < 20; ++i) {
      auto [from, to] = std::next(all.begin(), random.between(0, std::ssize(all) - 1))->first;
      if (i % 2 == 0) to = static_cast<int>((from + random.between(1, nodes - 1)) % nodes);
      feasible += all.contains({from, to}) ? 1 : 0;
      check_each_method(network, from, to, bound,
                        all.contains({from, to}) ? all.at({from, to}) : -1);
    }
  }
  CHECK((feasible > 80 && feasible < 160));
}

TEST_CASE("the costs from one end of a large network are those of the table", "[routes]") {
  plain::Random random(22);
  for (int round = 0; round < 10; ++round) {
    Network network = plain::random_network(random, 30, 50, 2);
    const std::optional<long> bound = round % 2 == 1 ? std::optional(3L) : std::nullopt;
    const plain::Costs all = costs_of(network, {.max_stack = bound});
    for (long v = 30; v < 4100; ++v) network.nodes.push_back({std::to_string(v)});
    plain::Costs from = all;
    plain::Costs to = all;
    std::erase_if(from, [&](const auto& entry) { return entry.first.first != round; });
    std::erase_if(to, [&](const auto& entry) { return entry.first.second != round; });
    CHECK(costs_of(network, {.from = std::to_string(round), .max_stack = bound}) == from);
    CHECK(costs_of(network, {.to = std::to_string(round), .max_stack = bound}) == to);
  }
}

TEST_CASE("the only route may need a stack deeper than the number of nodes", "[routes]") {
  for (const auto& [up, down] :
       {std::pair(3, 4), std::pair(5, 7), std::pair(8, 9), std::pair(4, 6)}) {
    const Network network = two_cycles(up, down);
    const long height = 1 + std::lcm(up, down);
    CHECK(height > std::ssize(network.nodes));
    const Rational cost = 2 * (height - 1) + 1;
    CHECK(plain::route_costs(network, 0, height).at({0, up + down}) == cost);
    CHECK(costs_of(network, {}).at({0, up + down}) == cost);
    CHECK(!costs_of(network, {.max_stack = height - 1}).contains({0, up + down}));
    check_each_method(network, 0, up + down, {}, cost);
    check_each_method(network, 0, up + down, height, cost);
    check_each_method(network, 0, up + down, height - 1, -1);
  }
}

TEST_CASE("costs of any size stay exact", "[routes]") {
  plain::Random random(23);
  for (const long digits : {3, 4, 8, 17, 30, 90}) {
    Network network = plain::random_network(random, 7, 14, 2);
    for (Network::Link& link : network.links)
      link.cost = link.cost * power(Rational(10), digits) + ratio(1, random.between(1, 7));
    const plain::Costs expected = plain::route_costs(network, 3);
    CHECK(costs_of(network, {.max_stack = 3}) == expected);
    for (const auto& [pair, cost] : expected)
      CHECK(route(network, {std::to_string(pair.first), std::to_string(pair.second), 3}).cost ==
            cost);
  }
  // Each cost fits 32 bits, and the route's does not.
  Network network = two_cycles(101, 103);
  for (Network::Link& link : network.links) link.cost = 60'000;
  CHECK(costs_of(network, {}).at({0, 204}) == 60'000L * (2 * 101 * 103 + 1));
}

TEST_CASE("the replay finds each kind of fault", "[routes]") {
  const Network network = parse_network(
      R"(digraph { A [functions="x+y x>x"]; B [functions="y>z:2"]; C [functions="z-x"];
                   D [accepts=x]; A -> B -> C -> D; A -> E; E [accepts=y] })");
  const Route good = route(network, {"A", "D"});
  REQUIRE(good.cost == 5);
  CHECK(good.hops[1].stack == std::vector<std::string>{"x", "z"});
  CHECK(find_fault(network, good).empty());
  const auto has_fault = [&](const std::function<void(Route&)>& spoil) {
    Route bad = good;
    spoil(bad);
    return !find_fault(network, bad).empty();
  };
  CHECK(has_fault([](Route& r) { r.cost = 4; }));
  CHECK(has_fault([](Route& r) { r.send = "y"; }));
  CHECK(has_fault([](Route& r) { r.to = "C"; }));
  CHECK(has_fault([](Route& r) { r.hops[0].function = "x+z"; }));
  CHECK(has_fault([](Route& r) { r.hops[0].stack = {"y"}; }));
  CHECK(has_fault([](Route& r) { r.hops.erase(r.hops.begin() + 1), r.cost = 2; }));
  CHECK(has_fault([](Route& r) { r.hops.pop_back(), r.to = "C", r.cost = 4; }));
  CHECK(has_fault([](Route& r) {
    r.hops = {{"A", "x>x", {"x"}, "E", 1}}, r.to = "E", r.cost = 1;
  }));
  CHECK(!find_fault(network, good, {.max_stack = 1}).empty());
  CHECK(!find_fault(network, good, {.receive = "y"}).empty());
  CHECK(!route(network, {"D", "A"}).feasible);
  CHECK(!route(network, {.from = "A", .to = "D", .send = "y"}).feasible);
}

}  // namespace nwalk::routing
