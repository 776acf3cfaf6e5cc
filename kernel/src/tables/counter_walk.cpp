#include "kernel/src/tables/counter_walk.hpp"

#include <algorithm>
#include <tuple>

#include "base/src/digraph.hpp"

namespace nwalk {
namespace {

constexpr int dropped = -1;

template <class W>
auto renamed(const std::map<std::pair<int, long>, W>& places, const std::vector<int>& names) {
  typename CounterWalkOf<W>::Places result;
  for (const auto& [place, weight] : places) {
    if (names[place.first] != dropped) add_to(result, {names[place.first], place.second}, weight);
  }
  return result;
}

template <class View>
View renamed_view(const View& view, const std::vector<int>& names) {
  View result{{}, {}, view.counted, view.repeating, view.reflects};
  for (const auto& [to, shifts] : view.moves) {
    if (names[to] == dropped) continue;
    for (const auto& [shift, weight] : shifts) add_to(result.moves[names[to]], shift, weight);
    if (result.moves[names[to]].empty()) result.moves.erase(names[to]);
  }
  for (const auto& places : view.landings) result.landings.push_back(renamed(places, names));
  return result;
}

/// Views with one name must have the same future.
template <class Walk>
void rename(Walk& walk, const std::vector<int>& names) {
  std::vector<typename Walk::View> views(names.empty() ? 0 : std::ranges::max(names) + 1);
  for (int v = 0; v < walk.size(); ++v) {
    if (names[v] == dropped) continue;
    const bool reflects = views[names[v]].reflects;
    views[names[v]] = renamed_view(walk.views[v], names);
    views[names[v]].reflects |= reflects;
  }
  walk.views = std::move(views);
  walk.start = renamed(walk.start, names);
}

/// The views that it moves to or lands on.
template <class View>
std::vector<int> views_after(const View& view) {
  std::vector<int> after;
  after.reserve(view.moves.size());
  for (const auto& move : view.moves) after.push_back(move.first);
  for (const auto& places : view.landings) {
    for (const auto& place : places) after.push_back(place.first.first);
  }
  return after;
}

/// Keeps the landings that a move reaches, and the views between the start and a counted place.
template <class Walk>
void trim(Walk& walk) {
  for (int before = -1; std::exchange(before, walk.size()) != walk.size();) {
    std::vector<long> depths(walk.size());
    for (const auto& view : walk.views) {
      for (const auto& [to, shifts] : view.moves)
        depths[to] = std::max(depths[to], -lowest(shifts));
    }
    Digraph forward(walk.size());
    Digraph backward(walk.size());
    std::vector<int> starts;
    std::vector<int> ends;
    for (int v = 0; v < walk.size(); ++v) {
      auto& view = walk.views[v];
      ensure(std::ssize(view.landings) >= depths[v], "each counter below 0 has its landing");
      view.landings.resize(depths[v]);
      forward[v] = views_after(view);
      for (const int to : forward[v]) backward[to].push_back(v);
      if (!view.counted.empty() || !view.repeating.empty()) ends.push_back(v);
    }
    for (const auto& place : walk.start) starts.push_back(place.first.first);
    const std::vector<char> live = reached_from(starts, forward);
    const std::vector<char> useful = reached_from(ends, backward);
    std::vector<int> names(walk.size(), dropped);
    for (int v = 0, next = 0; v < walk.size(); ++v) {
      if (live[v] != 0 && useful[v] != 0) names[v] = next++;
    }
    rename(walk, names);
  }
}

/// Moore's algorithm: views stay together until their moves, landings or counts tell them apart.
template <class Walk>
void merge(Walk& walk, const Budget& budget) {
  using View = typename Walk::View;
  using Future = std::tuple<decltype(View::moves), decltype(View::landings),
                            decltype(View::counted), decltype(View::repeating)>;
  std::vector<int> names(walk.size());
  for (std::size_t before = 0, classes = 1; classes != before;) {
    std::map<Future, int> known;
    std::vector<int> finer;
    for (const View& view : walk.views) {
      budget.check();
      View seen = renamed_view(view, names);
      while (!seen.landings.empty() && seen.landings.back().empty()) seen.landings.pop_back();
      Future future(std::move(seen.moves), std::move(seen.landings), std::move(seen.counted),
                    std::move(seen.repeating));
      finer.push_back(known.try_emplace(std::move(future), known.size()).first->second);
    }
    names = std::move(finer);
    before = std::exchange(classes, known.size());
  }
  // The lists of one class differ only in empty landings at their ends.
  std::vector<std::size_t> depths(walk.size());
  for (int v = 0; v < walk.size(); ++v) {
    depths[names[v]] = std::max(depths[names[v]], walk.views[v].landings.size());
  }
  for (int v = 0; v < walk.size(); ++v) walk.views[v].landings.resize(depths[names[v]]);
  rename(walk, names);
}

/// Puts each view before those that it moves to, if that can be done.
template <class Walk>
void sort_views(Walk& walk) {
  std::vector<int> waiting(walk.size());
  for (int v = 0; v < walk.size(); ++v) {
    for (const auto& move : walk.views[v].moves) waiting[move.first] += move.first != v ? 1 : 0;
  }
  std::vector<int> order;
  for (int v = 0; v < walk.size(); ++v) {
    if (waiting[v] == 0) order.push_back(v);
  }
  std::vector<int> names(walk.size());
  for (int i = 0; i < std::ssize(order); ++i) {
    names[order[i]] = i;
    for (const auto& move : walk.views[order[i]].moves) {
      if (move.first != order[i] && --waiting[move.first] == 0) order.push_back(move.first);
    }
  }
  walk.has_cycles = order.size() < names.size();
  if (!walk.has_cycles) rename(walk, names);
}

}  // namespace

std::vector<std::vector<int>> blocks_of(const LetterWalk& walk) {
  Digraph graph(walk.size());
  for (int v = 0; v < walk.size(); ++v) {
    for (const auto& move : walk.views[v].moves) graph[v].push_back(move.first);
  }
  return strong_components(graph, ComponentOrder::sources_first);
}

std::vector<CounterWalk> components_of(const CounterWalk& walk) {
  Digraph graph(walk.size());
  for (int v = 0; v < walk.size(); ++v) graph[v] = views_after(walk.views[v]);
  std::vector<CounterWalk> components;
  for (const std::vector<int>& members : strong_components(graph, ComponentOrder::sources_first)) {
    std::vector<int> names(walk.size(), dropped);
    for (int i = 0; i < std::ssize(members); ++i) names[members[i]] = i;
    CounterWalk& own = components.emplace_back();
    own.growth = walk.growth;
    for (const int v : members)
      own.views.emplace_back(renamed_view(walk.views[v], names)).counted.clear();
  }
  return components;
}

CounterWalk reflecting_part(CounterWalk walk) {
  std::vector<int> names(walk.size(), dropped);
  for (int v = 0, next = 0; v < walk.size(); ++v) {
    if (walk.views[v].reflects) names[v] = next++;
    walk.views[v].counted.clear();
  }
  walk.start.clear();
  rename(walk, names);
  return walk;
}

template <class W>
CounterWalkOf<W> simplified(CounterWalkOf<W> walk, const Budget& budget) {
  merge(walk, budget);
  trim(walk);
  merge(walk, budget);
  sort_views(walk);
  return walk;
}

template CounterWalk simplified(CounterWalk, const Budget&);
template LetterWalk simplified(LetterWalk, const Budget&);

}  // namespace nwalk
