// Tells the format from the contents, and gives each error its line.
#include <algorithm>
#include <filesystem>

#include "base/src/read_file.hpp"
#include "base/src/standing.hpp"
#include "networks/src/files/builder.hpp"

namespace nwalk::routing {
namespace {

constexpr long max_file_megabytes = 1000;

/// From the first character that is neither blank nor in a comment of some format.
std::string_view after_comments(std::string_view text) {
  while (true) {
    text = trimmed(text);
    const bool block = text.starts_with("/*");
    if (!block && !text.starts_with('#') && !text.starts_with('%') && !text.starts_with("//"))
      return text;
    const std::size_t end = text.find(block ? "*/" : "\n");
    if (end == std::string_view::npos) return block ? text : "";
    text.remove_prefix(end + (block ? 2 : 1));
  }
}

/// Whether the word graph stands before a square bracket, at the start of a line or the text.
bool opens_gml(std::string_view start) {
  for (std::size_t at = 0; (at = start.find("graph", at)) != std::string_view::npos; ++at) {
    if (start.substr(0, at).find('{') != std::string_view::npos) return false;
    if (after_comments(start.substr(at + 5)).starts_with('[')) return true;
  }
  return false;
}

/// Whether at most a name and `strict` come with graph or digraph, before a brace.
bool opens_dot(std::string_view start) {
  const std::size_t brace = start.find('{');
  const auto words = split(start.substr(0, brace), " \t\n\"");
  const std::size_t first = !words.empty() && words[0] == "strict" ? 1 : 0;
  return brace != std::string_view::npos && words.size() > first &&
         (words[first] == "graph" || words[first] == "digraph");
}

using Reader = void (*)(Builder&);

Reader reader_for(std::string_view text) {
  constexpr std::size_t examined = 4000;
  const std::string start = lower_case(after_comments(text).substr(0, examined));
  if (start.empty()) fail_input("the file has no network in it");
  if (start.starts_with("<?") || start.starts_with("<!") || start.starts_with("<g"))
    return read_graphml;
  if (start.starts_with('{')) return read_node_link;
  if (start.starts_with("*vertices") || start.starts_with("*network")) return read_pajek;
  if (start.starts_with("multilayer network")) return read_mntg;
  if (opens_gml(start)) return read_gml;
  if (opens_dot(start)) return read_dot;
  const bool has_rule = start.starts_with("====") || start.find("\n====") != std::string::npos;
  const bool has_line = start.starts_with('(') && start.find("->") < start.find(')');
  return has_rule || has_line ? read_link_table : read_edge_list;
}

void refuse_binary(std::string_view contents) {
  for (const std::string_view mark : {"\x1F\x8B", "PK\x03\x04", "BZh91AY",
                                      "\xFD"
                                      "7zXZ"}) {
    if (contents.starts_with(mark)) fail_input("the file is compressed; unpack it first");
  }
}

}  // namespace
}  // namespace nwalk::routing

namespace nwalk {

Network parse_network(std::string_view contents, const GraphOptions& options,
                      const Budget& budget) {
  const Standing standing(&budget);
  routing::refuse_binary(contents);
  const std::string text = decoded_text(contents);
  if (text.find('\0') != std::string::npos) fail_input("the file is not text");
  const routing::Reader read = routing::reader_for(text);
  routing::Builder builder(text, budget);
  try {
    read(builder);
  } catch (const Error& error) {
    if (builder.at == std::string::npos || error.kind() == Error::Kind::cancelled) throw;
    const std::size_t at = std::min(builder.at, text.size() - 1);
    const long line = 1 + std::ranges::count(std::string_view(text).substr(0, at), '\n');
    throw Error(error.kind(), fmt::format("line {}: {}", line, error.what()));
  }
  if (builder.network.nodes.empty()) fail_input("the network has no nodes");
  for (Network::Link& link : builder.network.links) link.directed |= options.directed;
  return std::move(builder.network);
}

Network read_network(const std::string& source, const GraphOptions& options, const Budget& budget) {
  const Standing standing(&budget);
  std::error_code ignored;
  const bool is_file = source == "-" || std::filesystem::exists(source, ignored);
  std::optional<Network> network;
  if (!is_file) network = routing::family(source, options, budget);
  if (!network && !is_file && source.ends_with(')')) {
    fail_input(
        "{} is neither a file nor one of path(N), cycle(N), grid(M,N), erdos-renyi(N,P) and "
        "barabasi-albert(N,M)",
        in_quotes(source));
  }
  if (!network) {
    const std::string contents = read_file(source, routing::max_file_megabytes);
    try {
      network = parse_network(contents, options, budget);
    } catch (const Error& error) {
      throw Error(error.kind(), fmt::format("{}: {}", printable(source), error.what()));
    }
  }
  network->source = source;
  return std::move(*network);
}

}  // namespace nwalk
