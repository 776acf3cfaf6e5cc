#include <fmt/ranges.h>

#include <nwalk/feasibility.hpp>

#include "networks/src/random/trials.hpp"
#include "tests/catch.hpp"
#include "tests/networks/plain_routes.hpp"

namespace nwalk::routing {
namespace {

/// For each node one of `outfits`, in every way. The weights add up to 1.
Rational by_every_draw(Network network,
                       const std::vector<std::pair<std::vector<std::string>, Rational>>& outfits,
                       const std::vector<std::pair<int, int>>& pairs, long max_stack,
                       std::size_t node = 0) {
  Rational sum = 0;
  if (node == network.nodes.size()) {
    for (const auto& pair : pairs)
      sum += plain::route_costs(network, pair.first, max_stack).count(pair);
    return sum / pairs.size();
  }
  for (const auto& [functions, weight] : outfits) {
    network.nodes[node].functions.clear();
    for (const std::string& text : functions) {
      const int function = network.add_function(text);
      network.nodes[node].functions.push_back(function);
    }
    sum += weight * by_every_draw(network, outfits, pairs, max_stack, node + 1);
  }
  return sum;
}

Network bare_graph(plain::Random& random, long nodes) {
  Network graph = plain::random_network(random, nodes, random.between(nodes - 1, nodes + 2), 1);
  for (Network::Node& node : graph.nodes) node = {node.id};
  for (Network::Link& link : graph.links) link.functions.reset();
  graph.functions.clear();
  return graph;
}

Rational exact(const std::string& graph, const FeasibilityOptions& options, bool directed = false) {
  return feasibility(read_network(graph, {directed}), options).probability.value();
}

}  // namespace

TEST_CASE("known probabilities", "[feasibility]") {
  CHECK(exact("path(5)", {{"dyck"}, "0", "4"}) == Rational(92, 243));
  CHECK(exact("cycle(5)", {{"dyck"}, "0", "2"}) == Rational(140, 243));
  CHECK(exact("cycle(5)", {{"{-9},{9},{-9,9}"}, "0", "2"}) == Rational(140, 243));
  CHECK(exact("cycle(5)", {{"dyck"}, "2", "2"}) == 1);
  CHECK(exact("cycle(50)", {{"{-1,1}"}, "0"}) == Rational(24, 49));
  CHECK(exact("path(3)", {{.protocols = 26, .p = Rational(1, 2)}, "2", "0"}, true) == 0);
  CHECK(exact("path(500)", {{"dyck"}, "2", "0"}, true) == 0);
}

TEST_CASE("the exact probability is that of all draws", "[feasibility]") {
  plain::Random random(30);
  for (int round = 0; round < 40; ++round) {
    const long nodes = random.between(2, round % 4 == 0 ? 3 : 4);
    const Network graph = bare_graph(random, nodes);
    FeasibilityOptions options{.max_stack = random.between(1, 4)};
    std::vector<std::pair<std::vector<std::string>, Rational>> outfits;
    if (round % 4 == 0) {
      options.draws = {.protocols = 1, .p = Rational(1, 3), .convert = Rational(round / 4 % 3, 2)};
      options.draws.convert->canonicalize();
      outfits = {{{}, 1}};
      for (const auto& [text, p] :
           {std::pair("a>a", *options.draws.convert), std::pair("a+a", Rational(1, 3)),
            std::pair("a-a", Rational(1, 3))}) {
        for (auto [functions, weight] : std::exchange(outfits, {})) {
          outfits.emplace_back(functions, weight * (1 - p));
          functions.emplace_back(text);
          outfits.emplace_back(functions, weight * p);
        }
      }
    } else {
      const StepSet set = random.set(-2, 2, 3);
      options.draws.steps = to_string(set);
      for (const Step& step : set.steps()) {
        outfits.emplace_back().second = step.weight / set.total_weight();
        for (const long jump : step.jumps)
          outfits.back().first.emplace_back(
              std::array{"a-a-a", "a-a", "a>a", "a+a", "a+a+a"}[jump + 2]);
      }
    }
    if (round % 3 != 0) options.from = "0";
    if (round % 5 != 0) options.to = "1";
    std::vector<std::pair<int, int>> pairs;
    for (int u = 0; u < nodes; ++u) {
      for (int v = 0; v < nodes; ++v) {
        if (u != v && (!options.from || u == 0) && (!options.to || v == 1))
          pairs.emplace_back(u, v);
      }
    }
    INFO(round);
    const Feasibility found = feasibility(graph, options);
    CHECK(found.status == Status::proved);
    CHECK(found.probability == by_every_draw(graph, outfits, pairs, *options.max_stack));
  }
}

TEST_CASE("on a directed path, the probability is that of the excursions", "[feasibility]") {
  plain::Random random(31);
  for (int round = 0; round < 24; ++round) {
    const StepSet set = random.set(-2, 2, 3);
    const long n = random.between(1, 7);
    FeasibilityOptions options{{to_string(set)}, "0", std::to_string(n)};
    Heights heights;
    if (round % 2 == 1) heights.ceiling = options.max_stack.emplace(random.between(1, 3)) - 1;
    const Rational expected =
        plain::series(set, WalkClass::excursions, heights, n)[n] / power(set.total_weight(), n);
    const Network path = read_network("path(9)", {true});
    CHECK(feasibility(path, options).probability == expected);
    options.method = FeasibilityMethod::simulation;
    options.runs = 4000;
    CHECK(std::abs(feasibility(path, options).estimate->estimate - expected.get_d()) < 0.035);
  }
}

TEST_CASE("letters give the probability for every value", "[feasibility]") {
  const std::string letters = "{-1}:a {1}:b {-1,1}:2";
  for (const auto& [graph, directed] : {std::pair("cycle(5)", false), std::pair("path(7)", true)}) {
    for (const FeasibilityOptions& ends :
         {FeasibilityOptions{{}, "0", "4"}, FeasibilityOptions{}}) {
      FeasibilityOptions options = ends;
      options.draws.steps = letters;
      const Feasibility f = feasibility(read_network(graph, {directed}), options);
      options.draws.steps = "{-1}:3 {1}:1/2 {-1,1}:2";
      const std::map<std::string, Rational> values{{"a", 3}, {"b", Rational(1, 2)}};
      CHECK(f.numerator->at(values) / f.denominator->at(values) == exact(graph, options, directed));
      options.draws = {.protocols = 1};
      const Feasibility curve = feasibility(read_network(graph, {directed}), options);
      options.draws.p = Rational(7, 50);
      CHECK(curve.curve[7].probability == exact(graph, options, directed));
      CHECK(curve.numerator->at({{"p", Rational(7, 50)}}) == curve.curve[7].probability);
    }
  }
}

TEST_CASE("an exact solution encloses the target", "[feasibility]") {
  for (const auto& [graph, directed] :
       {std::pair("cycle(5)", false), std::pair("path(41)", true)}) {
    const std::string to = directed ? "40" : "2";
    const Network network = read_network(graph, {directed});
    const auto [value, low, high] =
        feasibility(network, {{.protocols = 1}, "0", to, {}, Rational(1, 3)}).solutions.at(0);
    CHECK(high - low == ratio(1, power(Integer(10), 12)));
    CHECK(exact(graph, {{.protocols = 1, .p = low}, "0", to}, directed) < Rational(1, 3));
    CHECK(exact(graph, {{.protocols = 1, .p = high}, "0", to}, directed) > Rational(1, 3));
    const auto steps = [](const std::string& p) {
      return fmt::format("{{-1}}:{0} {{1}}:{0} {{-1,1}}:1-2*{0}", p);
    };
    const Feasibility f = feasibility(network, {{steps("q")}, "0", to, {}, Rational(1, 2)});
    REQUIRE(f.solutions.size() == 1);
    CHECK(exact(graph, {{steps("(" + f.solutions[0].low.get_str() + ")")}, "0", to}, directed) >=
          Rational(1, 2));
    CHECK(exact(graph, {{steps("(" + f.solutions[0].high.get_str() + ")")}, "0", to}, directed) <=
          Rational(1, 2));
  }
  const Feasibility simple = feasibility(read_network("path(2)", {true}),
                                         {{.protocols = 1}, "0", "1", {}, Rational(1, 3)});
  CHECK(simple.solutions.at(0).low == Rational(1, 3));
}

TEST_CASE("the intervals cover at their stated rate", "[feasibility]") {
  const Network graph = read_network("cycle(5)");
  const Rational half(1, 2);
  const std::vector<FeasibilityOptions> questions{
      {{"dyck"}, "0", "2"},
      {{.protocols = 1}, "0", "2", {}, half},
      {{"{-1}:p {1}:p {-1,1}:1-2p"}, "0", "2", {}, half}};
  for (FeasibilityOptions options : questions) {
    const Feasibility truth = feasibility(graph, options);
    const double value =
        (options.target ? truth.solutions.at(0).value : *truth.probability).get_d();
    options.method = FeasibilityMethod::simulation;
    options.runs = 200;
    const long trials = options.target && !options.draws.steps.empty() ? 60 : 300;
    long covered = 0;
    double widths = 0;
    for (options.seed = 0; options.seed < static_cast<Word>(trials); ++options.seed) {
      const Feasibility f = feasibility(graph, options);
      if (!f.estimate && f.solutions.empty()) continue;
      const double low = f.estimate ? f.estimate->low : f.solutions[0].low.get_d();
      const double high = f.estimate ? f.estimate->high : f.solutions[0].high.get_d();
      covered += low <= value && value <= high ? 1 : 0;
      widths += high - low;
    }
    // Three standard deviations below 95%.
    CHECK(real(covered) > 0.95 * real(trials) - 3 * std::sqrt(0.0475 * real(trials)));
    CHECK(widths / real(trials) < 0.15);
  }
  CHECK(enclosing_ranks(0.5, 100) == std::pair(40L, 61L));
  CHECK(enclosing_ranks(0.5, 5) == std::pair(0L, 6L));
}

TEST_CASE("a seed fixes the result, and the curve is that of single values", "[feasibility]") {
  const Network graph = read_network("barabasi-albert(400,2)");
  FeasibilityOptions options{.draws = {.protocols = 2}, .runs = 300, .seed = 5};
  const Feasibility curve = feasibility(graph, options);
  options.draws.p = Rational(7, 50);
  for (const int threads : {1, 3})
    CHECK(feasibility(graph, options, Budget({.threads = threads})).estimate->hits ==
          curve.curve[7].estimate->hits);
  options.draws.p.reset();
  options.target = Rational(1, 2);
  const Rational value = feasibility(graph, options).solutions.at(0).value;
  options.target.reset();
  for (const long steps_below : {0, 1}) {
    options.draws.p = value - ratio(steps_below, Thresholds::grid);
    CHECK((feasibility(graph, options).estimate->hits >= 150) == (steps_below == 0));
  }
}

TEST_CASE("networks drawn on demand have the routes of whole ones", "[feasibility]") {
  const Network graph = read_network("erdos-renyi(400,0.007)");
  for (const Draws& draws :
       {Draws{.protocols = 2, .p = Rational(1, 5)}, Draws{"{-2}:2 {1}:4 {0,1} {-1}:2"}}) {
    for (const std::optional<long> bound : {std::optional<long>(), std::optional(3L)}) {
      GenerateOptions options{{draws, "1", "2", bound}, 40};
      std::vector<std::string> with_a_route;
      const auto fingerprint = [](const Network& network) {
        std::string text;
        for (const auto& node : network.nodes)
          text += fmt::format("{};", fmt::join(node.functions, ","));
        return text;
      };
      for (const Network& network : generate(graph, options)) {
        if (!routes(network, {"1", "2", bound}).empty())
          with_a_route.push_back(fingerprint(network));
      }
      REQUIRE((!with_a_route.empty() && with_a_route.size() < 40));
      options.feasible = true;
      options.count = std::ssize(with_a_route);
      std::vector<std::string> kept;
      for (const Network& network : generate(graph, options)) kept.push_back(fingerprint(network));
      CHECK(kept == with_a_route);
    }
  }
}

TEST_CASE("a target that cannot be reached gets its reason", "[feasibility]") {
  const Network apart = parse_network("a b\nc d\n");
  const auto reason = [&](const FeasibilityOptions& options) {
    return feasibility(apart, options).reason;
  };
  const Rational half(1, 2);
  CHECK(reason({{.protocols = 2}, "a", "d", {}, half}).find("different components") !=
        std::string::npos);
  CHECK(reason({{.protocols = 1}, {}, {}, {}, half}).find("only 0.333333") != std::string::npos);
  CHECK(reason({{.protocols = 3}, {}, {}, {}, half}).find("only about 0.3") != std::string::npos);
  CHECK(reason({{.protocols = 1, .convert = 1}, "a", "b", {}, half}).find("P = 0") !=
        std::string::npos);
  CHECK(plain::refuses(Error::Kind::input, "different components", [&] {
    generate(apart, {{{.protocols = 2, .p = half}, "a", "d"}, 1, true});
  }));
  CHECK(plain::refuses(Error::Kind::input, "every function", [&] {
    generate(apart, {{{"dyck"}, "a", "b"}, 1, true});
  }));
}

}  // namespace nwalk::routing
