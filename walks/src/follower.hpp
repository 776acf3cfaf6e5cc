// The reachable sets of single N-walks, a step at a time. A set is its minimum and a shape, and
// what an N-step does to a shape is remembered, so that a step is one look-up. This shares no code
// with the tables that count.
#pragma once

#include <array>
#include <map>

#include "walks/src/levels.hpp"
#include "walks/src/point_set.hpp"

namespace nwalk {

class Follower {
 public:
  /// Shape 0 is the empty set, and shape 1 is one point.
  struct Set {
    long shape = 1;
    long min = 0;

    bool is_empty() const { return shape == 0; }
  };

  /// The sets are cut at the floor and the ceiling of the levels.
  Follower(std::vector<Jumps> steps, const Levels& levels, const Budget& budget);

  Set start() const { return {1, levels_.start}; }

  void step(Set& at, long s) {
    // Row 0 is for a set that no cut can reach, and the next are for the lowest minima.
    const long row = !levels_.has_floor || at.min >= fall_ ? 0 : at.min < 0 ? rows_ : at.min + 1;
    const bool usual = row < rows_ && !(levels_.ceiling && nears_the_ceiling(at));
    const long index = usual ? (at.shape * rows_ + row) * count_ + s : -1;
    Move move = usual ? moves_[index] : Move();
    if (move.shape < 0) move = learn(at, s, index);
    at = {move.shape, at.min + move.rise};
  }

  long max_of(const Set& at) const { return at.min + widths_[at.shape]; }
  long size_of(const Set& at) const;
  bool holds(const Set& at, long level) const {
    return contains(shapes_[at.shape].parts(), level - at.min);
  }
  /// Whether a last step s puts the N-walk in its class. The end is free of floor and ceiling.
  bool can_end(Set at, long s);

  long shape_count() const { return std::ssize(shapes_); }
  bool is_full() const { return bytes_ > std::min(2e8, budget_.limits().memory_bytes / 16); }
  void forget_all_but(std::span<Set> sets);

 private:
  struct Move {
    long shape = -1;
    long rise = 0;
  };

  bool nears_the_ceiling(const Set& at) const {
    return !at.is_empty() && at.min + widths_[at.shape] + rise_ > levels_.ceiling;
  }
  /// `index` is the move's place in `moves_`, or -1.
  Move learn(const Set& at, long s, long index);
  long id_of(const PointSet& set);

  std::vector<Jumps> steps_;
  long count_;
  Levels levels_;
  const Budget& budget_;
  long fall_ = 0;
  long rise_ = 0;
  long rows_ = 1;
  std::vector<PointSet> shapes_;
  std::vector<long> widths_;
  std::map<std::vector<long>, long> ids_;
  std::vector<Move> moves_;
  std::map<std::array<long, 3>, Move> other_moves_;
  double bytes_ = 0;
};

}  // namespace nwalk
