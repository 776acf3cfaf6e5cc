#include "networks/src/files/builder.hpp"

#include <algorithm>
#include <set>

#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk::routing {
namespace {

constexpr std::string_view list_separators = " ,;\t\n";

/// Keeps the last of each name.
void settle(std::vector<Attribute>& attributes) {
  require_few(attributes);
  std::set<std::string_view> later;
  std::vector<Attribute*> kept;
  for (auto a = attributes.rbegin(); a != attributes.rend(); ++a) {
    about_to_take(real(sizeof(Attribute) + a->name.size() + a->value.size()), "the network");
    if (later.insert(a->name).second) kept.push_back(&*a);
  }
  std::vector<Attribute> settled;
  settled.reserve(kept.size());
  for (auto a = kept.rbegin(); a != kept.rend(); ++a) settled.push_back(std::move(**a));
  attributes = std::move(settled);
}

void keep(std::vector<Attribute>& kept, const std::vector<Attribute>& more) {
  const bool may_repeat = !kept.empty();
  kept.insert(kept.end(), more.begin(), more.end());
  if (may_repeat) settle(kept);
}

}  // namespace

void require_few(const std::vector<Attribute>& attributes) {
  constexpr std::size_t max_attributes = 1000;
  if (attributes.size() > max_attributes)
    fail_limit("one item is past the limit of {} attributes", max_attributes);
}

std::optional<std::string> taken(std::vector<Attribute>& attributes, std::string_view name) {
  const auto found = std::ranges::find(attributes, name, &Attribute::name);
  if (found == attributes.end()) return std::nullopt;
  std::string value = std::move(found->value);
  attributes.erase(found);
  return value;
}

bool is_plain_number(std::string_view text) {
  const auto skip = [&](std::string_view any) {
    const bool found = !text.empty() && any.find(text[0]) != std::string_view::npos;
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto digits = [&] {
    const std::size_t before = text.size();
    while (skip("0123456789")) {
    }
    return text.size() < before;
  };
  skip("+-");
  const bool whole = digits();
  if (!(skip(".") && digits()) && !whole) return false;
  if (!skip("eE")) return text.empty();
  skip("+-");
  return digits() && text.empty();
}

std::string_view Builder::next_line() {
  while (next_line_at_ < text.size()) {
    const std::size_t begin = next_line_at_;
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    next_line_at_ = end + 1;
    about_to_take(real(end - begin + 1), "the network");
    if (const std::string_view line = trimmed(text.substr(begin, end - begin)); !line.empty()) {
      at = begin;
      return line;
    }
  }
  return {};
}

int Builder::node(std::string_view id) {
  const auto [found, added] = nodes_.try_emplace(std::string(id), nodes_.size());
  if (added) {
    if (id.empty()) fail_input("a node has an empty name");
    require_size(real(nodes_.size()), 0);
    about_to_take(real(2 * (sizeof(Network::Node) + id.size())), "the network");
    network.nodes.push_back({found->first});
  }
  return found->second;
}

int Builder::new_node(std::string_view id) {
  const long before = std::ssize(network.nodes);
  const int index = node(id);
  if (index < before) fail_input("a second node has the id {}", in_quotes(id));
  return index;
}

int Builder::known_node(std::string_view id) const {
  const auto found = nodes_.find(std::string(id));
  if (found == nodes_.end()) fail_input("{} is not one of the nodes", in_quotes(id));
  return found->second;
}

Network::Link& Builder::link(int from, int to, bool directed) {
  std::vector<Network::Link>& links = network.links;
  require_size(0, real(links.size() + 1));
  // When the list grows, it copies the costs, and GMP cannot survive a lack of memory.
  about_to_take(
      real(3 * sizeof(Network::Link) * (links.size() == links.capacity() ? links.size() : 1)),
      "the network");
  return links.emplace_back(Network::Link{from, to, 1, directed});
}

int Builder::function(std::string_view written) {
  if (const auto known = functions_.find(written); known != functions_.end()) return known->second;
  about_to_take(real(4 * sizeof(Network::Function)), "the network");
  network.functions.push_back(function_from(network, written));
  return functions_.emplace(written, functions_.size()).first->second;
}

std::vector<int> Builder::functions(std::string_view list) {
  std::vector<int> all;
  for (const std::string_view written : split(list, list_separators))
    all.push_back(function(written));
  return all;
}

void Builder::describe_node(int node, std::vector<Attribute> attributes) {
  settle(attributes);
  Network::Node& described = network.nodes[node];
  if (auto label = taken(attributes, "label")) described.label = std::move(*label);
  if (const auto list = taken(attributes, "functions")) described.functions = functions(*list);
  if (const auto list = taken(attributes, "accepts")) {
    described.accepts.reset();
    if (trimmed(*list) != "*") {
      described.accepts.emplace();
      for (const std::string_view name : split(*list, list_separators))
        described.accepts->push_back(protocol_named(network, name));
    }
  }
  const auto name = std::ranges::find(attributes, "name", &Attribute::name);
  if (described.label.empty() && name != attributes.end()) described.label = name->value;
  keep(described.attributes, attributes);
}

void Builder::describe_link(Network::Link& link, std::vector<Attribute> attributes) {
  if (attributes.empty()) return;
  settle(attributes);
  std::optional<std::string> cost = taken(attributes, "cost");
  if (!cost) cost = taken(attributes, "weight");
  if (cost) link.cost = cost_from(*cost);
  if (const auto list = taken(attributes, "functions"); list && trimmed(*list) != "*")
    link.functions = functions(*list);
  keep(link.attributes, attributes);
}

void Builder::describe_graph(std::vector<Attribute> attributes) {
  settle(attributes);
  const auto format = std::ranges::find(attributes, "nwalk_format", &Attribute::name);
  if (format != attributes.end() && integer_from(trimmed(format->value)) > file_format) {
    fail_input("this file has nwalk's format {}, and this release reads up to {}; update nwalk",
               trimmed(format->value), file_format);
  }
  keep(network.attributes, attributes);
}

}  // namespace nwalk::routing
