// The series of a walk with cycles: the conditions of block_system.hpp, solved in the ring of the
// small roots.
#pragma once

#include "kernel/src/forms/block_system.hpp"
#include "kernel/src/forms/root_ring.hpp"

namespace nwalk {

/// Both have polynomials as their coordinates, and the series of the denominator is not 0.
template <class P, class W>
struct BlockSolution {
  std::shared_ptr<const RootRingOf<P, W>> ring;
  InRootsOf<P, W> numerator;
  InRootsOf<P, W> denominator;
};

/// The walk has no mark. The time grows quickly with dimension_of() its kernels.
template <class P, class W>
BlockSolution<P, W> solve_blocks(const CounterWalkOf<W>& walk, const Budget& budget);

}  // namespace nwalk
