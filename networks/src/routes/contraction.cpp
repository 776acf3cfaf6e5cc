#include "networks/src/routes/contraction.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/src/standing.hpp"

namespace nwalk::routing {
namespace {

/// The bitsets are made for this many places at a time, so their memory is linear in the places.
constexpr int block_columns = 2048;
/// On fewer places than this, a round is too short to be worth a look at the clock.
constexpr int least_places_to_check = 200;

void unite(Word* into, const Word* from, long words) {
  for (long w = 0; w < words; ++w) into[w] |= from[w];
}

}  // namespace

void Contraction::Edges::index(int places) {
  first.assign(places + 2, 0);
  for (const Edge& edge : list) ++first[edge.from + 2];
  std::partial_sum(first.begin(), first.end(), first.begin());
  to.resize(list.size());
  for (const Edge& edge : list) to[first[edge.from + 1]++] = edge.to;
}

// Tarjan's algorithm, with `path_` for its recursion.
int Contraction::find_components() {
  Edges& edges = level();
  edges.index(places_);
  component_.assign(places_, -1);
  low_.assign(places_, -1);
  marks_.resize(places_);  // The position of each place in `open_`.
  next_edge_.assign(edges.first.begin(), edges.first.end());
  int components = 0;
  const auto enter = [&](int place) {
    marks_[place] = low_[place] = static_cast<int>(open_.size());
    open_.push_back(place);
    path_.push_back(place);
  };
  for (int root = 0; root < places_; ++root) {
    if (low_[root] < 0) enter(root);
    while (!path_.empty()) {
      const int place = path_.back();
      int& edge = next_edge_[place];
      for (; edge < edges.first[place + 1] && low_[edges.to[edge]] >= 0; ++edge) {
        if (component_[edges.to[edge]] < 0)
          low_[place] = std::min(low_[place], low_[edges.to[edge]]);
      }
      if (edge < edges.first[place + 1]) {
        enter(edges.to[edge]);
        continue;
      }
      path_.pop_back();
      if (low_[place] < marks_[place]) continue;
      for (; std::ssize(open_) > marks_[place]; open_.pop_back())
        component_[open_.back()] = components;
      ++components;
    }
  }
  return components;
}

void Contraction::merge(int components) {
  constexpr int entered = 1;
  constexpr int left = 2;
  marks_.assign(components, 0);
  marks_[component_[source_]] = marks_[component_[target_]] = entered | left;
  for (Edges& edges : edges_) {
    for (Edge& edge : edges.list) {
      edge = {component_[edge.from], component_[edge.to]};
      if (edge.from == edge.to) continue;
      marks_[edge.from] |= left;
      marks_[edge.to] |= entered;
    }
  }
  int kept = 0;
  for (int& mark : marks_) mark = mark == (entered | left) ? kept++ : -1;
  low_.assign(kept, 0);
  for (int place = 0; place < places_; ++place) {
    if (const int merged = marks_[component_[place]]; merged >= 0) low_[merged] += sizes_[place];
  }
  sizes_.swap(low_);
  source_ = marks_[component_[source_]];
  target_ = marks_[component_[target_]];
  places_ = kept;
  for (Edges& edges : edges_) {
    auto end = edges.list.begin();
    for (const Edge& edge : edges.list) {
      const Edge moved{marks_[edge.from], marks_[edge.to]};
      if (moved.from >= 0 && moved.to >= 0 && (moved.from != moved.to || &edges != &level()))
        *end++ = moved;
    }
    edges.list.erase(end, edges.list.end());
    edges.index(places_);
    // Each edge once.
    edges.list.clear();
    low_.assign(places_, -1);
    for (int place = 0, begin = 0; place < places_; ++place) {
      for (const int stop = edges.first[place + 1]; begin < stop; ++begin) {
        const int to = edges.to[begin];
        if (std::exchange(low_[to], place) == place) continue;
        edges.to[edges.list.size()] = to;
        edges.list.push_back({place, to});
      }
      edges.first[place + 1] = static_cast<int>(edges.list.size());
    }
  }
}

void Contraction::mark_what_reaches(int goal) {
  marks_.assign(places_, 0);
  marks_[goal] = 1;
  for (int place = goal + 1; place < places_; ++place) {
    for (const int next : level()[place]) marks_[place] |= marks_[next];
  }
}

// All that reach the hub, the largest place, share its exits. Tunnels from each to each would be
// too many, so they go through one new place for each symbol.
void Contraction::add_tunnels_into(int first_column, int symbol, int hub) {
  const long words = words_;
  const auto exits = [&](int place) { return &exits_[place * words]; };
  const auto reach = [&](int place) { return &reach_[place * words]; };
  exits_.assign(places_ * words, 0);
  for (int place = 0; place < places_; ++place) {
    for (const int next : level()[place]) unite(exits(place), exits(next), words);
    for (const int to : pops(symbol)[place]) {
      const long column = to - first_column;
      if (column >= 0 && column < 64 * words) exits(place)[column / 64] |= Word{1} << column % 64;
    }
  }
  const int junction = places_ + symbol;
  for (long w = 0; w < words; ++w) {
    for (Word bits = exits(hub)[w]; bits != 0; bits &= bits - 1)
      hub_exits_.push_back(
          {junction, static_cast<int>(first_column + 64 * w) + std::countr_zero(bits)});
  }
  for (const auto [from, inside] : pushes(symbol).list) {
    Word* known = reach(from);
    if (marks_[inside] != 0) {
      Word fresh = 0;
      for (long w = 0; w < words; ++w) fresh |= exits(hub)[w] & ~known[w];
      if (fresh != 0) level().list.push_back({from, junction});
      unite(known, exits(hub), words);
    }
    // The highest place first, since it reaches the most.
    for (long w = words - 1; w >= 0; --w) {
      while (const Word fresh = exits(inside)[w] & ~known[w]) {
        const int to = static_cast<int>(first_column + 64 * w) + 63 - std::countl_zero(fresh);
        level().list.push_back({from, to});
        unite(known, reach(to), words);
      }
    }
  }
}

bool Contraction::add_tunnels(const Budget& budget) {
  const int hub = static_cast<int>(std::ranges::max_element(sizes_) - sizes_.begin());
  mark_what_reaches(hub);
  const std::size_t edges_before = level().list.size();
  hub_exits_.clear();
  for (int first = 0; first < places_; first += block_columns) {
    const int columns = std::min(block_columns, places_ - first);
    words_ = (columns + 63) / 64;
    about_to_take(16 * real(places_ * words_), "the reachable places");
    reach_.assign(places_ * words_, 0);
    for (int place = first; place < places_; ++place) {
      Word* own = &reach_[place * words_];
      if (place - first < columns) own[(place - first) / 64] = Word{1} << (place - first) % 64;
      for (const int next : level()[place]) unite(own, &reach_[next * words_], words_);
    }
    for (int symbol = 0; symbol < symbols_; ++symbol) {
      if (places_ >= least_places_to_check) budget.check();
      if (!pushes(symbol).list.empty() && !pops(symbol).list.empty())
        add_tunnels_into(first, symbol, hub);
    }
  }
  if (level().list.size() == edges_before) return false;
  level().list.insert(level().list.end(), hub_exits_.begin(), hub_exits_.end());
  places_ += symbols_;
  sizes_.resize(places_);
  return true;
}

bool Contraction::has_route(const Machine& machine, long max_stack, const Budget& budget) {
  symbols_ = machine.protocols;
  places_ = machine.places;
  source_ = Machine::source;
  target_ = Machine::target;
  sizes_.assign(places_, 1);
  about_to_take(8 * real(symbols_ + 4) * real(places_), "the places of the network");
  edges_.resize(1 + 2 * symbols_);
  for (Edges& edges : edges_) edges.list.clear();
  for (const Move& move : machine.moves)
    edges_[move.kind + 2 * move.symbol].list.push_back({move.from, move.to});
  for (long height = 1;; ++height) {
    merge(find_components());
    mark_what_reaches(target_);
    if (marks_[source_] != 0) return true;
    if (height == max_stack || !add_tunnels(budget)) return false;
  }
}

}  // namespace nwalk::routing
