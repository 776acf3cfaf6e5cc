#include "automaton/src/picture.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "automaton/src/dot.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

std::string line(const std::string& text) { return text + "<br align=\"left\"/>"; }

std::string type_label(const Type& type) {
  const auto named = [](char name, const std::vector<long>& set) {
    return line(fmt::format("{} = {}", name, set_label(set)));
  };
  return named('A', type.a) + named('B', type.b) + named('C', type.c);
}

std::string every_state(const Automaton& automaton) {
  std::string dot = "  start -> 1;\n";
  for (int i = 0; i < automaton.size(); ++i) {
    std::map<int, std::vector<int>> edges;
    for (int s = 0; s < automaton.steps.size(); ++s) edges[automaton.next(i, s)].push_back(s);
    std::string body = type_label(automaton.types[i]);
    if (automaton.size() > max_states_with_drawn_loops && edges.contains(i)) {
      body += loops_label(automaton.steps, edges.extract(i).mapped());
    }
    dot += dot_node(i + 1, text_of(i + 1L), body, i + 1 == automaton.size());
    for (const auto& [j, steps] : edges) {
      dot += fmt::format("  {} -> {} [label=<{}>];\n", i + 1, j + 1,
                         edge_label(automaton.steps, steps));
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
      dot += dot_node(key, "steady type", type_label(automaton.types.back()), true);
    } else {
      const std::string title = key == finite          ? "finite sets"
                                : key == other_periods ? "longer periods"
                                                       : fmt::format("period {}", key);
      dot += dot_node(key, title, counted(size, "state"), false);
    }
  }
  for (const auto& [from, to] : edges) dot += fmt::format("  {} -> {};\n", from, to);
  return dot;
}

}  // namespace

std::string dot_of(const Automaton& automaton, long max_drawn) {
  const bool summarize = automaton.size() > max_drawn;
  return dot_graph(summarize ? summary(automaton) : every_state(automaton));
}

}  // namespace nwalk
