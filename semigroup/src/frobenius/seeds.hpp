// The larger generators of the sieve, taken one sum at a time.
//
// A member is a sum of dense generators, the least few, and of a seed: a sum of the others. The
// sieve shifts whole blocks of bits by the dense generators alone. Few seeds are not also a member
// plus a dense generator, and only those have to be set, and to have further generators added.
#pragma once

#include <cstdlib>
#include <deque>

#include "base/src/integers.hpp"
#include "semigroup/src/frobenius/generators.hpp"

namespace nwalk {

/// The number of dense generators for which the sieve is likely to be quickest.
long dense_count(const Generators& a);

/// Where the sums would fill the classes of a_0 if none coincided: log2 of the least x with
/// x^n / (n! a_1 ... a_n) = a_0, for the best n.
double log2_of_filling_point(const Generators& a);

class Seeds {
 public:
  /// No generator is shorter than a block.
  Seeds(const std::vector<long>& generators, long block_bits);

  /// Sets the seeds in the next block, which the dense generators have filled.
  void sow(Word* block);

 private:
  /// Adds each generator from the one at `first` on.
  void grow(long offset, long first);

  std::vector<std::ldiv_t> generators_;  ///< In blocks and bits.
  long block_bits_;
  /// For each block from the present one on and for each generator, the offsets in that block of
  /// the sums that end with that generator.
  std::deque<std::vector<std::vector<int>>> waiting_;
};

}  // namespace nwalk
