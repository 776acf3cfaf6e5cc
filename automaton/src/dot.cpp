#include "automaton/src/dot.hpp"

#include <fmt/format.h>

#include "automaton/src/grammar.hpp"

namespace nwalk {
namespace {

constexpr long max_items_in_a_set = 7;
constexpr long max_steps_on_an_edge = 8;
constexpr std::string_view opening = R"(digraph automaton {
  graph [rankdir=LR, fontname="Times", fontsize=12, nodesep=0.35, ranksep=0.45];
  node [shape=box, style="rounded,filled", fillcolor="white", fontname="Times", fontsize=12];
  edge [fontname="Times", fontsize=11, arrowsize=0.7, color="gray30"];
  start [shape=none, style="", label="", width=0, height=0];
)";
constexpr std::string_view marked_style = R"(, fillcolor="gray92", penwidth=1.6)";

}  // namespace

std::string dot_graph(const std::string& statements) {
  return std::string(opening) + statements + "}\n";
}

std::string set_label(const std::vector<long>& set) {
  if (set.empty()) return "∅";
  std::string label;
  for (const char c : elements_text(set, "..", max_items_in_a_set, "…")) {
    label += c == '-' ? "−" : std::string(1, c);
  }
  return "{" + label + "}";
}

std::string dot_node(long id, const std::string& title, const std::string& body, bool marked) {
  return fmt::format(
      "  {} [label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\"><tr><td><b>{}</b></td>"
      "</tr><tr><td>{}</td></tr></table>>{}];\n",
      id, title, body, marked ? marked_style : "");
}

std::string edge_label(const StepSet& all, const std::vector<int>& steps) {
  const long count = std::ssize(steps);
  if (count == all.size() && count > max_steps_on_an_edge) {
    return fmt::format("all {} N-steps", count);
  }
  const long shown = count > max_steps_on_an_edge ? 4 : count;
  std::string label;
  std::size_t line_start = 0;
  for (long k = 0; k < shown; ++k) {
    if (k > 0 && label.size() - line_start > 18) {
      label += ",<br/>";
      line_start = label.size();
    } else if (k > 0) {
      label += ", ";
    }
    label += set_label(all.steps()[steps[k]].jumps);
  }
  return shown < count ? fmt::format("{},<br/>and {} more", label, count - shown) : label;
}

std::string loops_label(const StepSet& all, const std::vector<int>& steps) {
  return R"(</td></tr><tr><td><font point-size="10">loops:<br/>)" + edge_label(all, steps) +
         "</font>";
}

}  // namespace nwalk
