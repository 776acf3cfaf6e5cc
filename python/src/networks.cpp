// Networks in nwalk._core. nwalk/_networks.py gives the questions their signatures.
#include "base/src/integers.hpp"
#include "python/src/values.hpp"

namespace py = pybind11;

namespace nwalk::python {
namespace {

using Name = std::optional<std::string>;
using Chance = std::optional<Rational>;

void bind_network_answers(py::module_& m) {
  value<Network>(m, "Network", "A graph whose nodes may have functions.")
      .def("format", &formatted<Network>, py::arg("format") = "graphml",
           "The contents of a file: graphml, gml, dot, json, table or mntg.")
      .def_readonly("protocols", &Network::protocols)
      .def_property_readonly("nodes",
                             [](const Network& network) {
                               std::vector<std::string> ids;
                               ids.reserve(network.nodes.size());
                               for (const Network::Node& node : network.nodes)
                                 ids.push_back(node.id);
                               return ids;
                             })
      .def_property_readonly("links",
                             [](const Network& network) {
                               std::vector<std::tuple<std::string, std::string, Rational>> links;
                               links.reserve(network.links.size());
                               for (const Network::Link& link : network.links)
                                 links.emplace_back(network.nodes.at(link.from).id,
                                                    network.nodes.at(link.to).id, link.cost);
                               return links;
                             })
      .def_property_readonly("functions",
                             [](const Network& network) {
                               py::dict all;
                               for (const Network::Node& node : network.nodes) {
                                 py::list own;
                                 for (const int function : node.functions)
                                   own.append(network.function_text(function));
                                 all[py::str(node.id)] = own;
                               }
                               return all;
                             })
      .def_property_readonly("attributes", [](const Network& network) {
        py::dict all;
        for (const Network::Attribute& a : network.attributes) all[py::str(a.name)] = a.value;
        return all;
      });
  printable<Route>(m, "RouteByIds", "A Route whose nodes are their ids.")
      .def_readonly("feasible", &Route::feasible)
      .def_readonly("cost", &Route::cost)
      .def_readonly("send", &Route::send)
      .def_readonly("first", &Route::from)
      .def_property_readonly("hops", [](const Route& route) { return state_of(route.hops); });
  value<Feasibility::Point>(m, "CurvePoint", "The exact probability at p, or else an estimate.")
      .def_readonly("p", &Feasibility::Point::p)
      .def_readonly("probability", &Feasibility::Point::probability)
      .def_readonly("estimate", &Feasibility::Point::estimate);
  value<Feasibility::Solution>(m, "Solution", "A value that gives the target, and its interval.")
      .def_readonly("value", &Feasibility::Solution::value)
      .def_readonly("low", &Feasibility::Solution::low)
      .def_readonly("high", &Feasibility::Solution::high);
  printable<Feasibility>(m, "Feasibility", "The probability of a route, or what gives a target.")
      .def_readonly("probability", &Feasibility::probability)
      .def_readonly("numerator", &Feasibility::numerator)
      .def_readonly("denominator", &Feasibility::denominator)
      .def_readonly("from_", &Feasibility::from)
      .def_readonly("max_stack", &Feasibility::max_stack)
      .def_readonly("seed", &Feasibility::seed)
      .def_readonly("curve", &Feasibility::curve)
      .def_readonly("solutions", &Feasibility::solutions)
      .def_readonly("target", &Feasibility::target);
}

void bind_network_options(py::module_& m) {
  py::class_<RouteOptions>(m, "RouteOptions")
      .def(py::init([](Name from, Name to, std::optional<long> max_stack, Name send, Name receive) {
        return RouteOptions{std::move(from), std::move(to), max_stack, std::move(send),
                            std::move(receive)};
      }));
  py::class_<Draws>(m, "Draws")
      .def(py::init([](std::string steps, long protocols, Chance p, Chance convert,
                       Chance encapsulate, Chance decapsulate) {
        return Draws{std::move(steps),       protocols,
                     std::move(p),           std::move(convert),
                     std::move(encapsulate), std::move(decapsulate)};
      }));
  py::class_<FeasibilityOptions>(m, "FeasibilityOptions")
      .def(py::init([](const Draws& draws, const RouteOptions& ends, Chance target,
                       const std::string& method, long runs, std::uint64_t seed) {
        return FeasibilityOptions{draws,
                                  ends.from,
                                  ends.to,
                                  ends.max_stack,
                                  std::move(target),
                                  parse_feasibility_method(method),
                                  runs,
                                  seed};
      }));
}

/// Defines name(limits, arguments...) as ask(arguments..., budget).
template <class... Arguments, class Ask>
void within_limits(py::module_& m, const char* name, Ask ask) {
  m.def(name, [ask](const Limits& limits, const Arguments&... arguments) {
    return interruptible(limits, [=](const Budget& budget) { return ask(arguments..., budget); });
  });
}

void bind_network_questions(py::module_& m) {
  using Time = const Budget&;
  within_limits<std::string, bool, std::uint64_t>(
      m, "read_network", [](const std::string& source, bool directed, std::uint64_t seed, Time b) {
        return read_network(source, {directed, seed}, b);
      });
  within_limits<std::string, bool>(m, "parse_network",
                                   [](const std::string& text, bool directed, Time b) {
                                     return parse_network(text, {directed}, b);
                                   });
  m.def("with_directed_links", [](Network network) {
    for (Network::Link& link : network.links) link.directed = true;
    return network;
  });
  within_limits<Network, RouteOptions>(m, "route", &route);
  within_limits<Network, RouteOptions>(
      m, "routes", [](const Network& network, const RouteOptions& options, Time b) {
        constexpr double bytes_in_python = 400;
        std::vector<std::tuple<int, int, Rational>> all;
        const auto keep = [&](const RouteCost& next) {
          if (all.size() % 4096 == 0)
            b.require_memory(bytes_in_python * real(all.size()), "the list of routes");
          all.emplace_back(next.from, next.to, next.cost);
        };
        for_each_route(network, options, keep, b);
        return all;
      });
  within_limits<Network, FeasibilityOptions>(m, "feasibility", &feasibility);
  within_limits<Network, FeasibilityOptions, long, bool>(
      m, "generate",
      [](const Network& graph, const FeasibilityOptions& question, long count, bool feasible,
         Time b) {
        return generate(graph, {question, count, feasible}, b);
      });
}

}  // namespace

void bind_networks(py::module_& module) {
  bind_network_answers(module);
  bind_network_options(module);
  bind_network_questions(module);
}

}  // namespace nwalk::python
