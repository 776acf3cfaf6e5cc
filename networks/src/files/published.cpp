// The two formats of Mouhoub's programs: the link tables of Multilayer-Routing-Algorithms, and the
// files of the generator MNTG.
#include <algorithm>

#include "base/src/integers.hpp"
#include "networks/src/files/builder.hpp"

namespace nwalk::routing {
namespace {

struct Sizes {
  long nodes = 0;
  long links = 0;
  long protocols = 0;
};

Sizes sizes_in(std::string_view line) {
  std::vector<double> sizes;
  for (const std::string_view word : split(line, " \t")) {
    const std::optional<Integer> size = integer_from(word);
    sizes.push_back(size && bit_length(*size) < 60 ? size->get_d() : size ? 1e18 : -1);
  }
  if (sizes.size() != 3 || std::ranges::min(sizes) < 0)
    fail_input("expected the numbers of nodes, links and protocols, not {}", in_quotes(line));
  require_size(sizes[0], sizes[1] / 2);
  if (sizes[2] > max_protocols)
    fail_limit("the network is past the limit of {} protocols", max_protocols);
  return {static_cast<long>(sizes[0]), static_cast<long>(sizes[1]), static_cast<long>(sizes[2])};
}

/// A file that was cut short must not pass for a smaller network.
void require_count(long announced, long found, std::string_view noun) {
  if (found < announced)
    fail_input("the file announces {}, but has {}", counted(announced, noun), found);
}

/// Keeps a line `name = value` or `# name = value` of nwalk's record.
void read_record(Builder& builder, std::string_view line) {
  line = trimmed(line.substr(line.starts_with('#') ? 1 : 0));
  const std::size_t sign = line.find(" = ");
  if (!line.starts_with("nwalk_") || sign == std::string_view::npos) return;
  builder.describe_graph({{std::string(line.substr(0, sign)), std::string(line.substr(sign + 3))}});
}

class LinkTableReader {
 public:
  explicit LinkTableReader(Builder& builder) : builder_(builder) {}

  /// Between rules of =, the parts are a free header, the sizes, the nodes, and each link's lines.
  void run() {
    long rules = 0;
    for (std::string_view line; !(line = builder_.next_line()).empty();) {
      if (line.starts_with("==")) {
        ++rules;
      } else if (line[0] == '(' && (rules > 0 || line.find("->") != std::string_view::npos)) {
        read_line(line);
      } else if (line[0] == '#' || (rules == 0 && links_.empty())) {
        read_record(builder_, line);
      } else if (rules == 1 && links_.empty()) {
        sizes_ = sizes_in(line);
      } else if (rules == 2 && links_.empty() && split(line, " \t").size() == 1) {
        builder_.new_node(line);
      } else {
        refuse(line);
      }
    }
    Network& network = builder_.network;
    if (sizes_) {
      require_count(sizes_->nodes, std::ssize(network.nodes), "node");
      require_count(sizes_->links, std::ssize(network.links), "link");
    }
    for (Network::Node& node : network.nodes) {
      if (!node.accepts) node.accepts.emplace();
    }
    // A loop that only passes protocols on is there to say that its node accepts them.
    std::erase_if(network.links, [&](const Network::Link& link) {
      return link.from == link.to && std::ranges::all_of(*link.functions, [&](int index) {
               const Network::Function& f = network.functions[index];
               return f.kind == Kind::convert && f.protocols[0] == f.protocols[1];
             });
    });
  }

 private:
  [[noreturn]] static void refuse(std::string_view line) {
    fail_input("expected (u -> v) kind x y cost, with the kind 0, 1 or 2, not {}", in_quotes(line));
  }

  void read_line(std::string_view line) {
    const auto words = split(line, " \t()");
    if (words.size() != 7 || words[1] != "->") refuse(line);
    const std::string_view kind = words[3];
    if (kind != "0" && kind != "1" && kind != "2") refuse(line);
    const auto node = [&](auto id) { return sizes_ ? builder_.known_node(id) : builder_.node(id); };
    const int from = node(words[0]);
    const int to = node(words[2]);
    const int taken = protocol_named(builder_.network, words[4]);
    protocol_named(builder_.network, words[5]);
    std::optional<std::vector<int>>& accepts = builder_.network.nodes[from].accepts;
    if (!accepts) accepts.emplace();
    if (std::ranges::count(*accepts, taken) == 0) accepts->push_back(taken);
    // The lines of a link with one cost are one Link, and the cost is that link's.
    const auto [known, added] =
        links_.try_emplace({from, to, words[6]}, builder_.network.links.size());
    if (added) {
      Network::Link& link = builder_.link(from, to, true);
      link.cost = cost_from(words[6]);
      link.functions.emplace();
    }
    builder_.network.links[known->second].functions->push_back(
        builder_.function(fmt::format("{}{}{}", words[4], ">+-"[kind[0] - '0'], words[5])));
  }

  Builder& builder_;
  std::optional<Sizes> sizes_;
  std::map<std::tuple<int, int, std::string_view>, std::size_t> links_;
};

/// id [ protocols ] [ (KIND x y cost) ... ]
void read_mntg_node(Builder& builder, std::string_view line) {
  const std::size_t first = line.find('[');
  const std::size_t second = line.rfind('[');
  if (first == second || std::ranges::count(line, ']') != 2 || !line.ends_with(']'))
    fail_input("expected id [ protocols ] [ functions ], not {}", in_quotes(line));
  Network::Node& node = builder.network.nodes[builder.new_node(trimmed(line.substr(0, first)))];
  node.accepts.emplace();
  for (const std::string_view name : split(line.substr(first, second - first), " \t[]"))
    node.accepts->push_back(protocol_named(builder.network, name));
  for (const std::string_view written : split(line.substr(second), "[]()")) {
    const auto words = split(written, " \t");
    if (words.empty()) continue;
    const std::string_view kind = words[0];
    const char sign = kind == "RT" || kind == "CV" ? '>'
                      : kind == "EC"               ? '+'
                      : kind == "DC"               ? '-'
                                                   : ' ';
    if (words.size() != 4 || sign == ' ')
      fail_input("expected RT, CV, EC or DC, two protocols and a cost, not {}", in_quotes(written));
    node.functions.push_back(
        builder.function(fmt::format("{}{}{}:{}", words[1], sign, words[2], words[3])));
  }
}

}  // namespace

void read_link_table(Builder& builder) { LinkTableReader(builder).run(); }

void read_mntg(Builder& builder) {
  std::string section;
  std::optional<Sizes> sizes;
  for (std::string_view line; !(line = builder.next_line()).empty();) {
    const auto words = split(line, " \t");
    if (line[0] == '#') {
      read_record(builder, line);
    } else if (section.empty() || words[0] == "NODES" || words[0] == "LINKS") {
      section = words[0];
    } else if (section == "NODES") {
      read_mntg_node(builder, line);
    } else if (section != "LINKS") {
      sizes = sizes_in(line);
    } else if (words.size() == 3) {
      builder.link(builder.known_node(words[0]), builder.known_node(words[1]), false).cost =
          cost_from(words[2]);
    } else {
      fail_input("expected a link, as two nodes and a cost, not {}", in_quotes(line));
    }
  }
  if (!sizes) fail_input("the numbers of nodes, links and protocols are missing");
  require_count(sizes->nodes, std::ssize(builder.network.nodes), "node");
  require_count(sizes->links, std::ssize(builder.network.links), "link");
}

}  // namespace nwalk::routing
