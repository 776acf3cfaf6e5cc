// The limits on a Network, and the text of its parts.
#pragma once

#include <nwalk/network.hpp>

namespace nwalk::routing {

using Kind = Network::Function::Kind;

constexpr long max_nodes = 2'000'000;
constexpr long max_links = 10'000'000;
constexpr long max_protocols = 256;
/// The protocols that one function adds or removes.
constexpr long max_layers = 100;
/// The version of the files that nwalk writes.
constexpr long file_format = 1;

/// Refuses sizes past the limits.
void require_size(double nodes, double links);
/// Refuses a network whose indices or costs are not valid, as one that a program made may be.
void check(const Network& network);

/// Adds it if it is new.
int protocol_named(Network& network, std::string_view name);
/// An exact number that is not negative.
Rational cost_from(std::string_view text);
/// Reads "a>b", "a+b:2" or "c-b-a", and adds new protocols to the network.
Network::Function function_from(Network& network, std::string_view text);
/// Without its cost.
std::string bare_text(const Network& network, const Network::Function& function);

/// a, b, ..., z, then p26, p27, ...
std::string usual_protocol(long index);

/// "path(5)" and the like. Nothing if the text is not the name of a family with its arguments.
std::optional<Network> family(std::string_view text, const GraphOptions& options,
                              const Budget& budget);

}  // namespace nwalk::routing
