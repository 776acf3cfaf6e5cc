// Networks whose nodes convert, encapsulate and decapsulate protocols; docs/networks.md is the
// guide.
#pragma once

#include <cstdint>
#include <nwalk/budget.hpp>
#include <nwalk/numbers.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nwalk {

/// Nodes, protocols and functions are referred to by their indices.
struct Network {
  /// What a node may do to the stack of a packet that it forwards.
  struct Function {
    enum class Kind {
      convert,      ///< a>b turns ...a into ...b.
      encapsulate,  ///< a+b turns ...a into ...ab, and a+b+c into ...abc.
      decapsulate,  ///< b-a turns ...ab into ...a, and c-b-a does that to ...abc.
    };

    Kind kind = Kind::convert;
    std::vector<int> protocols{};  ///< In the order in which they are written.
    Rational cost = 0;

    friend bool operator==(const Function&, const Function&) = default;
  };

  /// What a file says beside the network itself, such as a latitude. It is written out again.
  struct Attribute {
    enum class Type { text, integer, real, boolean };

    std::string name{};
    std::string value{};
    Type type = Type::text;
  };

  struct Node {
    std::string id{};
    std::string label{};
    std::vector<int> functions{};
    std::optional<std::vector<int>> accepts{};  ///< Every protocol, if not given.
    std::vector<Attribute> attributes{};
  };

  struct Link {
    int from = 0;
    int to = 0;
    Rational cost = 1;
    bool directed = false;
    /// If given, these stand for the functions of the node that forwards over this link.
    std::optional<std::vector<int>> functions{};
    std::vector<Attribute> attributes{};
  };

  std::vector<std::string> protocols{};
  std::vector<Function> functions{};
  std::vector<Node> nodes{};
  std::vector<Link> links{};
  std::vector<Attribute> attributes{};
  std::string source{};  ///< The file or the family, if read_network() gave it.

  /// The node with this id, or else the only one with this label. An Error has the nearest names,
  /// or the ids that share the label.
  int node_named(std::string_view name) const;

  /// Adds a function such as "ipv4+ipv6", or "a>b:2" with a cost, and its protocols.
  int add_function(std::string_view text);
  /// What add_function() reads.
  std::string function_text(int function) const;
};

struct GraphOptions {
  /// Every link leads only from its first node to its second.
  bool directed = false;
  std::uint64_t seed = 1;  ///< For a random graph.
};

/// From the contents of a file in a format of docs/network-files.md, which they show. An Error
/// names the line and the cause. At most 2,000,000 nodes, 10,000,000 links and 256 protocols.
Network parse_network(std::string_view contents, const GraphOptions& options = {},
                      const Budget& budget = {});

/// From a file of at most 1 GB, or one of "path(N)", "cycle(N)", "grid(M,N)", "erdos-renyi(N,P)"
/// and "barabasi-albert(N,M)".
Network read_network(const std::string& source, const GraphOptions& options = {},
                     const Budget& budget = {});

}  // namespace nwalk
