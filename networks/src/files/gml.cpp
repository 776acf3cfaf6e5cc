// GML: pairs of a key and a value, where a value is a number, a string or a list of such pairs.
#include <algorithm>
#include <charconv>

#include "base/src/standing.hpp"
#include "networks/src/files/builder.hpp"

namespace nwalk::routing {
namespace {

/// The character for what stands between & and ;, or 0.
char32_t entity_character(std::string_view name) {
  // The names of U+00A0 to U+00FF.
  static const std::vector<std::string_view> latin = split(
      "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
      "plusmn "
      "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
      "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc "
      "Iuml "
      "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute "
      "THORN "
      "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave "
      "iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute "
      "ucirc uuml yacute thorn yuml",
      " ");
  static const std::map<std::string_view, char32_t> ascii{
      {"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};
  if (const auto found = ascii.find(name); found != ascii.end()) return found->second;
  if (const auto found = std::ranges::find(latin, name); found != latin.end())
    return 0xA0 + (found - latin.begin());
  if (!name.starts_with('#')) return 0;
  const bool hex = name.starts_with("#x") || name.starts_with("#X");
  const char* end = name.data() + name.size();
  unsigned code = 0;
  if (std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr != end) return 0;
  return code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? 0 : code;
}

std::string without_entities(std::string_view text) {
  constexpr std::size_t longest_entity = 10;
  std::string out;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t length = text[i] == '&' ? text.substr(i + 1, longest_entity).find(';') : 0;
    const char32_t c =
        length > longest_entity || length == 0 ? 0 : entity_character(text.substr(i + 1, length));
    if (c == 0) {
      out += text[i];
    } else {
      append_utf8(out, c);
      i += length + 1;
    }
  }
  return out;
}

class GmlReader {
 public:
  explicit GmlReader(Builder& builder) : builder_(builder) {}

  void run() {
    bool has_graph = false;
    for (std::string_view key; !(key = token()).empty();) {
      if (value_after(key) != "[") continue;
      if (key != "graph") {
        skip_list();
      } else if (std::exchange(has_graph, true)) {
        fail_input("a second graph begins; a file holds one network");
      } else {
        read_graph();
      }
    }
  }

 private:
  struct Edge {
    std::size_t at = 0;
    std::vector<Attribute> attributes;
  };

  /// "" at the end. A string keeps its quotes.
  std::string_view token() {
    const std::string_view text = builder_.text;
    while ((next_ = std::min(text.find_first_not_of(" \t\n", next_), text.size())) < text.size() &&
           text[next_] == '#') {
      next_ = text.find('\n', next_);
    }
    if (next_ == text.size()) return {};
    const std::size_t begin = builder_.at = next_;
    if (text[begin] == '"') {
      next_ = text.find('"', begin + 1) + 1;
      if (next_ == 0) fail_input("a string is never closed");
    } else if (text[begin] == '[' || text[begin] == ']') {
      ++next_;
    } else {
      next_ = std::min(text.find_first_of(" \t\n[]\"", begin), text.size());
    }
    about_to_take(8 * static_cast<double>(next_ - begin), "the network");
    return text.substr(begin, next_ - begin);
  }

  std::string_view token_in_list() {
    const std::string_view next = token();
    if (next.empty()) fail_input("the file ends inside a list, before its ]");
    return next;
  }

  std::string_view value_after(std::string_view key) {
    if (!is_letter(key[0]) && key[0] != '_') fail_input("expected a key, not {}", in_quotes(key));
    const std::string_view value = token();
    if (value.empty() || value == "]") fail_input("the key {} has no value", in_quotes(key));
    return value;
  }

  void skip_list() {
    for (long depth = 1; depth > 0;) {
      const std::string_view next = token_in_list();
      depth += next == "[" ? 1 : next == "]" ? -1 : 0;
    }
  }

  /// The numbers and strings of a list. `inner` reads each list in it.
  template <class Inner>
  std::vector<Attribute> read_list(Inner inner) {
    using Type = Attribute::Type;
    std::vector<Attribute> attributes;
    for (std::string_view key; (key = token_in_list()) != "]";) {
      const std::string_view value = value_after(key);
      if (value == "[") {
        inner(key);
        continue;
      }
      Attribute next{std::string(key), std::string(value)};
      if (value[0] == '"') {
        next.value = without_entities(value.substr(1, value.size() - 2));
      } else if (is_plain_number(value)) {
        next.type =
            value.find_first_of(".eE") == std::string_view::npos ? Type::integer : Type::real;
      }
      // networkx writes a list as a repeated key.
      const bool is_list = key == "functions" || key == "accepts";
      if (is_list && next.value == "_networkx_list_start") continue;
      if (is_list && !attributes.empty() && attributes.back().name == key) {
        attributes.back().value += " " + next.value;
      } else {
        attributes.push_back(std::move(next));
      }
    }
    return attributes;
  }

  static std::string need(std::vector<Attribute>& attributes, std::string_view key,
                          std::string_view owner) {
    std::optional<std::string> value = taken(attributes, key);
    if (!value) fail_input("this {} has no {}", owner, key);
    return std::move(*value);
  }

  void read_graph() {
    std::vector<Edge> edges;  // They may come before their nodes, and before `directed`.
    std::vector<Attribute> own = read_list([&](std::string_view key) {
      if (key != "node" && key != "edge") return skip_list();
      const std::size_t at = builder_.at;
      std::vector<Attribute> attributes = read_list([&](std::string_view) { skip_list(); });
      builder_.at = at;
      require_size(0, static_cast<double>(edges.size()));
      if (key == "edge") return edges.push_back({at, std::move(attributes)});
      const int node = builder_.new_node(need(attributes, "id", key));
      builder_.describe_node(node, std::move(attributes));
    });
    const bool directed = taken(own, "directed").value_or("0") != "0";
    taken(own, "multigraph");
    builder_.describe_graph(std::move(own));
    for (auto& [at, attributes] : edges) {
      builder_.at = at;
      const int from = builder_.known_node(need(attributes, "source", "edge"));
      const int to = builder_.known_node(need(attributes, "target", "edge"));
      taken(attributes, "key");
      builder_.describe_link(builder_.link(from, to, directed), std::move(attributes));
    }
  }

  Builder& builder_;
  std::size_t next_ = 0;
};

}  // namespace

void read_gml(Builder& builder) { GmlReader(builder).run(); }

}  // namespace nwalk::routing
