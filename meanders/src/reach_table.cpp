#include "meanders/src/reach_table.hpp"

#include <algorithm>

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr int no_points = 1;  // the id of the empty shape
constexpr long remembered_depths = 3;

}  // namespace

ReachTable::ReachTable(const ReducedSteps& steps, bool cut, std::optional<long> horizon,
                       const Integer& modulus, const Budget& budget)
    : budget_(budget),
      normalized_(steps.jumps),
      table_(steps.total, modulus, budget),
      cut_(cut),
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
  floor_ = ceil_div(-length_ * base_, stride_);
  const long reach = horizon_ ? fall_ * (*horizon_ - length_) : 0;
  const long ceiling = floor_div(reach - length_ * base_, stride_);
  if (horizon_) widest_ = reach / normalized_.unit();
  if (std::ssize(shapes_) > 3 * kept_shapes_ + 200'000) forget_unused_shapes();
  narrowed_.assign(shapes_.size(), -1);
  for (const Table::Run& run : table_.runs()) {
    if (run.key == no_points) continue;
    for (std::size_t s = 0; s < shifts_.size(); ++s) {
      const long first = run.first + shifts_[s];
      const long end = horizon_ ? std::min<long>(run.cells, ceiling + 1 - first) : run.cells;
      const long negative = cut_ ? std::clamp<long>(floor_ - first, 0, run.cells) : 0;
      const int step_shape = normalized_.shape_of[s];
      for (long i = 0; i < negative; ++i) {
        const Rest rest = cut_sum(run.key, step_shape, floor_ - first - i);
        const long cell = first + i + rest.rise;
        if (rest.shape == no_points) {
          table_.move(run, i, 1, no_points, floor_ - 1, weights_[s]);
        } else if (!horizon_ || cell <= ceiling) {
          table_.move(run, i, 1, within_reach(rest.shape), cell, weights_[s]);
        }
      }
      if (negative >= end) continue;
      table_.move(run, negative, end - negative, within_reach(sum_of(run.key, step_shape)),
                  first + negative, weights_[s]);
    }
  }
  table_.advance();
}

Integer ReachTable::at_zero() const {
  return length_ * base_ % stride_ == 0 ? table_.sum_at(floor_) : Integer(0);
}

void ReachTable::for_each_set(
    const std::function<void(long, long, bool, const Integer&)>& visit) const {
  const long unit = normalized_.unit();
  for (const Table::Run& run : table_.runs()) {
    budget_.check();
    const Bits& shape = *shapes_[run.key];
    for (long i = 0; i < run.cells && run.key != no_points; ++i) {
      const long min = length_ * base_ + (run.first + i) * stride_;
      const Integer weight = table_.cell(run, i);
      if (weight == 0) continue;
      visit(min, min + width_of(shape) * unit, min % unit == 0 && has(shape, -min / unit), weight);
    }
  }
}

int ReachTable::id_of(const Bits& shape) {
  if (const auto known = ids_.find(shape); known != ids_.end()) return known->second;
  budget_.require_states(std::ssize(shapes_));
  budget_.check();
  shapes_.push_back(&ids_.emplace(shape, shapes_.size()).first->first);
  sums_.resize(sums_.size() + normalized_.shapes.size(), -1);
  rests_.resize(cut_ ? sums_.size() * remembered_depths : 0);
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
  if (narrowed_[shape] < 0) {
    Bits low = *shapes_[shape];
    low.resize(widest_ + 1);
    trim(low);
    narrowed_[shape] = id_of(low);
  }
  return narrowed_[shape];
}

void ReachTable::forget_unused_shapes() {
  const auto old_ids = std::exchange(ids_, {});
  const auto old_shapes = std::exchange(shapes_, {});
  sums_.clear();
  rests_.clear();
  id_of(Bits(1, 1));
  id_of(Bits());
  table_.rename([&](int shape) { return id_of(*old_shapes[shape]); });
  kept_shapes_ = std::ssize(shapes_);
}

}  // namespace nwalk
