// Checks a route against the definition. It reads the hops as they are printed, and uses nothing of
// the searches.
#include <algorithm>
#include <map>
#include <nwalk/route.hpp>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

using Protocols = std::vector<std::string>;

/// Whether the function, as it is written, can be applied.
bool applies(std::string_view function, Protocols& stack) {
  const auto names = split(function, ">+-");
  if (names.size() < 2 || stack.back() != names[0]) return false;
  const char sign = function[names[0].size()];
  for (std::size_t i = 1; i < names.size(); ++i) {
    if (sign != '+') stack.pop_back();
    if (sign != '-') stack.emplace_back(names[i]);
    if (stack.empty() || stack.back() != names[i]) return false;
  }
  return true;
}

class Replay {
 public:
  Replay(const Network& network, const Route& route) : network_(network) {
    for (const Route::Hop& hop : route.hops) links_[{hop.node, hop.next}];
    for (const Network::Link& link : network.links) {
      for (const auto& [from, to] :
           {std::pair(link.from, link.to), std::pair(link.to, link.from)}) {
        const Network::Node& node = network.nodes.at(from);
        const auto used = links_.find({node.id, network.nodes.at(to).id});
        if (used != links_.end()) used->second.emplace_back(&node, &link);
        if (link.directed) break;
      }
    }
  }

  /// Whether some link between its nodes has its function at its cost.
  bool allows(const Route::Hop& hop) const {
    for (const auto& [node, link] : links_.at({hop.node, hop.next})) {
      for (const int function : link->functions ? *link->functions : node->functions) {
        const std::string text = network_.function_text(function);
        if (text.substr(0, text.find(':')) == hop.function &&
            network_.functions[function].cost + link->cost == hop.cost) {
          return true;
        }
      }
    }
    return false;
  }

 private:
  const Network& network_;
  std::map<std::pair<std::string_view, std::string_view>,
           std::vector<std::pair<const Network::Node*, const Network::Link*>>>
      links_;
};

}  // namespace

std::string find_fault(const Network& network, const Route& route, const RouteOptions& options) {
  if (!route.feasible) return "it is not a route";
  if (options.send.value_or(route.send) != route.send) return "it starts as another protocol";
  const Replay replay(network, route);
  std::string at = route.from;
  Protocols stack{route.send};
  Rational cost = 0;
  for (const Route::Hop& hop : route.hops) {
    const auto fault = [&](std::string_view text) {
      return fmt::format("hop {} {}", &hop - route.hops.data() + 1, text);
    };
    if (hop.node != at) return fault("does not start where the packet is");
    if (!replay.allows(hop)) return fault("has no link with this function and cost");
    if (!applies(hop.function, stack)) return fault("cannot apply its function to the stack");
    if (stack != hop.stack) return fault("shows the wrong stack");
    if (std::ssize(stack) > options.max_stack.value_or(std::ssize(stack)))
      return fault("passes the bound on the stack");
    at = hop.next;
    cost += hop.cost;
  }
  if (at != route.to) return "it ends at another node";
  if (stack.size() != 1) return "it ends inside a tunnel";
  if (options.receive.value_or(stack[0]) != stack[0]) return "it ends as another protocol";
  const auto& accepts = network.nodes[network.node_named(at)].accepts;
  if (accepts &&
      std::ranges::none_of(*accepts, [&](int p) { return network.protocols.at(p) == stack[0]; })) {
    return "the last node does not accept its protocol";
  }
  return cost == route.cost ? "" : "its cost is not that of its hops";
}

}  // namespace nwalk
