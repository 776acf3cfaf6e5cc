// Graphviz's DOT: statements of nodes, chains of links, defaults and subgraphs.
#include <algorithm>

#include "base/src/standing.hpp"
#include "networks/src/files/builder.hpp"

namespace nwalk::routing {
namespace {

constexpr long max_subgraph_depth = 100;

class DotReader {
 public:
  explicit DotReader(Builder& builder) : builder_(builder), text_(builder.text) { advance(); }

  void run() {
    is_strict_ = accept("strict");
    is_directed_ = accept("digraph");
    if (!is_directed_) expect("graph");
    if (is_name_) name();
    read_body({}, 0);
    if (!is_at_end()) fail_input("{} follows the graph; a file holds one network", found());
  }

 private:
  struct Defaults {
    std::vector<Attribute> node;
    std::vector<Attribute> edge;
  };

  static bool is_in_word(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || (c & 0x80) != 0;
  }

  void skip_blanks() {
    while ((next_ = std::min(text_.find_first_not_of(" \t\n", next_), text_.size())) <
           text_.size()) {
      const std::string_view rest = text_.substr(next_);
      builder_.at = next_;
      if (rest.starts_with("/*")) {
        const std::size_t end = rest.find("*/", 2);
        if (end == std::string_view::npos) fail_input("a comment is never closed");
        next_ += end + 2;
      } else if (rest.starts_with("//") || rest.starts_with('#')) {
        next_ = text_.find('\n', next_);
      } else {
        return;
      }
    }
  }

  /// Reads the next token: a name, or else a keyword or a sign.
  void advance() {
    previous_at_ = builder_.at;
    skip_blanks();
    token_.clear();
    const std::string_view rest = text_.substr(next_);
    is_name_ = rest.starts_with('"') || rest.starts_with('<');
    if (rest.empty()) return;
    if (is_name_) return rest[0] == '"' ? read_quoted() : read_html();
    const bool is_link = rest.starts_with("--") || rest.starts_with("->");
    is_name_ = !is_link && (is_in_word(rest[0]) || rest[0] == '-');
    std::size_t length = is_link ? 2 : 1;
    while (is_name_ && length < rest.size() && is_in_word(rest[length])) ++length;
    token_ = rest.substr(0, length);
    next_ += length;
    about_to_take(8 * static_cast<double>(length), "the network");
    const std::string lower = lower_case(token_);
    for (const char* keyword : {"strict", "graph", "digraph", "subgraph", "node", "edge"}) {
      if (lower == keyword) token_ = lower, is_name_ = false;
    }
  }

  void read_quoted() {
    for (++next_; next_ < text_.size() && text_[next_] != '"'; ++next_) {
      const char after = next_ + 1 < text_.size() ? text_[next_ + 1] : ' ';
      const bool escapes = text_[next_] == '\\' && (after == '"' || after == '\\' || after == '\n');
      if (escapes) ++next_;
      if (!escapes || after != '\n') token_ += text_[next_];
    }
    if (next_++ == text_.size()) fail_input("a string is never closed");
  }

  void read_html() {
    const std::size_t begin = ++next_;
    for (long depth = 1; depth > 0; ++next_) {
      if (next_ == text_.size()) fail_input("a < is never closed");
      depth += text_[next_] == '<' ? 1 : text_[next_] == '>' ? -1 : 0;
    }
    token_ = text_.substr(begin, next_ - begin - 1);
  }

  bool is_at_end() const { return !is_name_ && token_.empty(); }
  bool is_at(std::string_view sign) const { return !is_name_ && token_ == sign; }
  std::string found() const { return is_at_end() ? "the end of the file" : in_quotes(token_); }

  bool accept(std::string_view sign) {
    if (!is_at(sign)) return false;
    advance();
    return true;
  }

  void expect(std::string_view sign) {
    if (!accept(sign)) fail_input("expected {}, not {}", sign, found());
  }

  std::string name() {
    std::string whole;
    do {
      if (!is_name_) fail_input("expected a name, not {}", found());
      whole += token_;
      advance();
    } while (accept("+"));
    return whole;
  }

  /// Those in brackets, after the given ones.
  std::vector<Attribute> read_attributes(std::vector<Attribute> attributes) {
    while (accept("[")) {
      while (!accept("]")) {
        std::string key = name();
        expect("=");
        std::string value = name();
        std::erase_if(attributes, [&](const Attribute& a) { return a.name == key; });
        if (key != "label" || value != "\\N")
          attributes.push_back({std::move(key), std::move(value)});
        require_few(attributes);
        if (!accept(",")) accept(";");
      }
    }
    return attributes;
  }

