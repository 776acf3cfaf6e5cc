#include "automaton/src/explore.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "base/src/fail.hpp"

namespace nwalk {
namespace {

/// By this depth the levels grow at their lasting rate.
constexpr long telling_depth = 32;

bool describes(const TypeTable& table, int family, const Bits& shape) {
  const End& left = table.end(table.state(family).left);
  const End& right = table.end(table.state(family).right);
  const long width = width_of(shape);
  if (left.last_listed() + right.last_listed() > width) return false;
  for (long r = 0; r < left.period(); ++r) {
    if (left.in_periodic_set(r) != right.in_periodic_set(width - r)) return false;
  }
  return shape_between(left, right, width) == shape;
}

/// A family can stand for a finite state if it describes its shape, and after each step its
/// successor can stand for that state's successor. Going from wide shapes to narrow ones finds all
/// such families, among the predecessors under one step of those found before.
void fold(TypeTable& table, const Budget& budget) {
  const auto& shapes = table.steps().shapes;
  std::vector<int> growing;
  for (int s = 0; s < table.shape_count(); ++s) {
    if (shapes[s].size() > 1) growing.push_back(s);
  }
  if (growing.empty()) return;
  const int probe = *std::ranges::min_element(growing, {}, [&](int s) { return shapes[s].size(); });
  std::vector<std::vector<int>> before(table.size());
  std::vector<std::vector<int>> stand_ins(table.size());
  std::vector<int> finite;
  for (int id = 0; id < table.size(); ++id) {
    if (table.state(id).is_finite()) {
      finite.push_back(id);
    } else {
      before[table.next(id, probe)].push_back(id);
      stand_ins[id] = {id};
    }
  }
  std::ranges::stable_sort(finite, std::greater(),
                           [&](int id) { return table.state(id).shape->size(); });
  std::vector<int> replacement(table.size());
  std::iota(replacement.begin(), replacement.end(), 0);
  for (const int id : finite) {
    budget.check();
    for (const int successor : stand_ins[table.next(id, probe)]) {
      for (const int family : before[successor]) {
        const auto follows = [&](int s) {
          const auto& allowed = stand_ins[table.next(id, s)];
          return std::ranges::find(allowed, table.next(family, s)) != allowed.end();
        };
        if (std::ranges::all_of(growing, follows) &&
            describes(table, family, *table.state(id).shape)) {
          stand_ins[id].push_back(family);
        }
      }
    }
    if (!stand_ins[id].empty()) replacement[id] = stand_ins[id].front();
  }
  table.redirect(replacement);
}

/// Copies of one N-step with gcd p stay a finite state until they are p times as wide as the widest
/// N-step. So the automaton is at least that deep, and those states alone take some memory.
long least_depth(const Normalized& steps, long max_depth, const Budget& budget) {
  double depth = 0;
  for (const Offsets& offsets : steps.shapes) {
    if (offsets.size() == 1) continue;
    const double width = real(offsets.back());
    const double copies = real(steps.widest) * real(gcd_of(offsets)) / width;
    if (copies <= real(max_depth))
      budget.require_memory(copies * copies * width / 16, "the automaton");
    depth = std::max(depth, copies);
  }
  return static_cast<long>(depth);
}

bool explore(TypeTable& table, const Budget& budget, long max_depth, bool from_families) {
  const long deepest = least_depth(table.steps(), max_depth, budget);
  if (deepest > max_depth) return false;
  std::vector<double> level_bytes;
  long level_size = 0;
  for (long depth = 0, id = 0; id < table.size(); ++depth) {
    // Once the levels shrink, little is left.
    const long before = std::exchange(level_size, table.size() - id);
    if (depth > max_depth && level_size >= before) return false;
    // If the next levels only kept this one's size, for a part of the way:
    const Bits* widest = table.state(table.size() - 1).shape;
    const double bytes =
        real(table.size() - id) * (widest != nullptr ? real(widest->size()) / 8 : 0);
    // And if they went on growing as they have since half this depth:
    level_bytes.push_back(bytes);
    const double degree = depth < telling_depth || level_bytes[depth / 2] == 0
                              ? 0
                              : std::clamp(std::log2(bytes / level_bytes[depth / 2]), 0.0, 2.0);
    const double grown =
        degree == 0 ? 0 : std::pow(real(deepest) / real(depth), degree) / (degree + 1);
    budget.require_memory(bytes * real(deepest - depth) * std::max(grown, 0.25), "the automaton");
    for (const int end = table.size(); id < end; ++id) {
      if (id % 64 == 0) budget.report("types");
      if (!from_families && !table.state(static_cast<int>(id)).is_finite()) continue;
      for (int s = 0; s < table.shape_count(); ++s) table.next(static_cast<int>(id), s);
    }
  }
  return true;
}

}  // namespace

void complete(TypeTable& table, const Budget& budget) {
  explore(table, budget, std::numeric_limits<long>::max(), true);
  fold(table, budget);
}

bool find_finite_states(TypeTable& table, const Budget& budget, long max_depth) {
  return explore(table, budget, max_depth, false);
}

std::vector<int> triangular_order(int start,
                                  const std::function<std::vector<int>(int)>& successors) {
  std::vector<int> waiting(start + 1);  // the edges into each node from nodes not yet placed
  std::vector<int> order{start};
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const int to : successors(order[i])) {
      if (to >= std::ssize(waiting)) waiting.resize(to + 1);
      if (to != order[i] && waiting[to]++ == 0) order.push_back(to);
    }
    ensure(waiting[start] == 0, "no transition returns to the start");
  }
  const std::size_t reached = order.size();
  order = {start};
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const int to : successors(order[i])) {
      if (to != order[i] && --waiting[to] == 0) order.push_back(to);
    }
  }
  ensure(order.size() == reached, "the automaton has no cycle but its loops");
  return order;
}

std::vector<int> triangular_order(TypeTable& table) {
  return triangular_order(table.start(), [&](int id) {
    std::vector<int> targets(table.shape_count());
    for (int s = 0; s < table.shape_count(); ++s) targets[s] = table.next(id, s);
    return targets;
  });
}

}  // namespace nwalk
