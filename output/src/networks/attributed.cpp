// The formats in which nodes and links have attributes: GraphML, GML, DOT and node-link JSON.
#include <algorithm>
#include <set>

#include "base/src/integers.hpp"
#include "base/src/standing.hpp"
#include "output/src/networks/files.hpp"
#include "output/src/networks/names.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk::routing {
namespace {

using Type = Attribute::Type;
using Attributes = std::vector<Attribute>;

/// A number if it is whole or a short decimal, which other programs read without loss.
Attribute cost_attribute(const Rational& cost) {
  if (cost.get_den() == 1 && cost.get_num().fits_slong_p())
    return {"cost", text_of(cost), Type::integer};
  const std::string decimal = short_decimal_text(cost, 17);
  const bool is_kept = rational_from_decimal(decimal) == cost &&
                       std::abs(log2_of(cost.get_num()) - log2_of(cost.get_den())) < 900 &&
                       rational_from_decimal(Json::parse(decimal).dump()) == cost;
  return is_kept ? Attribute{"cost", decimal, Type::real} : Attribute{"cost", text_of(cost)};
}

/// With a value that is valid for its type in every format, or else as text.
Attribute tidied(Attribute a) {
  const std::string value = a.type == Type::text ? "" : lower_case(trimmed(a.value));
  if (a.type == Type::boolean &&
      (value == "true" || value == "false" || value == "0" || value == "1")) {
    a.value = value == "true" || value == "1" ? "true" : "false";
  } else if (const auto whole = integer_from(value); whole && whole->fits_slong_p()) {
    a.value = text_of(*whole);
  } else if (a.type == Type::real && Json::accept(value) && is_plain_number(value)) {
    a.value = value;
  } else {
    a.type = Type::text;
  }
  return a;
}

/// A network as items with attributes, all links directed or none.
class Attributed {
 public:
  struct Edge {
    int from = 0;
    int to = 0;
    const Network::Link* link = nullptr;
  };

  explicit Attributed(const Network& own_network)
      : network(own_network),
        directed(std::ranges::any_of(network.links, &Network::Link::directed)) {
    std::set<std::pair<int, int>> pairs;
    for (const Network::Link& link : network.links) {
      edges.push_back({link.from, link.to, &link});
      if (directed && !link.directed && link.from != link.to)
        edges.push_back({link.to, link.from, &link});
    }
    for (const auto& [from, to, link] : edges)
      has_repeats |=
          !pairs.insert(directed || from < to ? std::pair(from, to) : std::pair(to, from)).second;
  }

  const Network& network;
  bool directed;
  bool has_repeats = false;
  std::vector<Edge> edges;

  Attributes of_graph() const {
    return with({}, network.attributes, "directed multigraph node edge");
  }

  Attributes of(const Network::Node& node) const {
    Attributes own;
    if (!node.label.empty()) own.push_back({"label", node.label});
    own.push_back({"functions", functions_text(node.functions)});
    const auto name = [&](int protocol) { return network.protocols[protocol]; };
    own.push_back({"accepts", node.accepts                ? joined(*node.accepts, " ", name)
                              : network.protocols.empty() ? "*"
                                                          : joined(network.protocols, " ")});
    return with(std::move(own), node.attributes, "id label functions accepts");
  }

  Attributes of(const Edge& edge) const {
    Attributes own{cost_attribute(edge.link->cost)};
    if (edge.link->functions) own.push_back({"functions", functions_text(*edge.link->functions)});
    return with(std::move(own), edge.link->attributes, "source target key cost functions");
  }

 private:
  std::string functions_text(const std::vector<int>& functions) const {
    return joined(functions, " ", [&](int f) { return network.function_text(f); });
  }

  /// Some names mean something else in one of the formats.
  static Attributes with(Attributes own, const Attributes& others, std::string_view reserved) {
    about_to_take(real(400 * (own.size() + others.size())), "the file");
    for (const Attribute& other : others) {
      if (std::ranges::count(split(reserved, " "), other.name) == 0) own.push_back(tidied(other));
    }
    return own;
  }
};

/// XML has no way to write most control characters.
std::string xml_text(std::string_view text) {
  std::string out;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find_first_of("\t\n\r", begin), text.size());
    out += xml_escaped(printable(text.substr(begin, end - begin)));
    if (end < text.size()) out += fmt::format("&#{};", static_cast<int>(text[end]));
    begin = end + 1;
  }
  return out;
}

