#include "walks/src/point_set.hpp"

#include <algorithm>
#include <numeric>

#include "base/src/integers.hpp"

namespace nwalk {

long PointSet::min() const { return std::ranges::min(parts_, {}, &Progression::first).first; }

long PointSet::max() const { return std::ranges::max(parts_, {}, &Progression::last).last; }

void PointSet::add(const Jumps& step, const Budget& budget) {
  if (step.size() == 1) return shift(step[0]);
  const std::size_t count = parts_.size();
  if (const double total = real(count) * real(step.size()); total > 1e4) {
    budget.require_memory(2 * total * sizeof(Progression), "the reachable points");
    budget.check();
  }
  parts_.resize(count * step.size());
  for (std::size_t j = step.size(); j-- > 0;) {
    for (std::size_t i = 0; i < count; ++i) {
      parts_[j * count + i] = {parts_[i].first + step[j], parts_[i].last + step[j], parts_[i].step};
    }
  }
  merge();
  if (parts_.size() >= next_trial_) {
    long gcd = 0;
    for (const long jump : step) gcd = std::gcd(gcd, jump - step[0]);
    try_step(gcd);
    next_trial_ = 2 * parts_.size();
  }
  next_trial_ = std::min(next_trial_, 2 * parts_.size() + 1);
}

void PointSet::shift(long distance) {
  for (Progression& part : parts_) {
    part.first += distance;
    part.last += distance;
  }
}

void PointSet::keep_within(long low, std::optional<long> high) {
  for (Progression& part : parts_) {
    if (part.first < low) part.first = low + floor_mod(part.first - low, part.step);
    if (high && part.last > *high) part.last = *high - floor_mod(*high - part.last, part.step);
  }
  std::erase_if(parts_, [](const Progression& part) { return part.last < part.first; });
}

void PointSet::raise_to(long low) {
  if (empty() || min() >= low) return;
  const long step = parts_[0].step;
  keep_within(low, std::nullopt);
  parts_.push_back({low, low, step});
  merge();
}

void PointSet::merge() {
  if (parts_.empty()) return;
  const long step = parts_[0].step;
  for (Progression& part : parts_) part.step = floor_mod(part.first, step);  // the key, for now
  std::ranges::sort(parts_, {}, [](const Progression& p) { return std::pair(p.step, p.first); });
  auto kept = parts_.begin();
  for (const Progression& part : parts_) {
    if (part.step == kept->step && part.first - step <= kept->last) {
      kept->last = std::max(kept->last, part.last);
    } else {
      *++kept = part;
    }
  }
  parts_.erase(kept + 1, parts_.end());
  for (Progression& part : parts_) part.step = step;
}

void PointSet::try_step(long step) {
  constexpr double max_points = 4e6;
  double points = 0;
  for (const Progression& part : parts_) points += real((part.last - part.first) / part.step + 1);
  if (step == parts_[0].step || points > max_points) return;
  PointSet other;
  other.parts_.clear();
  for (const Progression& part : parts_) {
    for (long x = part.first; x <= part.last; x += part.step) other.parts_.push_back({x, x, step});
  }
  other.merge();
  if (other.parts_.size() < parts_.size()) parts_.assign(other.parts_.begin(), other.parts_.end());
}

bool contains(std::span<const Progression> set, long point) {
  return std::ranges::any_of(set, [&](const Progression& part) {
    return point >= part.first && point <= part.last && (point - part.first) % part.step == 0;
  });
}

}  // namespace nwalk