  /// Runs `describe` with the place on the statement that has just ended.
  template <class Describe>
  void for_the_statement(Describe describe) {
    const std::size_t at = std::exchange(builder_.at, previous_at_);
    describe();
    builder_.at = at;
  }

  /// Returns the nodes in it.
  std::vector<int> read_body(Defaults defaults, long depth) {
    if (depth > max_subgraph_depth)
      fail_limit("the subgraphs are nested past the limit of {}", max_subgraph_depth);
    expect("{");
    std::vector<int> members;
    while (!accept("}")) {
      if (is_at_end()) fail_input("the file ends before the closing }}");
      if (accept("node")) {
        defaults.node = read_attributes(std::move(defaults.node));
      } else if (accept("edge")) {
        defaults.edge = read_attributes(std::move(defaults.edge));
      } else if (accept("graph")) {
        const std::vector<Attribute> own = read_attributes({});
        if (depth == 0) for_the_statement([&] { builder_.describe_graph(own); });
      } else if (!accept(";")) {
        read_statement(defaults, depth, members);
      }
    }
    std::ranges::sort(members);
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
  }

  /// A subgraph, or a list of nodes whose first name may have been read.
  std::vector<int> read_operand(std::optional<std::string> id, const Defaults& defaults,
                                long depth) {
    if (!id && !is_name_ && (is_at("subgraph") || is_at("{"))) {
      if (accept("subgraph") && is_name_) name();
      return read_body(defaults, depth + 1);
    }
    std::vector<int> nodes;
    do {
      const long before = std::ssize(builder_.network.nodes);
      const std::string next = id ? *std::exchange(id, std::nullopt) : name();
      for_the_statement([&] {
        nodes.push_back(builder_.node(next));
        if (nodes.back() == before) builder_.describe_node(nodes.back(), defaults.node);
      });
      while (accept(":")) name();  // a port
    } while (accept(","));
    return nodes;
  }

  void read_statement(const Defaults& defaults, long depth, std::vector<int>& members) {
    std::optional<std::string> first;
    if (is_name_) first = name();
    if (first && accept("=")) {
      const Attribute own{*first, name()};
      if (depth == 0) for_the_statement([&] { builder_.describe_graph({own}); });
      return;
    }
    std::vector<std::vector<int>> chain{read_operand(first, defaults, depth)};
    while (accept(is_directed_ ? "->" : "--")) chain.push_back(read_operand({}, defaults, depth));
    if (is_at("->") || is_at("--"))
      fail_input("{} is not a link of a {}", token_, is_directed_ ? "digraph" : "graph");
    const std::vector<Attribute> attributes =
        read_attributes(chain.size() > 1 ? defaults.edge : std::vector<Attribute>());
    for_the_statement([&] {
      for (std::size_t i = 0; i < chain.size(); ++i) {
        if (depth > 0) members.insert(members.end(), chain[i].begin(), chain[i].end());
        if (i > 0) require_size(0, static_cast<double>(chain[i - 1].size() * chain[i].size()));
        for (const int node : chain[i]) {
          if (chain.size() == 1) builder_.describe_node(node, attributes);
          if (i == 0) continue;
          for (const int from : chain[i - 1]) builder_.describe_link(link(from, node), attributes);
        }
      }
    });
  }

  /// A strict graph has one link between two nodes.
  Network::Link& link(int from, int to) {
    if (is_strict_) {
      const std::pair ends = is_directed_ || from < to ? std::pair(from, to) : std::pair(to, from);
      const auto [known, added] = links_.try_emplace(ends, builder_.network.links.size());
      if (!added) return builder_.network.links[known->second];
    }
    return builder_.link(from, to, is_directed_);
  }

  Builder& builder_;
  std::string_view text_;
  std::size_t next_ = 0;
  std::size_t previous_at_ = 0;
  std::string token_;
  bool is_name_ = false;
  bool is_strict_ = false;
  bool is_directed_ = false;
  std::map<std::pair<int, int>, std::size_t> links_;
};

}  // namespace

void read_dot(Builder& builder) { DotReader(builder).run(); }

}  // namespace nwalk::routing
