// One side of a complete automaton, as a triangular system of rational generating functions. This
// gives the bridges of one type.
#pragma once

#include <functional>

#include "bridges/src/side.hpp"
#include "kernel/src/tables/kernel_form.hpp"

namespace nwalk {

struct WholeSide {
  /// Keeps the nodes that lead to a wanted one.
  WholeSide(Side& side, const std::function<bool(int)>& wanted);
  /// Wants every node that counts for something.
  explicit WholeSide(Side& side)
      : WholeSide(side, [&](int node) { return side.shape(node) || side.end(node); }) {}

  std::vector<int> nodes;  ///< Each before its successors.
  std::vector<char> kept;  ///< By node.
  /// A node's kernel is the sum of weight * x^shift over its loops. A kernel's multiplicity is the
  /// most times that one path meets it.
  Multiplicities denominator;
};

/// The left and right terms of the split: finite coefficient sums, in kernel form.
KernelForm end_part(Side& side, const Integer& total, const Budget& budget);

/// The middle term: the root-of-unity filter, a rational function of t.
Fraction periodic_part(Side& side, const Integer& total, const Budget& budget);

}  // namespace nwalk
