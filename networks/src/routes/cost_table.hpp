// The costs between all places of a machine.
//
// A path with matched pushes and pops is empty, or starts with a level move or a tunnel from p to
// some r. So the row of p is the least of those costs plus the rows of their r, and rows are
// lowered in this way until none changes. Lowering a row is one vector loop, and a tunnel is used
// only if nothing cheaper already leads to its r, which spares nearly all of them.
#pragma once

#include <algorithm>

#include "base/src/parallel.hpp"
#include "networks/src/routes/machine.hpp"
#include "networks/src/routes/prices.hpp"

namespace nwalk::routing {

/// row = min(row, cost + other). Returns whether that changed it.
template <class Cost>
[[gnu::always_inline]] inline bool lower_plainly(Cost* row, const Cost& cost, const Cost* other,
                                                 long size) {
  int changed = 0;
  Cost sum = 0;
  for (long q = 0; q < size; ++q) {
    sum = cost + other[q];
    changed |= sum < row[q] ? 1 : 0;
    row[q] = std::min(row[q], sum);
  }
  return changed != 0;
}

template <class Cost>
bool lower(Cost* row, const Cost& cost, const Cost* other, long size) {
  return lower_plainly(row, cost, other, size);
}
/// The same loop, compiled for each vector instruction set.
bool lower(int* row, int cost, const int* other, long size);

template <class Cost>
class CostTable {
 public:
  /// `infinity` stands for no route. Throws Overflow if a cost comes near it.
  CostTable(const Machine& machine, const Prices<Cost>& prices, long max_stack,
            const Cost& infinity, const Budget& budget)
      : infinity_(infinity), budget_(budget), index_(machine.places, -1) {
    sort_the_moves(machine, prices);
    const double entry_bytes = sizeof(Cost) + (std::is_same_v<Cost, Integer> ? 48 : 0);
    budget.require_memory((max_stack == no_bound ? 1 : 2) * entry_bytes * real(size_) * real(size_),
                          "the costs of all pairs");
    costs_.assign(size_ * size_, infinity);
    for (long p = 0; p < size_; ++p) costs_[p * size_ + p] = 0;
    changed_at_.assign(size_, clock_);
    lowered_at_.assign(size_, 0);
    settle(max_stack == no_bound ? &costs_ : nullptr);
    for (long height = 1; height < max_stack && max_stack != no_bound; ++height) {
      const std::vector<Cost> inside = costs_;
      if (!settle(&inside)) break;
    }
  }

  /// Null if there is no path.
  const Cost* operator()(int from, int to) const {
    if (index_[from] < 0 || index_[to] < 0) return nullptr;
    const Cost& cost = costs_[index_[from] * size_ + index_[to]];
    return cost < infinity_ ? &cost : nullptr;
  }

 private:
  struct Step {
    int from = 0;
    int to = 0;
    int symbol = 0;
    Cost cost = 0;
  };

  /// Only places with moves get a row.
  void sort_the_moves(const Machine& machine, const Prices<Cost>& prices) {
    for (const Move& move : machine.moves) index_[move.from] = index_[move.to] = 0;
    for (int& index : index_) index = index < 0 ? -1 : static_cast<int>(size_++);
    level_.resize(size_);
    pushes_.resize(size_);
    pops_.resize(machine.protocols);
    for (const Move& move : machine.moves) {
      const Step step{index_[move.from], index_[move.to], move.symbol, prices(move.leg)};
      if (step.cost >= infinity_ / 4) throw Overflow();
      (move.kind == Move::level  ? level_[step.from]
       : move.kind == Move::push ? pushes_[step.from]
                                 : pops_[step.symbol])
          .push_back(step);
    }
  }

  /// Lowers the rows until none changes, with tunnels around the paths of `inside`. Returns whether
  /// any did.
  bool settle(const std::vector<Cost>* inside) {
    const long start = clock_;
    for (long sweep = 0, before = 0; std::exchange(before, clock_) != clock_; ++sweep) {
      for (long i = 0; i < size_; ++i) {
        if (i % 16 == 0) budget_.report("sweeps over the costs");
        const long p = sweep % 2 == 0 ? size_ - 1 - i : i;
        bool changed = follow_level_steps(p);
        if (inside == &costs_ || (inside != nullptr && sweep == 0))
          changed |= add_tunnels(p, *inside);
        lowered_at_[p] = clock_;
        if (changed) changed_at_[p] = ++clock_;
      }
    }
    // Below this, no sum of two costs and two moves was taken for infinity.
    const Cost safe = infinity_ / 4;
    if (std::ranges::any_of(costs_, [&](const Cost& c) { return c >= safe && c < infinity_; }))
      throw Overflow();
    return clock_ != start;
  }

  bool follow_level_steps(long p) {
    Cost* row = &costs_[p * size_];
    bool changed = false;
    for (const Step& step : level_[p]) {
      if (changed_at_[step.to] > lowered_at_[p] && step.cost <= row[step.to])
        changed |= lower(row, step.cost, &costs_[step.to * size_], size_);
    }
    return changed;
  }

  /// They become level steps.
  bool add_tunnels(long p, const std::vector<Cost>& inside) {
    Cost* row = &costs_[p * size_];
    tunnels_.clear();
    for (const Step& push : pushes_[p]) {
      if (&inside == &costs_ && changed_at_[push.to] <= lowered_at_[p]) continue;
      const Cost* paths = &inside[push.to * size_];
      for (const Step& pop : pops_[push.symbol]) {
        const Cost cost = push.cost + paths[pop.from] + pop.cost;
        if (cost < row[pop.to]) tunnels_.emplace_back(cost, pop.to);
      }
    }
    std::ranges::sort(tunnels_);
    for (const auto& [cost, to] : tunnels_) {
      if (cost >= row[to]) continue;
      lower(row, cost, &costs_[to * size_], size_);
      level_[p].push_back({static_cast<int>(p), to, 0, cost});
    }
    if (!tunnels_.empty())
      std::erase_if(level_[p], [&](const Step& step) { return step.cost > row[step.to]; });
    return !tunnels_.empty();
  }

  Cost infinity_;
  const Budget& budget_;
  std::vector<int> index_;
  long size_ = 0;
  std::vector<std::vector<Step>> level_;
  std::vector<std::vector<Step>> pushes_;
  std::vector<std::vector<Step>> pops_;  ///< By symbol.
  std::vector<Cost> costs_;
  std::vector<std::pair<Cost, int>> tunnels_;
  long clock_ = 1;  ///< Counts the changes.
  std::vector<long> changed_at_;
  std::vector<long> lowered_at_;
};

}  // namespace nwalk::routing