/// In ASCII, as GML asks.
std::string gml_string(const std::string& text) {
  std::string out = "\"";
  for (std::size_t i = 0; i < text.size();) {
    char32_t c = static_cast<unsigned char>(text[i++]);
    const int tail = c < 0xC0 ? 0 : c < 0xE0 ? 1 : c < 0xF0 ? 2 : 3;
    if (tail > 0) c &= 0x3F >> tail;
    for (int k = 0; k < tail && i < text.size(); ++k) c = c << 6 | (text[i++] & 0x3F);
    const bool is_plain = c >= ' ' && c < 0x7F && c != '"' && c != '&';
    out += is_plain ? std::string(1, static_cast<char>(c))
                    : fmt::format("&#{};", static_cast<unsigned>(c));
  }
  return out + '"';
}

std::string gml_lines(const Attributes& attributes, std::string_view indent) {
  std::string lines;
  for (const auto& [name, value, type] : attributes) {
    std::string key = name.empty() || !is_letter(name[0]) ? "x" + name : name;
    std::ranges::replace_if(
        key, [](char c) { return !is_letter(c) && !is_digit(c); }, '_');
    std::string text = type == Type::text ? gml_string(value) : value;
    if (type == Type::boolean) text = value == "true" ? "1" : "0";
    if (type == Type::real && value.find('.') == std::string::npos)
      text.insert(std::min(value.find('e'), value.size()), ".0");
    lines += fmt::format("{}{} {}\n", indent, key, text);
  }
  return lines;
}

std::string dot_list(const Attributes& attributes) {
  return "[" +
         joined(attributes, ", ",
                [](const Attribute& a) {
                  const bool is_word = a.name == "label" || a.name == "functions" ||
                                       a.name == "accepts" || a.name == "cost";
                  return (is_word ? a.name : dot_string(a.name)) + "=" + dot_string(a.value);
                }) +
         "]";
}

Json with_attributes(Json object, const Attributes& attributes) {
  for (const auto& [name, value, type] : attributes)
    object[name] = type == Type::text ? Json(value) : Json::parse(value);
  return object;
}

}  // namespace

std::string graphml_of(const Network& network) {
  const Attributed items(network);
  struct Key {
    std::size_t number = 0;
    Type type = Type::text;
  };
  std::map<std::pair<std::string_view, std::string>, Key> keys;
  const auto data = [&](std::string_view domain, const Attributes& attributes) {
    std::string text;
    for (const auto& [name, value, type] : attributes) {
      Key& key = keys.try_emplace({domain, name}, Key{keys.size(), type}).first->second;
      const auto is_number = [](Type t) { return t == Type::integer || t == Type::real; };
      if (key.type != type)
        key.type = is_number(type) && is_number(key.type) ? Type::real : Type::text;
      text += fmt::format("{}<data key=\"d{}\">{}</data>\n", domain == "graph" ? "    " : "      ",
                          key.number, xml_text(value));
    }
    return text;
  };
  std::string body = data("graph", items.of_graph());
  std::vector<std::string> ids;
  for (const Network::Node& node : network.nodes) {
    std::string visible = node.id;
    std::erase_if(visible, [](char c) { return c == '\t' || c == '\n' || c == '\r'; });
    if (printable(visible) != visible)
      fail_input("GraphML cannot hold the control characters of {}; use --format gml",
                 in_quotes(node.id));
    body += fmt::format("    <node id=\"{}\">\n{}    </node>\n",
                        ids.emplace_back(xml_text(node.id)), data("node", items.of(node)));
  }
  for (const Attributed::Edge& edge : items.edges) {
    body += fmt::format("    <edge source=\"{}\" target=\"{}\">\n{}    </edge>\n", ids[edge.from],
                        ids[edge.to], data("edge", items.of(edge)));
  }
  std::string head =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  for (const auto& [place, key] : keys) {
    constexpr std::array type_names{"string", "long", "double", "boolean"};
    head += fmt::format("  <key id=\"d{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n",
                        key.number, place.first, xml_text(place.second),
                        type_names[static_cast<int>(key.type)]);
  }
  return fmt::format("{}  <graph edgedefault=\"{}directed\">\n{}  </graph>\n</graphml>\n", head,
                     items.directed ? "" : "un", body);
}

