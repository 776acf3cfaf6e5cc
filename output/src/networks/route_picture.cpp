#include "output/src/networks/route_picture.hpp"

#include <array>
#include <set>

#include "output/src/networks/names.hpp"

namespace nwalk::routing {
namespace {

constexpr long max_hops_drawn = 1000;
/// By the height of the stack. The last is for all that are higher.
constexpr std::array<std::string_view, 4> height_colours{"#1f5fa8", "#d9730d", "#b0245c",
                                                         "#5b2c91"};

/// Graphviz reads entities in a label.
std::string label_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) escaped += c == '&' ? "&amp;" : std::string(1, c);
  return escaped;
}

std::string label_of(const std::vector<std::string>& lines) {
  return dot_string(joined(lines, "\n", label_text));
}

std::string stack_text(const std::vector<std::string>& stack) {
  constexpr std::size_t most_shown = 5;
  if (stack.size() <= most_shown) return "[" + joined(stack, " ") + "]";
  return fmt::format("[{} … {}] ({})", stack.front(), stack.back(), stack.size());
}

std::string hop_style(std::size_t height) {
  const std::string_view colour = height_colours[std::min(height, height_colours.size()) - 1];
  if (height == 1) return fmt::format(R"(color="{0}", fontcolor="{0}", penwidth=2.2)", colour);
  return fmt::format(R"(color="{0}:white:{0}", fontcolor="{0}", penwidth=1.6)", colour);
}

std::string caption_of(const Route& route) {
  if (!route.feasible) return "No feasible route";
  return fmt::format(
      "Cost {}. Each hop shows its number, its function and the stack after it.\n"
      "Double lines are tunnels, coloured by the height of the stack.",
      text_of(route.cost));
}

}  // namespace

std::string dot_of(const Route& route) {
  if (std::ssize(route.hops) > max_hops_drawn)
    fail_limit("the route is past the limit of {} hops for a picture", max_hops_drawn);
  const Network& graph = route.surroundings;
  std::map<std::string_view, int> index;
  for (const Network::Node& node : graph.nodes) index.emplace(node.id, index.size());
  std::set<int> visited;
  std::set<std::pair<int, int>> used;
  std::string hops;
  for (const Route::Hop& hop : route.hops) {
    const int from = index.at(hop.node);
    const int to = index.at(hop.next);
    visited.insert(from);
    used.emplace(std::min(from, to), std::max(from, to));
    hops += fmt::format("  n{} -> n{} [label={}, {}, weight=4];\n", from, to,
                        label_of({fmt::format(" {}: {}  {} ", &hop - route.hops.data() + 1,
                                              hop.function, stack_text(hop.stack))}),
                        hop_style(hop.stack.size()));
  }
  std::string dot = fmt::format(
      "digraph route {{\n  graph [fontname=\"Liberation Sans\", fontsize=11, label={}, "
      "nodesep=0.3, ranksep=0.25, pad=0.15];\n"
      "  node [fontname=\"Liberation Sans\", fontsize=11, shape=box, style=\"rounded,filled\", "
      "height=0.28, width=0.4, margin=\"0.08,0.04\"];\n"
      "  edge [fontname=\"Liberation Sans\", fontsize=10, arrowsize=0.7];\n",
      dot_string(caption_of(route)));
  for (int v = 0; v < std::ssize(graph.nodes); ++v) {
    const Network::Node& node = graph.nodes[v];
    const char* style = node.id == route.from || node.id == route.to
                            ? R"(color="#1f5fa8", fillcolor="#1f5fa8", fontcolor=white)"
                        : visited.contains(v)
                            ? R"(color="#1f5fa8", fillcolor="#e3edf8")"
                            : R"(color="#bbbbbb", fillcolor=white, fontcolor="#777777")";
    dot += fmt::format("  n{} [label={}, {}];\n", v, label_of({shown_name(node)}), style);
  }
  dot += hops;
  for (const Network::Link& link : graph.links) {
    if (used.contains({std::min(link.from, link.to), std::max(link.from, link.to)})) continue;
    dot += fmt::format("  n{} -> n{} [color=\"#bbbbbb\"{}];\n", link.from, link.to,
                       link.directed ? "" : ", dir=none");
  }
  return dot + "}\n";
}

}  // namespace nwalk::routing
