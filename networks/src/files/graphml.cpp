// GraphML, through Expat. Nothing is loaded, and no entity may refer to another.
#include <expat.h>

#include <algorithm>
#include <exception>
#include <memory>

#include "base/src/standing.hpp"
#include "networks/src/files/builder.hpp"

namespace nwalk::routing {
namespace {

constexpr std::size_t max_xml_depth = 200;
constexpr std::size_t max_defaults = 1000;
constexpr std::size_t max_entity_bytes = 200;

class GraphmlReader {
 public:
  explicit GraphmlReader(Builder& builder) : builder_(builder) {}

  void run() {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), handler<&GraphmlReader::open>,
                          handler<&GraphmlReader::close>);
    XML_SetCharacterDataHandler(parser_.get(), handler<&GraphmlReader::characters>);
    XML_SetEntityDeclHandler(parser_.get(), handler<&GraphmlReader::entity>);
    XML_SetSkippedEntityHandler(parser_.get(), handler<&GraphmlReader::unknown_entity>);
    skipped_ = builder_.text.find('<');
    const std::string_view xml = builder_.text.substr(skipped_);
    const auto status = XML_Parse(parser_.get(), xml.data(), static_cast<int>(xml.size()), 1);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) {
      mark();
      fail_input("broken XML: {}", XML_ErrorString(XML_GetErrorCode(parser_.get())));
    }
    for (const Waiting& edge : waiting_) {
      builder_.at = edge.at;
      builder_.network.links[edge.link].from = builder_.known_node(edge.from);
      builder_.network.links[edge.link].to = builder_.known_node(edge.to);
    }
  }

 private:
  struct Key {
    std::string domain;
    Attribute attribute;
  };
  struct Element {
    std::string name;
    std::size_t at = 0;
    long index = 0;  ///< Of its node or link. For a graph, whether it is directed.
    std::vector<Attribute> attributes{};
  };
  /// An edge may come before its nodes.
  struct Waiting {
    long link = 0;
    std::size_t at = 0;
    std::string from;
    std::string to;
  };

  /// No exception may pass through Expat.
  template <auto member, class... Arguments>
  static void handler(void* data, Arguments... arguments) {
    auto& self = *static_cast<GraphmlReader*>(data);
    if (self.failure_) return;
    try {
      self.mark();
      (self.*member)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void mark() {
    builder_.at = skipped_ + std::max<long>(XML_GetCurrentByteIndex(parser_.get()), 0);
  }

  static std::string_view value_of(const char** pairs, std::string_view name) {
    for (; *pairs != nullptr; pairs += 2) {
      if (name == pairs[0]) return pairs[1];
    }
    return {};
  }

  void open(const char* qualified, const char** pairs) {
    std::string_view name = qualified;
    name.remove_prefix(name.find(':') + 1);
    if (open_.empty() && name != "graphml")
      fail_input("this XML is not GraphML: its root is {}", in_quotes(name));
    if (open_.size() == max_xml_depth)
      fail_limit("the elements are nested past the limit of {}", max_xml_depth);
    const auto required = [&](std::string_view attribute) {
      const std::string_view value = value_of(pairs, attribute);
      if (value.empty()) fail_input("<{}> has no {}", name, attribute);
      return std::string(value);
    };
    Element element{in_data_ > 0 ? "" : std::string(name), builder_.at};
    if (in_data_ > 0) {
      ++in_data_;
      // yEd keeps a node's label in a drawing, of which nothing else is kept.
      is_drawing_ = true;
      if (name == "NodeLabel" && datum_.name != "label") element.name = name;
      if (!element.name.empty()) datum_ = {"label"};
    } else if (name == "key") {
      last_key_ = &(keys_[required("id")] = key_of(pairs));
    } else if (name == "data" || (name == "default" && open_.back().name == "key")) {
      const auto key = name == "data" ? keys_.find(required("key")) : keys_.end();
      datum_ = name == "default"    ? last_key_->attribute
               : key == keys_.end() ? Attribute{required("key")}
                                    : key->second.attribute;
      in_data_ = 1;
      is_drawing_ = false;
    } else if (name == "graph") {
      if (open_.size() == 1 && std::exchange(has_graph_, true))
        fail_input("a second graph begins; a file holds one network");
      element.index = value_of(pairs, "edgedefault") == "directed" ? 1 : 0;
    } else if (name == "node") {
      element.index = builder_.new_node(required("id"));
    } else if (name == "edge") {
      const std::string_view directed = value_of(pairs, "directed");
      element.index = std::ssize(builder_.network.links);
      builder_.link(
          0, 0, directed.empty() ? open_.back().index != 0 : directed == "true" || directed == "1");
      waiting_.push_back({element.index, builder_.at, required("source"), required("target")});
    } else if (name == "hyperedge") {
      fail_input("a hyperedge is not a link");
    }
    for (const Key& key : defaults_) {
      if (key.domain == element.name || key.domain == "all")
        element.attributes.push_back(key.attribute);
    }
    open_.push_back(std::move(element));
  }

  static Key key_of(const char** pairs) {
    using Type = Attribute::Type;
    const std::string_view type = value_of(pairs, "attr.type");
    const std::string_view name = value_of(pairs, "attr.name");
    const std::string_view domain = value_of(pairs, "for");
    return {std::string(domain.empty() ? "all" : domain),
            {std::string(name.empty() ? value_of(pairs, "id") : name), "",
             type == "int" || type == "long"       ? Type::integer
             : type == "float" || type == "double" ? Type::real
             : type == "boolean"                   ? Type::boolean
                                                   : Type::text}};
  }

  void close(const char* /*name*/) {
    Element element = std::move(open_.back());
    open_.pop_back();
    builder_.at = element.at;
    if (in_data_ > 0) {
      if (--in_data_ > 0 || (is_drawing_ && datum_.name != "label")) return;
      if (is_drawing_) datum_.value = std::string(trimmed(datum_.value));
      if (element.name == "data") return open_.back().attributes.push_back(std::move(datum_));
      if (defaults_.size() == max_defaults)
        fail_limit("the keys are past the limit of {} defaults", max_defaults);
      defaults_.push_back({last_key_->domain, std::move(datum_)});
    } else if (element.name == "node") {
      builder_.describe_node(static_cast<int>(element.index), std::move(element.attributes));
    } else if (element.name == "edge") {
      builder_.describe_link(builder_.network.links[element.index], std::move(element.attributes));
    } else if (element.name == "graph" && open_.size() == 1) {
      builder_.describe_graph(std::move(element.attributes));
    }
  }

  void characters(const char* text, int length) {
    about_to_take(length, "the network");
    if (in_data_ > 0 && !open_.back().name.empty()) datum_.value.append(text, length);
  }

  void entity(const char* name, int /*is_parameter*/, const char* value, int length,
              const char* /*base*/, const char* /*system*/, const char* /*public_id*/,
              const char* /*notation*/) {
    if (value == nullptr)
      fail_input("the entity {} is in another file, and none is loaded", in_quotes(name));
    const std::string_view text(value, length);
    if (text.size() > max_entity_bytes || text.find_first_of("&%<") != std::string_view::npos) {
      fail_input("the entity {} is refused: it may only stand for plain text of up to {} bytes",
                 in_quotes(name), max_entity_bytes);
    }
  }

  void unknown_entity(const char* name, int /*is_parameter*/) {
    fail_input("the entity {} is not defined in this file", in_quotes(name));
  }

  Builder& builder_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  std::exception_ptr failure_;
  std::size_t skipped_ = 0;
  std::map<std::string, Key> keys_;
  const Key* last_key_ = nullptr;
  std::vector<Key> defaults_;
  std::vector<Element> open_;
  std::vector<Waiting> waiting_;
  Attribute datum_;
  long in_data_ = 0;  ///< The depth inside <data> or <default>.
  bool is_drawing_ = false;
  bool has_graph_ = false;
};

}  // namespace

void read_graphml(Builder& builder) { GraphmlReader(builder).run(); }

}  // namespace nwalk::routing
