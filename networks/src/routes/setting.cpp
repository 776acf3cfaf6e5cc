#include "networks/src/routes/setting.hpp"

#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"

namespace nwalk::routing {
namespace {

const Network& checked(const Network& network) {
  check(network);
  return network;
}

std::optional<int> known_protocol(const Network& network, const std::optional<std::string>& name) {
  if (!name) return std::nullopt;
  const auto found = std::ranges::find(network.protocols, *name);
  if (found != network.protocols.end()) return found - network.protocols.begin();
  fail_input("{} is not a protocol of the network, which has {}", in_quotes(*name),
             network.protocols.empty() ? "none" : joined(network.protocols, ", "));
}

}  // namespace

Setting::Setting(const Network& own_network, const RouteOptions& options, const Budget& budget)
    : network(checked(own_network)),
      graph(network),
      rewrites(rewrites_of(network)),
      scene{graph, static_cast<int>(network.protocols.size()), rewrites,
            [&all = network](int node, int link) -> std::span<const int> {
              const auto& own = all.links[link].functions;
              return own ? *own : all.nodes[node].functions;
            }},
      max_stack(stack_bound(options.max_stack)),
      fixed{known_protocol(network, options.send), known_protocol(network, options.receive)} {
  if (options.from) ends[forward] = network.node_named(*options.from);
  if (options.to) ends[backward] = network.node_named(*options.to);
  if (network.functions.empty()) {
    budget.add_note(
        "no node has a function, so none can forward a packet; give nodes the attribute "
        "'functions', or draw them with `nwalk generate`");
  }
}

std::vector<int> Setting::protocols_at(int node, Direction end) const {
  const std::optional<std::vector<int>>& accepts = network.nodes[node].accepts;
  std::vector<int> protocols;
  for (int protocol = 0; protocol < scene.protocols; ++protocol) {
    const bool is_taken = end == forward || !accepts || std::ranges::count(*accepts, protocol) > 0;
    if (is_taken && fixed[end].value_or(protocol) == protocol) protocols.push_back(protocol);
  }
  return protocols;
}

}  // namespace nwalk::routing
