// Which sets are wide. Here a set is read from its maximum down, in units of the gcd.
//
// Let E be an end, H its periodic set, and X = H - E its holes: the gaps of E, and the points of H
// above the maximum. A set R is wide with the right end E if
//
//   (the points of E down to a depth that is past all gaps) <= R <= E,
//
// and its left view is then R + X, the union. The depth must be such that a step keeps all this:
// R + s is wide with the end E + s, and its left view is the old one plus s. Both sides of that
// equation are unions over the points of R, so it is enough to test the least R, the seed.
#pragma once

#include <deque>
#include <map>
#include <optional>

#include "semigroup/src/types/end.hpp"

namespace nwalk {

/// Refuses this many views, each with what it becomes by each N-step.
void require_views(long views, long steps, const Budget& budget);

class RightEnds {
 public:
  RightEnds(const Normalized& steps, Budget budget);

  /// The end with which a shape is wide: of the least period, and then with the fewest gaps.
  std::optional<int> of_shape(const Bits& shape);

  const End& end(int id) const { return *entries_[id].end; }
  /// The end after a step of this shape.
  int next(int id, int shape);
  /// The least depth that will do, for an end that some shape has.
  long depth(int id);

 private:
  struct Entry {
    const End* end = nullptr;
    std::vector<int> next;  ///< -1 or missing where not known yet.
    /// A depth that will do makes every greater one do, so two bounds remember all tests.
    long too_shallow = -1;
    long deep_enough = std::numeric_limits<long>::max();
  };

  int id_of(End end);
  bool will_do(int id, long depth);
  std::optional<long> depth_after(int id, long depth, int shape);

  std::vector<Offsets> offsets_;  ///< Of each shape, from its maximum.
  std::vector<long> periods_;
  Budget budget_;
  std::map<End, int> ids_;
  std::deque<Entry> entries_;
  Sumset sumset_;
};

}  // namespace nwalk
