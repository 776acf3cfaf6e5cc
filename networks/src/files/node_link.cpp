// networkx's node-link JSON, which is also how Python hands a graph over.
#include <nlohmann/json.hpp>

#include "base/src/integers.hpp"
#include "networks/src/files/builder.hpp"

namespace nwalk::routing {
namespace {

using Value = nlohmann::json;

std::string scalar_text(const Value& value) {
  return value.is_string() ? value.get<std::string>() : value.dump();
}

/// A list of numbers or strings, such as the id [0, 1] of a node in a grid, or some functions.
bool is_flat_list(const Value& value) {
  return value.is_array() &&
         std::all_of(value.begin(), value.end(), std::mem_fn(&Value::is_primitive));
}

std::vector<Attribute> attributes_of(const Value& object) {
  using Type = Attribute::Type;
  std::vector<Attribute> attributes;
  if (!object.is_object()) fail_input("it is not an object");
  for (const auto& [name, value] : object.items()) {
    if (is_flat_list(value)) {
      attributes.push_back({name, joined(value, " ", scalar_text)});
    } else if (value.is_primitive() && !value.is_null()) {
      attributes.push_back({name, scalar_text(value),
                            value.is_number_integer() ? Type::integer
                            : value.is_number()       ? Type::real
                            : value.is_boolean()      ? Type::boolean
                                                      : Type::text});
    }
  }
  return attributes;
}

/// Calls read(attributes, need) on each item, where need(name) takes a required attribute.
template <class Read>
void read_items(const Value& list, std::string_view kind, Read read) {
  if (!list.is_array()) fail_input("node-link JSON has a list of {}s, and this has none", kind);
  long number = 0;
  for (const Value& item : list) {
    ++number;
    try {
      std::vector<Attribute> attributes = attributes_of(item);
      read(attributes, [&](std::string_view name) {
        std::optional<std::string> value = taken(attributes, name);
        if (!value) fail_input("it has no {}", name);
        return *value;
      });
    } catch (const Error& error) {
      const bool is_node = item.is_object() && item.contains("id") && item["id"].is_primitive();
      throw Error(error.kind(),
                  fmt::format("{} {}: {}", kind,
                              is_node ? in_quotes(scalar_text(item["id"])) : text_of(number),
                              error.what()));
    }
  }
}

}  // namespace

void read_node_link(Builder& builder) {
  constexpr double tree_bytes_per_character = 12;
  builder.budget.require_memory(tree_bytes_per_character * real(builder.text.size()), "the JSON");
  Value root;
  try {
    root = Value::parse(builder.text, nullptr, true, true);
  } catch (const Value::parse_error& error) {
    builder.at = error.byte - 1;
    const std::string_view cause = error.what();
    fail_input("broken JSON{}", printable(cause.substr(cause.find(": "), 150)));
  } catch (const Value::exception&) {
    builder.at = std::string::npos;
    fail_input("a number in the JSON is too large; write it as a string");
  }
  builder.at = std::string::npos;
  if (root["graph"].is_object()) builder.describe_graph(attributes_of(root["graph"]));
  read_items(root["nodes"], "node", [&](auto& attributes, auto need) {
    const int node = builder.new_node(need("id"));
    builder.describe_node(node, std::move(attributes));
  });
  const bool directed = root["directed"] == true;
  if (root.contains("edges") && root.contains("links") && root["edges"] != root["links"])
    fail_input("the lists \"links\" and \"edges\" differ; keep only the one that is meant");
  read_items(root[root.contains("edges") ? "edges" : "links"], "link",
             [&](auto& attributes, auto need) {
               const int from = builder.known_node(need("source"));
               const int to = builder.known_node(need("target"));
               taken(attributes, "key");
               builder.describe_link(builder.link(from, to, directed), std::move(attributes));
             });
}

}  // namespace nwalk::routing
