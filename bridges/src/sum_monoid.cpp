#include "bridges/src/sum_monoid.hpp"

#include <algorithm>
#include <array>

#include "automaton/src/explore.hpp"

namespace nwalk {
namespace {

/// Whether a long run comes before a gap. A shape then has two such runs, and which of its gaps
/// belong to which end can depend on the order of the steps. {0,4} + {0,1,5,7} + {0,2,7,8} is one.
bool has_a_run_before_a_gap(const TypeTable& table, const End& end) {
  long run = 0;
  bool found = false;
  for_each_element(end.gaps, [&](long gap) {
    found = found || gap - run >= table.long_run(end);
    run = gap + 1;
  });
  return found;
}

/// The ends of one side that the families so far lead to.
std::optional<std::vector<int>> find_ends(TypeTable& table, bool on_right, const Budget& budget,
                                          long max_depth) {
  std::vector<int> ends;
  std::vector<char> seen;
  const auto meet = [&](int end) {
    seen.resize(table.end_count());
    if (std::exchange(seen[end], 1) == 0) ends.push_back(end);
  };
  for (int id = 0; id < table.size(); ++id) {
    const TypeTable::State& state = table.state(id);
    if (!state.is_finite()) meet(on_right ? state.right : state.left);
  }
  for (long depth = 0, done = 0; done < std::ssize(ends); ++depth) {
    if (depth > max_depth) return std::nullopt;
    for (const long level_end = std::ssize(ends); done < level_end; ++done) {
      budget.require_states(std::ssize(ends));
      budget.report("ends");
      for (int s = 0; s < table.shape_count(); ++s) meet(table.end_after(ends[done], s, on_right));
    }
  }
  return ends;
}

/// By end: whether some steps lead from it to a run before a gap.
std::vector<char> ambiguous_ends(TypeTable& table, bool on_right, const std::vector<int>& ends) {
  std::vector<char> ambiguous(table.end_count());
  for (bool changed = true; std::exchange(changed, false);) {
    for (const int end : ends) {
      if (ambiguous[end] != 0) continue;
      bool found = has_a_run_before_a_gap(table, table.end(end));
      for (int s = 0; s < table.shape_count() && !found; ++s)
        found = ambiguous[table.end_after(end, s, on_right)] != 0;
      ambiguous[end] = found ? 1 : 0;
      changed = changed || found;
    }
  }
  return ambiguous;
}

}  // namespace

// A shape with an ambiguous end stays finite. That ends, since an end with a loop of two or more
// jumps has no run before a gap: the loop would continue the run forever.
bool find_elements(TypeTable& table, const Budget& budget, long max_depth) {
  while (find_finite_states(table, budget, max_depth)) {
    std::array<std::vector<char>, 2> ambiguous;
    for (const bool on_right : {false, true}) {
      const auto ends = find_ends(table, on_right, budget, max_depth);
      if (!ends) return false;
      ambiguous.at(on_right ? 1 : 0) = ambiguous_ends(table, on_right, *ends);
    }
    const auto is_ambiguous = [&](const TypeTable::State& family) {
      return ambiguous[0][family.left] != 0 || ambiguous[1][family.right] != 0;
    };
    if (!table.keep_finite(is_ambiguous)) return true;
  }
  return false;
}

SumMonoid::SumMonoid(TypeTable& table, const ReducedSteps& steps, bool on_right,
                     const Budget& budget)
    : table_(table),
      on_right_(on_right),
      budget_(budget),
      first_end_(table.size()),
      total_weight_(steps.total),
      weights_(table.shape_count()),
      bottoms_{table.start()},
      loop_counts_(id_bound(), -1),
      depths_(id_bound(), -1),
      moves_(id_bound()) {
  for (long s = 0; s < steps.size(); ++s) {
    const long position = on_right ? -steps.jumps[s].back() : steps.jumps[s].front();
    weights_[table.steps().shape_of[s]][position] += steps.weights[s];
  }
  while (layers_.size() < bottoms_.size()) add_layer(bottoms_[layers_.size()]);
}

int SumMonoid::next(int element, int shape) const {
  if (element >= first_end_)
    return first_end_ + table_.end_after(element - first_end_, shape, on_right_);
  const int id = table_.next(element, shape);
  const TypeTable::State& state = table_.state(id);
  return state.is_finite() ? id : first_end_ + (on_right_ ? state.right : state.left);
}

int SumMonoid::saturated(int element, int shape) const {
  for (int after = next(element, shape); after != element; after = next(element, shape))
    element = after;
  return element;
}

int SumMonoid::loop_count(int element) {
  int& count = loop_counts_[element];
  if (count < 0) {
    count = 0;
    for (int s = 0; s < shape_count(); ++s) count += next(element, s) == element ? 1 : 0;
  }
  return count;
}

void SumMonoid::add_layer(int bottom) {
  Layer layer{.bottom = bottom, .kernel = {}, .is_turned = on_right_ && layers_.empty()};
  std::map<int, int> above;  // from the bottom of a layer to a shape that leads there
  for (int s = 0; s < shape_count(); ++s) {
    if (next(bottom, s) != bottom) {
      above.emplace(saturated(bottom, s), s);
      continue;
    }
    for (const auto& [position, weight] : weights_[s]) layer.kernel[position] += weight;
  }
  for (const auto& entry : above) {
    const auto lies_between = [&](const auto& other) {
      return other != entry && next(entry.first, other.second) == entry.first;
    };
    if (std::ranges::any_of(above, lies_between)) continue;
    layer.exits.push_back(entry.second);
    if (std::ranges::count(bottoms_, entry.first) == 0) bottoms_.push_back(entry.first);
  }
  layer.depth = measure(bottom, layer);
  layers_.push_back(std::move(layer));
}

// A step keeps every loop, so it stays in the layer exactly when it keeps their number.
long SumMonoid::measure(int bottom, Layer& layer) {
  const int loops = loop_count(bottom);
  const std::vector<int> order = triangular_order(bottom, [&](int element) {
    if (std::exchange(depths_[element], 0) < 0) {
      budget_.check();
      for (int s = 0; s < shape_count(); ++s) {
        const int to = next(element, s);
        if (to != element && loop_count(to) == loops) moves_[element].emplace_back(s, to);
      }
    }
    std::vector<int> targets;
    for (const auto& move : moves_[element]) targets.push_back(move.second);
    return targets;
  });
  long depth = 0;
  for (const int element : order) {
    depth = std::max<long>(depth, depths_[element]);
    for (const auto& [s, to] : moves_[element]) {
      depths_[to] = std::max(depths_[to], depths_[element] + 1);
      layer.moves += std::ssize(weights_[s]);
    }
  }
  element_count_ += std::ssize(order);
  return depth;
}

}  // namespace nwalk
