#include "automaton/src/picture.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "automaton/src/grammar.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

constexpr long max_items_in_a_set = 7;
constexpr long max_steps_on_an_edge = 8;
/// In a larger picture, edges would cross the labels of loops, so those go inside the nodes.
constexpr long max_states_with_drawn_loops = 6;
constexpr std::string_view opening = R"(digraph automaton {
  graph [rankdir=LR, fontname="Times", fontsize=12, nodesep=0.35, ranksep=0.45];
  node [shape=box, style="rounded,filled", fillcolor="white", fontname="Times", fontsize=12];
  edge [fontname="Times", fontsize=11, arrowsize=0.7, color="gray30"];
  start [shape=none, style="", label="", width=0, height=0];
)";
constexpr std::string_view steady_style = R"(, fillcolor="gray92", penwidth=1.6)";

std::string set_label(const std::vector<long>& set) {
  if (set.empty()) return "∅";
  std::string label;
  for (const char c : elements_text(set, "..", max_items_in_a_set, "…")) {
    label += c == '-' ? "−" : std::string(1, c);
  }
  return "{" + label + "}";
}

std::string line(const std::string& text) { return text + "<br align=\"left\"/>"; }

std::string type_label(const Type& type) {
  const auto named = [](char name, const std::vector<long>& set) {
    return line(fmt::format("{} = {}", name, set_label(set)));
  };
  return named('A', type.a) + named('B', type.b) + named('C', type.c);
}

std::string node(long id, const std::string& title, const std::string& body, bool steady) {
  return fmt::format(
      "  {} [label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\"><tr><td><b>{}</b></td>"
      "</tr><tr><td>{}</td></tr></table>>{}];\n",
      id, title, body, steady ? steady_style : "");
}

std::string edge_label(const Automaton& automaton, const std::vector<int>& steps) {
  const long count = std::ssize(steps);
  if (count == automaton.steps.size() && count > max_steps_on_an_edge) {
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
    label += set_label(automaton.steps.steps()[steps[k]].jumps);
  }
  return shown < count ? fmt::format("{},<br/>and {} more", label, count - shown) : label;
}

std::string every_state(const Automaton& automaton) {
  std::string dot = "  start -> 1;\n";
  for (int i = 0; i < automaton.size(); ++i) {
    std::map<int, std::vector<int>> edges;
    for (int s = 0; s < automaton.steps.size(); ++s) edges[automaton.next(i, s)].push_back(s);
    std::string body = type_label(automaton.types[i]);
    if (automaton.size() > max_states_with_drawn_loops && edges.contains(i)) {
      body += R"(</td></tr><tr><td><font point-size="10">loops:<br/>)" +
              edge_label(automaton, edges.extract(i).mapped()) + "</font>";
    }
    dot += node(i + 1, text_of(i + 1L), body, i + 1 == automaton.size());
    for (const auto& [j, steps] : edges) {
      dot += fmt::format("  {} -> {} [label=<{}>];\n", i + 1, j + 1, edge_label(automaton, steps));
    }
  }
  return dot;
}

/// One node for the finite sets, one for each period, and one for the steady type.
std::string summary(const Automaton& automaton) {
  constexpr long max_periods = 6;
  constexpr long finite = 0;
  constexpr long other_periods = -1;
  constexpr long steady = -2;
  std::set<long> periods;
  for (const Type& type : automaton.types) {
    if (!type.b.empty()) periods.insert(type.b.back() + 1);
  }
  const long last_named =
      std::ssize(periods) > max_periods + 1 ? *std::next(periods.begin(), max_periods - 1) : -1;
  std::vector<long> group;
  std::map<long, long> sizes;
  for (const Type& type : automaton.types) {
    const long period = type.b.empty() ? finite : type.b.back() + 1;
    group.push_back(last_named >= 0 && period > last_named ? other_periods : period);
  }
  group.back() = steady;
  std::set<std::pair<long, long>> edges;
  for (int i = 0; i < automaton.size(); ++i) {
    ++sizes[group[i]];
    for (int s = 0; s < automaton.steps.size(); ++s) {
      const long to = group[automaton.next(i, s)];
      if (to != group[i]) edges.emplace(group[i], to);
    }
  }
  std::string dot = fmt::format(
      "  label=\"\\nSummary of {} on {}, grouped by the period max B + 1.\\nAn arrow means that "
      "some transition joins the two groups.\";\n  start -> {};\n",
      counted(automaton.size(), "state"), counted(automaton.steps.size(), "N-step"), group[0]);
  for (const auto& [key, size] : sizes) {
    if (key == steady) {
      dot += node(key, "steady type", type_label(automaton.types.back()), true);
    } else {
      const std::string title = key == finite          ? "finite sets"
                                : key == other_periods ? "longer periods"
                                                       : fmt::format("period {}", key);
      dot += node(key, title, counted(size, "state"), false);
    }
  }
  for (const auto& [from, to] : edges) dot += fmt::format("  {} -> {};\n", from, to);
  return dot;
}

}  // namespace

std::string dot_of(const Automaton& automaton, long max_drawn) {
  const bool summarize = automaton.size() > max_drawn;
  return std::string(opening) + (summarize ? summary(automaton) : every_state(automaton)) + "}\n";
}

}  // namespace nwalk