// networkx names the nodes of GML by their labels, so each gets one of its own.
std::string gml_of(const Network& network) {
  const Attributed items(network);
  std::string text =
      fmt::format("graph [\n  directed {:d}\n{}{}", items.directed,
                  items.has_repeats ? "  multigraph 1\n" : "", gml_lines(items.of_graph(), "  "));
  std::map<std::string, long> uses;
  for (const Network::Node& node : network.nodes) ++uses[node.label.empty() ? node.id : node.label];
  std::vector<std::string> ids;
  for (Network::Node node : network.nodes) {
    const std::optional<Integer> number = integer_from(node.id);
    ids.push_back(number && number->fits_sint_p() && text_of(*number) == node.id
                      ? node.id
                      : gml_string(node.id));
    if (node.label.empty()) node.label = node.id;
    for (bool is_shared = uses[node.label] > 1; is_shared; is_shared = ++uses[node.label] > 1)
      node.label += " (" + node.id + ")";
    text +=
        fmt::format("  node [\n    id {}\n{}  ]\n", ids.back(), gml_lines(items.of(node), "    "));
  }
  for (const Attributed::Edge& edge : items.edges) {
    text += fmt::format("  edge [\n    source {}\n    target {}\n{}  ]\n", ids[edge.from],
                        ids[edge.to], gml_lines(items.of(edge), "    "));
  }
  return text + "]\n";
}

std::string dot_of(const Network& network) {
  const Attributed items(network);
  std::string text = fmt::format("{}graph {{\n  graph {};\n", items.directed ? "di" : "",
                                 dot_list(items.of_graph()));
  for (const Network::Node& node : network.nodes)
    text += fmt::format("  {} {};\n", dot_string(node.id), dot_list(items.of(node)));
  for (const Attributed::Edge& edge : items.edges) {
    text += fmt::format("  {} {} {} {};\n", dot_string(network.nodes[edge.from].id),
                        items.directed ? "->" : "--", dot_string(network.nodes[edge.to].id),
                        dot_list(items.of(edge)));
  }
  return text + "}\n";
}

std::string node_link_of(const Network& network) {
  const Attributed items(network);
  const auto node_text = [&](const Network::Node& node) {
    return with_attributes({{"id", node.id}}, items.of(node)).dump();
  };
  const auto edge_text = [&](const Attributed::Edge& edge) {
    const Json ends{{"source", network.nodes[edge.from].id}, {"target", network.nodes[edge.to].id}};
    return with_attributes(ends, items.of(edge)).dump();
  };
  // networkx looks for "links" before its version 3.6, and for "edges" from then on.
  return fmt::format("{0},\"nodes\":[{1}],\"links\":[{2}],\"edges\":[{2}]}}\n",
                     left_open({{"directed", items.directed},
                                {"multigraph", items.has_repeats},
                                {"graph", with_attributes(Json::object(), items.of_graph())}}),
                     joined(network.nodes, ",", node_text), joined(items.edges, ",", edge_text));
}

}  // namespace nwalk::routing

namespace nwalk {

void write(std::ostream& out, const Network& network, Format format, const Budget& budget) {
  using namespace routing;
  require_format(
      format, "a network",
      {Format::graphml, Format::gml, Format::dot, Format::json, Format::table, Format::mntg});
  const Standing standing(&budget);
  check(network);
  out << (format == Format::graphml ? graphml_of(network)
          : format == Format::gml   ? gml_of(network)
          : format == Format::dot   ? routing::dot_of(network)
          : format == Format::json  ? node_link_of(network)
          : format == Format::table ? link_table_of(network, budget)
                                    : mntg_of(network, budget));
}

}  // namespace nwalk
