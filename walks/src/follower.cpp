#include "walks/src/follower.hpp"

#include <algorithm>

#include "base/src/integers.hpp"

namespace nwalk {

Follower::Follower(std::vector<Jumps> steps, const Levels& levels, const Budget& budget)
    : steps_(std::move(steps)), count_(std::ssize(steps_)), levels_(levels), budget_(budget) {
  constexpr long max_low_rows = 4;
  for (const Jumps& step : steps_) {
    fall_ = std::max(fall_, levels.has_floor ? -step.front() : 0);
    rise_ = std::max(rise_, step.back());
  }
  rows_ = std::min(fall_, max_low_rows) + 1;
  forget_all_but({});
}

bool Follower::can_end(Set at, long s) {
  if (levels_.reflects && levels_.returns && levels_.end <= 0)
    return levels_.end == 0 && !at.is_empty() && at.min + steps_[s].front() <= 0;
  if (levels_.returns) {
    return std::ranges::any_of(steps_[s], [&](long jump) { return holds(at, levels_.end - jump); });
  }
  step(at, s);
  return !at.is_empty();
}

long Follower::size_of(const Set& at) const {
  long size = 0;
  for (const Progression& part : shapes_[at.shape].parts())
    size += (part.last - part.first) / part.step + 1;
  return size;
}

void Follower::forget_all_but(std::span<Set> sets) {
  const std::vector<PointSet> old = std::exchange(shapes_, {});
  widths_.clear();
  ids_.clear();
  moves_.clear();
  other_moves_.clear();
  bytes_ = 0;
  PointSet none;
  none.keep_within(1, std::nullopt);
  id_of(none);
  id_of(PointSet());
  for (Set& at : sets) at.shape = id_of(old[at.shape]);
}

Follower::Move Follower::learn(const Set& at, long s, long index) {
  const std::array key{at.shape, at.min, s};
  if (const auto known = other_moves_.find(key); known != other_moves_.end()) return known->second;
  PointSet set = shapes_[at.shape];
  set.shift(at.min);
  set.add(steps_[s], budget_);
  if (levels_.reflects) set.raise_to(0);
  set.keep_within(levels_.has_floor ? 0 : -max_point, levels_.ceiling);
  const long min = set.empty() ? at.min : set.min();
  set.shift(-min);
  const Move move{id_of(set), min - at.min};
  if (index >= 0) return moves_[index] = move;
  bytes_ += 96;
  return other_moves_[key] = move;
}

long Follower::id_of(const PointSet& set) {
  std::vector<long> key;
  for (const Progression& part : set.parts()) {
    key.insert(key.end(), {part.first, part.last, part.step});
  }
  const auto [place, added] = ids_.try_emplace(std::move(key), shapes_.size());
  if (added) {
    shapes_.push_back(set);
    widths_.push_back(set.empty() ? 0 : set.max());
    moves_.resize(moves_.size() + rows_ * count_);
    bytes_ += 150 + 72 * real(set.parts().size()) + 32 * real(rows_ * count_);
  }
  return place->second;
}

}  // namespace nwalk
