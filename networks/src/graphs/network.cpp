#include "networks/src/graphs/network.hpp"

#include <algorithm>

#include "base/src/integers.hpp"
#include "walks/src/parser.hpp"

namespace nwalk::routing {
namespace {

/// In the order of Kind.
constexpr std::string_view signs = ">+-";

bool is_protocol_name(std::string_view name) {
  return !name.empty() && printable(name) == name && std::ranges::all_of(name, [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c == '/' || (c & 0x80) != 0;
  });
}

void require_protocol_name(std::string_view name) {
  if (is_protocol_name(name)) return;
  fail_input("{} is not the name of a protocol, which has only letters, digits, _ . and /",
             in_quotes(name));
}

}  // namespace

void require_size(double nodes, double links) {
  if (nodes > max_nodes) fail_limit("the network is past the limit of 2,000,000 nodes");
  if (links > max_links) fail_limit("the network is past the limit of 10,000,000 links");
}

void check(const Network& network) {
  require_size(real(network.nodes.size()), real(network.links.size()));
  if (std::ssize(network.protocols) > max_protocols)
    fail_limit("the network is past the limit of {} protocols", max_protocols);
  const auto require = [](bool holds, std::string_view fault) {
    if (!holds) fail_input("the network has {}", fault);
  };
  const auto are_among = [](const std::vector<int>& indices, const auto& all) {
    return std::ranges::all_of(indices, [&](int i) { return i >= 0 && i < std::ssize(all); });
  };
  for (const std::string& name : network.protocols) require_protocol_name(name);
  for (const Network::Function& f : network.functions) {
    const long layers = std::ssize(f.protocols) - 1;
    require(layers >= 1 && layers <= (f.kind == Kind::convert ? 1 : max_layers) &&
                are_among(f.protocols, network.protocols),
            "a function with the wrong protocols");
    require(sgn(f.cost) >= 0, "a function with a negative cost");
  }
  for (const Network::Node& node : network.nodes) {
    require(are_among(node.functions, network.functions), "a node with an unknown function");
    require(!node.accepts || are_among(*node.accepts, network.protocols),
            "a node that accepts an unknown protocol");
  }
  for (const Network::Link& link : network.links) {
    require(std::min(link.from, link.to) >= 0 &&
                std::max(link.from, link.to) < std::ssize(network.nodes),
            "a link to an unknown node");
    require(sgn(link.cost) >= 0, "a link with a negative cost");
    require(!link.functions || are_among(*link.functions, network.functions),
            "a link with an unknown function");
  }
}

int protocol_named(Network& network, std::string_view name) {
  const long index = std::ranges::find(network.protocols, name) - network.protocols.begin();
  if (index == std::ssize(network.protocols)) {
    require_protocol_name(name);
    if (index == max_protocols)
      fail_limit("the network is past the limit of {} protocols", max_protocols);
    network.protocols.emplace_back(name);
  }
  return static_cast<int>(index);
}

Rational cost_from(std::string_view text) {
  constexpr long max_cost_bits = 4000;
  text = trimmed(text);
  std::optional<Rational> cost = integer_from(text);
  if (!cost) cost = number_from(text);
  if (!cost) fail_input("the cost {} is not a number", in_quotes(text));
  if (sgn(*cost) < 0) fail_input("the cost {} is negative", in_quotes(text));
  if (std::max(bit_length(cost->get_num()), bit_length(cost->get_den())) > max_cost_bits)
    fail_limit("the cost {} is past the limit of {} bits", in_quotes(text), max_cost_bits);
  return *cost;
}

Network::Function function_from(Network& network, std::string_view text) {
  const std::string_view bare = text.substr(0, text.find(':'));
  const std::size_t first = bare.find_first_of(signs);
  const std::string_view sign = first == std::string_view::npos ? "" : bare.substr(first, 1);
  const std::vector<std::string_view> names = split(bare, sign);
  if (names.size() < 2 || (sign == ">" && names.size() > 2) ||
      std::ranges::count(bare, sign[0]) + 1 != std::ssize(names) ||
      !std::ranges::all_of(names, is_protocol_name)) {
    fail_input("{} is not a function; write a>b to convert, a+b to encapsulate, b-a to decapsulate",
               in_quotes(text));
  }
  if (std::ssize(names) - 1 > max_layers)
    fail_limit("{} is past the limit of {} layers at once", in_quotes(text), max_layers);
  Network::Function function{static_cast<Kind>(signs.find(sign))};
  for (const std::string_view name : names)
    function.protocols.push_back(protocol_named(network, name));
  if (bare.size() < text.size()) function.cost = cost_from(text.substr(bare.size() + 1));
  return function;
}

std::string bare_text(const Network& network, const Network::Function& function) {
  return joined(function.protocols, signs.substr(static_cast<int>(function.kind), 1),
                [&](int protocol) { return network.protocols.at(protocol); });
}

std::string usual_protocol(long index) {
  return index < 26 ? std::string(1, static_cast<char>('a' + index)) : fmt::format("p{}", index);
}

}  // namespace nwalk::routing

namespace nwalk {

int Network::add_function(std::string_view text) {
  Function function = routing::function_from(*this, text);
  const long index = std::ranges::find(functions, function) - functions.begin();
  if (index == std::ssize(functions)) functions.push_back(std::move(function));
  return static_cast<int>(index);
}

std::string Network::function_text(int function) const {
  const Function& f = functions.at(function);
  return routing::bare_text(*this, f) + (f.cost == 0 ? "" : ":" + text_of(f.cost));
}

}  // namespace nwalk
