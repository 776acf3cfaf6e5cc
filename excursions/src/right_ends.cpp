#include "excursions/src/right_ends.hpp"

#include <algorithm>

namespace nwalk {

void require_views(long views, long steps, const Budget& budget) {
  constexpr double bytes_per_move = 56;
  budget.require_states(views);
  budget.require_memory(bytes_per_move * real(views) * real(steps), "the views");
}

RightEnds::RightEnds(const Normalized& steps, Budget budget)
    : periods_(periods_of(steps)), budget_(std::move(budget)) {
  for (const Offsets& shape : steps.shapes) offsets_.push_back(mirrored(shape));
}

// The end agrees with the shape through one run of points without a gap, and has no gap after it.
std::optional<int> RightEnds::of_shape(const Bits& shape) {
  const Bits from_top = mirrored(shape);
  for (const long period : periods_) {
    End end{Bits(period), {}};
    for_each_element(from_top, [&](long k) { end.residues.set(k % period); });
    if (end_of(end.residues, period).period() < period) continue;
    const Bits gaps = end.prefix(length_of(from_top)) - from_top;
    for (long first = 0; first < length_of(from_top);) {
      const auto gap = static_cast<long>(std::min(gaps.find_next(first), gaps.size()));
      long last = gap - 1;
      while (!from_top[last]) --last;
      end.gaps = gaps;
      end.gaps.resize(first);
      trim(end.gaps);
      if (const int id = id_of(end); will_do(id, last)) return id;
      first = static_cast<long>(std::min(from_top.find_next(gap), from_top.size()));
    }
  }
  return std::nullopt;
}

int RightEnds::next(int id, int shape) {
  entries_[id].next.resize(offsets_.size(), -1);
  int& known = entries_[id].next[shape];
  if (known < 0) known = offsets_[shape].size() == 1 ? id : id_of(end(id) + offsets_[shape]);
  return known;
}

long RightEnds::depth(int id) {
  long depth = std::max(end(id).last_listed(), entries_[id].too_shallow + 1);
  while (!end(id).contains(depth) || !will_do(id, depth)) ++depth;
  return depth;
}

int RightEnds::id_of(End end) {
  const auto [place, added] = ids_.try_emplace(std::move(end), entries_.size());
  if (added) {
    require_views(std::ssize(entries_) + 1, std::ssize(offsets_), budget_);  // Most become one.
    budget_.check();
    entries_.push_back({&place->first, {}});
  }
  return place->second;
}

// Ends only grow, so the recursion stops.
bool RightEnds::will_do(int id, long depth) {
  Entry& entry = entries_[id];
  if (depth >= entry.deep_enough || depth <= entry.too_shallow) return depth > entry.too_shallow;
  std::vector<std::pair<int, long>> later;
  bool holds = true;
  for (int shape = 0; holds && shape < std::ssize(offsets_); ++shape) {
    const std::optional<long> after = depth_after(id, depth, shape);
    holds = after.has_value();
    if (after && next(id, shape) != id) later.emplace_back(next(id, shape), *after);
  }
  holds =
      holds && std::ranges::all_of(later, [&](auto to) { return will_do(to.first, to.second); });
  (holds ? entry.deep_enough : entry.too_shallow) = depth;
  return holds;
}

/// How far down the seed plus a step has all points of the next end. Nothing if that is not past
/// its gaps, or if the left views disagree.
std::optional<long> RightEnds::depth_after(int id, long depth, int shape) {
  const Offsets& offsets = offsets_[shape];
  const End& before = end(id);
  const Bits seed = before.prefix(depth + 1);
  require_sumset(seed, offsets, std::ssize(entries_), budget_);
  const End& after = end(next(id, shape));
  const Bits& sum = sumset_(seed, offsets);
  // Down to the old depth, both sides are the whole periodic set.
  long complete = depth;
  bool unbroken = true;
  for (long k = depth + 1; k < length_of(sum); ++k) {
    const bool in_old_view_plus_step = std::ranges::any_of(offsets, [&](long offset) {
      return k - offset <= depth && before.in_periodic_set(k - offset);
    });
    if (in_old_view_plus_step != (sum[k] || has(after.gaps, k))) return std::nullopt;
    unbroken = unbroken && sum[k] == after.contains(k);
    if (unbroken && sum[k]) complete = k;
  }
  return complete >= length_of(after.gaps) ? std::optional(complete) : std::nullopt;
}

}  // namespace nwalk
