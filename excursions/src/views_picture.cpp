#include "excursions/src/views_picture.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <set>

#include "automaton/src/dot.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

constexpr std::string_view legend =
    R"(Solid: a step. Dashed: a cut at 0. Dotted: a correction, which takes back a left view.)";

/// Between two nodes, with the sign of the result.
using CutEdges = std::set<std::tuple<long, long, int>>;

std::string drawn_cuts(const CutEdges& edges) {
  std::string dot;
  for (const auto& [from, to, sign] : edges) {
    dot += fmt::format("  {} -> {} [{}];\n", from, to,
                       sign > 0 ? R"(style=dashed, color="#1f5fa8", constraint=false)"
                                : R"(style=dotted, penwidth=1.6, color="#c4541a")");
  }
  return dot;
}

std::string every_view(const Views& views) {
  std::string dot = fmt::format("  label=\"\\n{}\";\n", legend);
  for (const Placed& first : views.start) dot += fmt::format("  start -> {};\n", first.view + 1);
  CutEdges cuts;
  for (int i = 0; i < views.size(); ++i) {
    const View& view = views.views[i];
    std::string body = "{" + distances_text(view, "…") + "}";
    for (const auto& [targets, steps] : steps_by_target(view)) {
      for (const int to : targets) {
        if (to == i) {
          body += loops_label(views.steps, steps);
        } else {
          dot += fmt::format("  {} -> {} [label=<{}>];\n", i + 1, to + 1,
                             edge_label(views.steps, steps));
        }
      }
    }
    dot += dot_node(i + 1, fmt::format("{}: {}", i + 1, to_string(view.kind)), body,
                    view.kind == View::Kind::right);
    for (const View::Cut& cut : view.cuts) {
      for (const Placed& to : cut.result) {
        if (to.view != i) cuts.emplace(i + 1, to.view + 1, to.sign);
      }
    }
  }
  return dot + drawn_cuts(cuts);
}

std::string by_kind(const Views& views) {
  const auto kind = [&](const Placed& p) { return static_cast<long>(views.views[p.view].kind); };
  std::map<long, long> sizes;
  std::set<std::pair<long, long>> steps;
  CutEdges cuts;
  for (int i = 0; i < views.size(); ++i) {
    const long own = kind({i});
    ++sizes[own];
    for (const auto& targets : views.views[i].next) {
      for (const Placed& to : targets) steps.emplace(own, kind(to));
    }
    for (const View::Cut& cut : views.views[i].cuts) {
      for (const Placed& to : cut.result) {
        if (kind(to) != own) cuts.emplace(own, kind(to), to.sign);
      }
    }
  }
  std::string dot =
      fmt::format("  label=\"\\nSummary of {} on {}, grouped by kind.\\n{}\";\n",
                  counted(views.size(), "view"), counted(views.steps.size(), "N-step"), legend);
  for (const Placed& first : views.start) dot += fmt::format("  start -> {};\n", kind(first));
  for (const auto& [own, size] : sizes) {
    const auto each = static_cast<View::Kind>(own);
    dot += dot_node(own, to_string(each), counted(size, "view"), each == View::Kind::right);
  }
  for (const auto& [from, to] : steps) {
    if (from != to) dot += fmt::format("  {} -> {};\n", from, to);
  }
  return dot + drawn_cuts(cuts);
}

}  // namespace

std::string to_string(View::Kind kind) {
  return std::array{"narrow", "right", "left"}.at(static_cast<int>(kind));
}

std::string distances_text(const View& view, std::string_view ellipsis) {
  std::vector<long> shown = view.points;
  for (long turn = 0; turn < (view.repeating.size() == 1 ? 3 : 2); ++turn) {
    for (const long first : view.repeating) shown.push_back(first + turn * view.period);
  }
  return joined(shown, ",") + (view.period == 0 ? "" : "," + std::string(ellipsis));
}

std::vector<std::pair<std::vector<int>, std::vector<int>>> steps_by_target(const View& view) {
  std::map<std::vector<int>, std::vector<int>> groups;
  for (int s = 0; s < std::ssize(view.next); ++s) {
    std::vector<int> targets;
    for (const Placed& to : view.next[s]) targets.push_back(to.view);
    groups[targets].push_back(s);
  }
  return {groups.begin(), groups.end()};
}

std::string dot_of(const Views& views, long max_drawn) {
  return dot_graph(views.size() > max_drawn ? by_kind(views) : every_view(views));
}

}  // namespace nwalk
