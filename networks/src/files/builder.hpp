// What the readers of all formats share: the text, the place in it, and the network so far.
#pragma once

#include <map>
#include <unordered_map>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "networks/src/graphs/network.hpp"

namespace nwalk::routing {

using Attribute = Network::Attribute;

/// A reader keeps `at` on what it is reading, so that an Error gets its line.
class Builder {
 public:
  Builder(std::string_view own_text, const Budget& own_budget)
      : text(own_text), budget(own_budget) {}

  std::string_view text;
  std::size_t at = 0;  ///< npos where there are no lines to speak of.
  const Budget& budget;
  Network network;

  /// Moves to the next line that is not blank, and gives it trimmed. "" at the end.
  std::string_view next_line();

  /// Adds it if it is new.
  int node(std::string_view id);
  /// Refuses a second node with one id.
  int new_node(std::string_view id);
  /// Refuses an id that no node has.
  int known_node(std::string_view id) const;
  Network::Link& link(int from, int to, bool directed);
  int function(std::string_view written);

  /// Each takes what it knows (label, functions, accepts; cost or else weight, functions), and
  /// keeps the rest. Of two attributes with one name, the later holds.
  void describe_node(int node, std::vector<Attribute> attributes);
  void describe_link(Network::Link& link, std::vector<Attribute> attributes);
  void describe_graph(std::vector<Attribute> attributes);

 private:
  std::vector<int> functions(std::string_view list);

  std::size_t next_line_at_ = 0;
  std::unordered_map<std::string, int> nodes_;
  std::map<std::string, int, std::less<>> functions_;
};

/// Refuses more attributes on one item than the limit.
void require_few(const std::vector<Attribute>& attributes);
/// Removes one, and gives its value.
std::optional<std::string> taken(std::vector<Attribute>& attributes, std::string_view name);

/// Whether it is a decimal number as XML, GML and JSON would all read it.
bool is_plain_number(std::string_view text);

void read_graphml(Builder& builder);
void read_gml(Builder& builder);
void read_dot(Builder& builder);
void read_node_link(Builder& builder);
void read_pajek(Builder& builder);
void read_link_table(Builder& builder);
void read_mntg(Builder& builder);
void read_edge_list(Builder& builder);

}  // namespace nwalk::routing
