// A set of integers as progressions with one common step, for following single N-walks.
//
// Once an N-step has been repeated often, the middle of the set has the gcd of its shape as a
// period. So whenever the progressions have doubled in number, that gcd for the current N-step is
// tried as the common step, and kept if it needs fewer.
#pragma once

#include <nwalk/walk.hpp>

namespace nwalk {

/// Points stay below this size, so that their differences fit a long.
constexpr long max_point = 4'000'000'000'000'000'000;

class PointSet {
 public:
  /// {0}
  PointSet() = default;

  /// Disjoint.
  const std::vector<Progression>& parts() const { return parts_; }
  bool empty() const { return parts_.empty(); }
  long min() const;
  long max() const;

  /// Becomes the sumset.
  void add(const Jumps& step, const Budget& budget);
  void shift(long distance);
  /// Drops the points outside.
  void keep_within(long low, std::optional<long> high);
  /// Moves the points below `low` there.
  void raise_to(long low);

 private:
  void merge();
  void try_step(long step);

  std::vector<Progression> parts_{{0, 0, 1}};
  std::size_t next_trial_ = 2;
};

bool contains(std::span<const Progression> set, long point);

}  // namespace nwalk
