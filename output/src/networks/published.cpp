// The link table and MNTG, as Mouhoub's programs read them: by position, with numbers for nodes,
// whole costs, and one layer at a time.
#include <algorithm>
#include <numeric>
#include <set>

#include "base/src/standing.hpp"
#include "output/src/networks/files.hpp"
#include "output/src/networks/names.hpp"

namespace nwalk::routing {
namespace {

/// The ids if those are 0 ... n - 1 in some order, and else the positions.
std::vector<long> node_numbers(const Network& network, const Budget& budget) {
  std::vector<long> numbers;
  for (const Network::Node& node : network.nodes) {
    const std::optional<Integer> id = integer_from(node.id);
    if (!id || *id < 0 || *id >= std::ssize(network.nodes) || text_of(*id) != node.id) break;
    numbers.push_back(id->get_si());
  }
  if (numbers.size() == network.nodes.size()) return numbers;
  budget.add_note(
      "this format has numbers for nodes, so they are 0, 1, ... in the order of the graph");
  numbers.resize(network.nodes.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

[[noreturn]] void cannot_hold(std::string_view format, std::string_view what) {
  fail_input("the format {} cannot hold {}; use graphml", format, what);
}

void require_plain_parts(const Network& network, std::string_view format) {
  for (const Network::Function& function : network.functions) {
    if (function.protocols.size() > 2)
      cannot_hold(format, "the function " + bare_text(network, function));
    if (function.cost.get_den() != 1) cannot_hold(format, "the cost " + text_of(function.cost));
  }
  for (const Network::Link& link : network.links) {
    if (link.cost.get_den() != 1) cannot_hold(format, "the cost " + text_of(link.cost));
  }
}

std::vector<int> accepted(const Network& network, const Network::Node& node) {
  std::vector<int> all(network.protocols.size());
  std::iota(all.begin(), all.end(), 0);
  return node.accepts.value_or(all);
}

/// The value of nwalk_NAME, or "".
std::string recorded(const Network& network, const std::string& name) {
  const auto found = std::ranges::find(network.attributes, "nwalk_" + name, &Attribute::name);
  return found == network.attributes.end() ? "" : printable(found->value);
}

/// The programs skip four lines, of fewer than 50 characters each.
std::string table_header(const Network& network) {
  constexpr std::size_t longest = 48;
  std::string header = fmt::format("nwalk_format = {}\n", file_format);
  for (const std::string name : {"graph", "draws", "run"}) {
    std::string value = recorded(network, name);
    if (name == "graph") value.erase(0, value.rfind('/', value.find('(')) + 1);
    std::ranges::replace_if(
        value, [](char c) { return (c & 0x80) != 0; }, '?');
    const std::string line = fmt::format("nwalk_{} = {}", name, value.empty() ? "?" : value);
    header += (line.size() <= longest ? line : line.substr(0, longest - 3) + "...") + "\n";
  }
  return header;
}

}  // namespace

std::string link_table_of(const Network& network, const Budget& budget) {
  require_plain_parts(network, "table");
  if (network.protocols.size() > 26) cannot_hold("table", "more than 26 protocols");
  const std::vector<long> numbers = node_numbers(network, budget);
  std::map<std::pair<long, long>, std::set<std::string>> blocks;
  std::vector<std::set<int>> taken(network.nodes.size());
  const auto add = [&](int from, int to, const Network::Function& f, const Rational& cost) {
    about_to_take(200, "the file");
    blocks[{numbers[from], numbers[to]}].insert(
        fmt::format("({} -> {}) {} {} {} {}\n", numbers[from], numbers[to],
                    static_cast<int>(f.kind), usual_protocol(f.protocols[0]),
                    usual_protocol(f.protocols[1]), text_of(Rational(f.cost + cost))));
    taken[from].insert(f.protocols[0]);
  };
  for (const Network::Link& link : network.links) {
    for (const auto& [from, to] : {std::pair(link.from, link.to), std::pair(link.to, link.from)}) {
      for (const int f : link.functions.value_or(network.nodes[from].functions))
        add(from, to, network.functions[f], link.cost);
      if (link.directed) break;
    }
  }
  // A node accepts what its lines take. A loop that passes a protocol on adds that, and no route.
  for (int v = 0; v < std::ssize(network.nodes); ++v) {
    const std::vector<int> own = accepted(network, network.nodes[v]);
    for (const int protocol : own) {
      if (!taken[v].contains(protocol)) add(v, v, {Kind::convert, {protocol, protocol}}, 1);
    }
    if (taken[v] != std::set(own.begin(), own.end()))
      cannot_hold("table", "a node that forwards a protocol which it does not accept");
  }
  const std::string rule = "==================\n";
  std::string text = fmt::format("{1}{0}{2} {3} {4}\n{0}", rule, table_header(network),
                                 numbers.size(), blocks.size(), network.protocols.size());
  for (std::size_t v = 0; v < numbers.size(); ++v) text += fmt::format("{}\n", v);
  text += rule;
  for (const auto& [ends, lines] : blocks) text += joined(lines, "") + rule;
  return text;
}

std::string mntg_of(const Network& network, const Budget& budget) {
  require_plain_parts(network, "mntg");
  const std::vector<long> numbers = node_numbers(network, budget);
  std::vector<std::string> nodes(numbers.size());
  for (std::size_t v = 0; v < nodes.size(); ++v) {
    std::string& line = nodes[numbers[v]] = fmt::format("{} [ ", numbers[v]);
    for (const int protocol : accepted(network, network.nodes[v]))
      line += fmt::format("{} ", protocol);
    line += "] [ ";
    for (const int index : network.nodes[v].functions) {
      const auto& [kind, protocols, cost] = network.functions[index];
      const char* name = kind == Kind::encapsulate      ? "EC"
                         : kind == Kind::decapsulate    ? "DC"
                         : protocols[0] == protocols[1] ? "RT"
                                                        : "CV";
      line += fmt::format("({} {} {} {}) ", name, protocols[0], protocols[1], text_of(cost));
    }
    line += "]\n";
  }
  std::string text = fmt::format(
      "MULTILAYER NETWORK (nb_of_nodes nb_of_links nb_of_protocols)\n{} {} {}\n\n"
      "NODES (id [protocols] [adaptation_functions])\n{}\nLINKS (source destination cost)\n",
      nodes.size(), network.links.size(), network.protocols.size(), joined(nodes, ""));
  for (const Network::Link& link : network.links) {
    if (link.directed) cannot_hold("mntg", "directed links");
    if (link.functions) cannot_hold("mntg", "functions that belong to a link");
    text += fmt::format("{} {} {}\n", numbers[link.from], numbers[link.to], text_of(link.cost));
  }
  for (const auto& [name, value, type] : network.attributes) {
    if (!name.starts_with("nwalk_")) continue;
    const auto node = std::ranges::find(network.nodes, value, &Network::Node::id);
    const bool is_node =
        (name == "nwalk_from" || name == "nwalk_to") && node != network.nodes.end();
    text +=
        fmt::format("# {} = {}\n", printable(name),
                    is_node ? text_of(numbers[node - network.nodes.begin()]) : printable(value));
  }
  return text;
}

}  // namespace nwalk::routing
