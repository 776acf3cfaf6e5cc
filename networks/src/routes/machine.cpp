#include "networks/src/routes/machine.hpp"

#include <algorithm>
#include <numeric>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk::routing {

void Machine::add(const Rewrite& rewrite, Itinerary::Leg leg, int from, int to) {
  constexpr long max_moves = 1'000'000'000;
  const std::vector<int>& takes = rewrite.sides[forward];
  const std::vector<int>& leaves = rewrite.sides[backward];
  const long layers = std::ssize(takes) + std::ssize(leaves) - 2;
  if (moves.size() + layers >= moves.capacity()) {
    if (std::ssize(moves) > max_moves) fail_limit("the network is past the limit of 10^9 moves");
    about_to_take(real(3 * sizeof(Move) * moves.size()), "the moves of the network");
  }
  if (layers == 0) return moves.push_back({from, to, Move::level, 0, leg});
  const bool pushes = leaves.size() > 1;
  const auto move = [&](long layer, int next) {
    return Move{from, next, pushes ? Move::push : Move::pop,
                pushes ? leaves[layer] : takes[layers - 1 - layer]};
  };
  if (layers > 1) {
    auto& [start, end] = shared_[leg.function];
    if (std::exchange(start, from) != from) {
      for (long layer = 0; layer + 1 < layers; ++layer, from = places++)
        moves.push_back(move(layer, places));
      end = from;
    }
    from = end;
  }
  moves.emplace_back(move(layers - 1, to)).leg = leg;
}

void Machine::lay_out(const Scene& scene) {
  protocols = scene.protocols;
  places = place(scene.graph.size(), 0);
  about_to_take(64 * real(places), "the places of the network");
  moves.clear();
  shared_.assign(scene.rewrites.size(), {-1, -1});
  for (int node = 0; node < scene.graph.size(); ++node) {
    for_each_leg(scene, node, forward, [&](int next, int function, int link) {
      const Rewrite& rewrite = scene.rewrites[function];
      add(rewrite, {function, link}, place(node, rewrite.sides[forward].back()),
          place(next, rewrite.sides[backward].back()));
    });
  }
}

void Machine::attach(Direction direction, int node, std::span<const int> own_protocols) {
  for (const int protocol : own_protocols) {
    const int own = place(node, protocol);
    moves.push_back(direction == forward ? Move{source, own} : Move{own, target});
  }
}

void Machine::lay_out_region(const Scene& scene, const Trip& trip, Direction end,
                             std::span<const int> nodes) {
  const int count = static_cast<int>(nodes.size());
  const auto index_of = [&](int node) {
    const auto found = std::ranges::lower_bound(nodes, node);
    return found != nodes.end() && *found == node ? static_cast<int>(found - nodes.begin()) : count;
  };
  protocols = scene.protocols;
  const int outside = place(count, 0);
  places = outside + 1;
  moves.clear();
  shared_.assign(scene.rewrites.size(), {-1, -1});
  for (int i = 0; i < count; ++i) {
    for_each_leg(scene, nodes[i], end, [&](int other, int function, int link) {
      const Rewrite& rewrite = scene.rewrites[function];
      const int here = place(i, rewrite.sides[end].back());
      const int there = std::min(place(index_of(other), rewrite.sides[1 - end].back()), outside);
      add(rewrite, {function, link}, end == forward ? here : there, end == forward ? there : here);
    });
  }
  for (int protocol = 0; protocol < protocols; ++protocol) {
    for (const Move::Kind kind : {Move::push, Move::pop})
      moves.push_back({outside, outside, kind, protocol});
  }
  for (const Direction d : {forward, backward}) {
    const int index = index_of(trip.ends[d]);
    if (index < count) attach(d, index, trip.protocols[d]);
    if (index == count || d != end) attach(d, count, std::array{0});
  }
}

void Machine::reverse() {
  const auto turned = [](int place) { return place > target ? place : 1 - place; };
  for (Move& move : moves) {
    move.from = turned(std::exchange(move.to, turned(move.from)));
    if (move.kind != Move::level) move.kind = move.kind == Move::push ? Move::pop : Move::push;
  }
}

MovesByPlace::MovesByPlace(const Machine& machine, Direction direction)
    : first_(machine.places + 1) {
  about_to_take(real(sizeof(Move) * machine.moves.size()), "the moves of the network");
  moves_.resize(machine.moves.size());
  const auto key = direction == forward ? &Move::from : &Move::to;
  for (const Move& move : machine.moves) ++first_[move.*key + 1];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  std::vector<long> next = first_;
  for (const Move& move : machine.moves) moves_[next[move.*key]++] = move;
}

}  // namespace nwalk::routing
