// The inner loop of the sieve.
#pragma once

#include <span>

#include "base/src/integers.hpp"

namespace nwalk {

/// The words of one tile: what the loop fills at once, in registers.
constexpr long tile_words = 32;

/// Where the bits that one generator brings to a run of tiles begin.
struct SieveSource {
  const unsigned char* bytes = nullptr;
  int shift = 0;  ///< In [0, 8). Consecutive sources with one shift are shifted together.
};

/// Sets `tiles` tiles to the OR of the sources, each of which is read for one word more. Returns
/// the number of tiles up to the last that has a zero.
long fill_tiles(Word* target, long tiles, std::span<const SieveSource> sources);

}  // namespace nwalk
