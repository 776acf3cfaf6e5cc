// Random numbers that depend on the seed and the run alone, and intervals for what they estimate.
#pragma once

#include <nwalk/simulate.hpp>

#include "base/src/integers.hpp"

namespace nwalk {

/// SplitMix64 (Steele, Lea and Flood): the number at this place of the stream that starts at
/// `state`.
inline Word random_at(Word state, Word place) {
  Word z = state + (place + 1) * 0x9E3779B97F4A7C15;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
  return z ^ (z >> 31);
}

/// The same stream, in order.
class RandomStream {
 public:
  explicit RandomStream(Word state) : state_(state) {}

  Word next() { return random_at(state_, place_++); }
  /// From 0 to count - 1.
  long below(long count) {
    return static_cast<long>(static_cast<unsigned __int128>(next()) * count >> 64);
  }

 private:
  Word state_;
  Word place_ = 0;
};

inline Word state_of_run(Word seed, Word run) { return random_at(random_at(seed, 0) + run, 0); }

/// Wilson's 95% interval.
inline Estimate wilson(long hits, long runs) {
  constexpr double z = 1.959963984540054;
  const double n = real(runs);
  const double p = real(hits) / n;
  const double centre = (p + z * z / (2 * n)) / (1 + z * z / n);
  const double radius = z * std::sqrt(p * (1 - p) / n + z * z / (4 * n * n)) / (1 + z * z / n);
  return {hits, p, hits == 0 ? 0 : centre - radius, hits == runs ? 1 : centre + radius};
}

}  // namespace nwalk
