#include "meanders/src/reach_table.hpp"

#include <algorithm>

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr int no_points = 1;  // the id of the empty shape
constexpr long remembered_depths = 3;

}  // namespace

Pace::Growth growth_of_sets(const ReducedSteps& steps, const Levels& levels, double count_degree) {
  const long rise = std::max(highest(steps.max_kernel()), 1L);
  return {count_degree + (steps.is_classical() ? 1 : 2),
          levels.ceiling ? std::max((*levels.ceiling - levels.start) / rise, 1L) : 0, count_degree};
}

ReachTable::ReachTable(const ReducedSteps& steps, const Levels& levels, std::optional<long> horizon,
                       const Integer& modulus, const Budget& budget)
    : budget_(budget),
      normalized_(steps.jumps),
      table_(steps.total, modulus, budget),
      levels_(levels),
      horizon_(horizon),
      base_(lowest(steps.min_kernel())),
      stride_(steps.spacing()),
      fall_(std::max(0L, -base_)) {
  for (long s = 0; s < steps.size(); ++s) {
    shifts_.push_back((steps.jumps[s].front() - base_) / stride_);
    weights_.push_back(table_.weight_id(steps.weights[s]));
  }
  id_of(Bits(1, 1));
  id_of(Bits());
}

void ReachTable::advance() {
  ++length_;
  floor_ = cell_of(-1) + 1;
  const long reach = horizon_ ? std::max(levels_.end, 0L) + fall_ * (*horizon_ - length_) : 0;
  const long last = cell_of(reach);
  if (horizon_ && !keeps_sets_whole_) widest_ = reach / normalized_.unit();
  if (std::ssize(shapes_) > 3 * kept_shapes_ + 200'000) forget_unused_shapes();
  narrowed_.assign(shapes_.size(), -1);
  for (const Table::Run& run : table_.runs()) {
    if (run.key == no_points) continue;
    for (std::size_t s = 0; s < shifts_.size(); ++s) {
      const long first = run.first + shifts_[s];
      const long end = horizon_ ? std::min<long>(run.cells, last + 1 - first) : run.cells;
      const long negative = levels_.has_floor ? std::clamp<long>(floor_ - first, 0, run.cells) : 0;
      const int step_shape = normalized_.shape_of[s];
      for (long i = 0; i < negative; ++i) {
        const Rest rest = cut_sum(run.key, step_shape, floor_ - first - i);
        const long cell = first + i + rest.rise;
        if (rest.shape == no_points) {
          table_.move(run, i, 1, no_points, floor_ - 1, weights_[s]);
        } else if (!horizon_ || cell <= last) {
          move_below_the_ceiling(run, i, within_reach(rest.shape), cell, weights_[s]);
        }
      }
      if (negative >= end) continue;
      const int sum = within_reach(sum_of(run.key, step_shape));
      const long width = width_of(*shapes_[sum]) * normalized_.unit();
      const long whole =
          levels_.ceiling ? std::clamp(cell_of(*levels_.ceiling - width) + 1 - first, negative, end)
                          : end;
      if (whole > negative) {
        table_.move(run, negative, whole - negative, sum, first + negative, weights_[s]);
      }
      for (long i = whole; i < end; ++i)
        move_below_the_ceiling(run, i, sum, first + i, weights_[s]);
    }
  }
  table_.advance();
}

void ReachTable::move_below_the_ceiling(const Table::Run& run, long index, int shape, long cell,
                                        int weight) {
  if (levels_.binds(level_of(cell)))
    return table_.move(run, index, 1, no_points, floor_ - 1, weight);
  if (levels_.ceiling) {
    const long width = (*levels_.ceiling - level_of(cell)) / normalized_.unit();
    const auto [place, added] = below_the_ceiling_.try_emplace({shape, width});
    if (added) place->second = cut_to_width(shape, width);
    shape = place->second;
  }
  table_.move(run, index, 1, shape, cell, weight);
}

bool ReachTable::holds(int shape, long cell, long level) const {
  const long distance = level - level_of(cell);
  return distance % normalized_.unit() == 0 && has(*shapes_[shape], distance / normalized_.unit());
}

Integer ReachTable::reaching_the_end(const Jumps& jumps) const {
  if (levels_.end == 0 && length_ > 0 &&
      jumps == Jumps{0}) {  // Only a minimum can be at the floor.
    return level_of(floor_) == 0 ? table_.sum_at(floor_) : Integer(0);
  }
  return table_.signed_sum([&](int shape, long cell) {
    return std::ranges::any_of(jumps,
                               [&](long jump) { return holds(shape, cell, levels_.end - jump); });
  });
}

void ReachTable::for_each_set(
    const std::function<void(const Summary&, const Integer&)>& visit) const {
  const long unit = normalized_.unit();
  for (const Table::Run& run : table_.runs()) {
    budget_.check();
    const Bits& shape = *shapes_[run.key];
    const auto size = static_cast<long>(shape.count());
    for (long i = 0; i < run.cells && run.key != no_points; ++i) {
      const long min = level_of(run.first + i);
      const Integer weight = table_.cell(run, i);
      if (weight == 0) continue;
      visit({min, min + width_of(shape) * unit, size, holds(run.key, run.first + i, levels_.end)},
            weight);
    }
  }
}

int ReachTable::id_of(const Bits& shape) {
  if (const auto known = ids_.find(shape); known != ids_.end()) return known->second;
  budget_.require_states(std::ssize(shapes_));
  budget_.check();
  shapes_.push_back(&ids_.emplace(shape, shapes_.size()).first->first);
  sums_.resize(sums_.size() + normalized_.shapes.size(), -1);
  rests_.resize(levels_.has_floor ? sums_.size() * remembered_depths : 0);
  return static_cast<int>(shapes_.size()) - 1;
}

int ReachTable::sum_of(int shape, int step_shape) {
  const std::size_t index = shape * normalized_.shapes.size() + step_shape;
  if (sums_[index] < 0) {
    const Offsets& offsets = normalized_.shapes[step_shape];
    require_sumset(*shapes_[shape], offsets, std::ssize(shapes_), budget_);
    const int found = id_of(sumset_(*shapes_[shape], offsets));
    sums_[index] = found;
  }
  return sums_[index];
}

ReachTable::Rest ReachTable::cut_sum(int shape, int step_shape, long depth) {
  const std::size_t index =
      (shape * normalized_.shapes.size() + step_shape) * remembered_depths + depth - 1;
  if (depth <= remembered_depths && rests_[index].shape >= 0) return rests_[index];
  const Offsets& offsets = normalized_.shapes[step_shape];
  require_sumset(*shapes_[shape], offsets, std::ssize(shapes_), budget_);
  Bits& points = sumset_(*shapes_[shape], offsets);
  const long cells_per_point = std::max(1L, normalized_.unit() / stride_);
  const long first = drop_below(points, ceil_div(depth, cells_per_point));
  const Rest rest{id_of(points), first * cells_per_point};
  if (depth <= remembered_depths) rests_[index] = rest;
  return rest;
}

int ReachTable::within_reach(int shape) {
  if (width_of(*shapes_[shape]) <= widest_) return shape;
  if (shape >= std::ssize(narrowed_)) narrowed_.resize(shapes_.size(), -1);
  if (narrowed_[shape] < 0) narrowed_[shape] = cut_to_width(shape, widest_);
  return narrowed_[shape];
}

int ReachTable::cut_to_width(int shape, long width) {
  if (width_of(*shapes_[shape]) <= width) return shape;
  Bits low = *shapes_[shape];
  low.resize(width + 1);
  trim(low);
  return id_of(low);
}

void ReachTable::forget_unused_shapes() {
  const auto old_ids = std::exchange(ids_, {});
  const auto old_shapes = std::exchange(shapes_, {});
  sums_.clear();
  rests_.clear();
  below_the_ceiling_.clear();
  id_of(Bits(1, 1));
  id_of(Bits());
  table_.rename([&](int shape) { return id_of(*old_shapes[shape]); });
  kept_shapes_ = std::ssize(shapes_);
}

}  // namespace nwalk
