// One end of a wide shape, continued forever: a periodic set less finitely many gaps.
#pragma once

#include <compare>
#include <nwalk/type.hpp>
#include <tuple>

#include "base/src/integers.hpp"
#include "semigroup/src/types/shape.hpp"

namespace nwalk {

struct End {
  Bits residues;  ///< H. Its length is the least period p.
  Bits gaps;      ///< The elements of the periodic set that are missing; trimmed.

  long period() const { return length_of(residues); }
  /// For k of either sign.
  bool in_periodic_set(long k) const { return residues[floor_mod(k, period())]; }
  bool contains(long k) const { return k >= 0 && in_periodic_set(k) && !has(gaps, k); }
  /// The first element past the last gap: max A or max C.
  long last_listed() const;
  /// The elements below `length`.
  Bits prefix(long length) const;

  /// By the lengths first, since Boost compares bits of different lengths one at a time.
  friend bool operator<(const End& x, const End& y) {
    if (x.period() != y.period()) return x.period() < y.period();
    if (x.gaps.size() != y.gaps.size()) return x.gaps.size() < y.gaps.size();
    return std::tie(x.residues, x.gaps) < std::tie(y.residues, y.gaps);
  }
};

/// The end that has these first bits and then repeats the last `period` of them.
End end_of(const Bits& prefix, long period);

End operator+(const End& end, const Offsets& offsets);

/// The set of this width with these two ends.
Bits shape_between(const End& left, const End& right, long width);

/// With each distance multiplied by `unit`.
Type type_of(const Bits& shape, long unit);
Type type_of(const End& left, const End& right, long unit);

}  // namespace nwalk
