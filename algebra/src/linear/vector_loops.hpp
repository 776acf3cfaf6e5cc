// The inner loops of tables and schemes. Each is a plain loop, compiled for several instruction
// sets, of which the best is chosen at run time.
#pragma once

#include <array>
#include <vector>

#include "base/src/integers.hpp"

namespace nwalk {

void add_multiple_wide(Word* target, const Word* source, long count, Word factor);

/// target += factor * source, without carries.
inline void add_multiple(Word* target, const Word* source, long count, Word factor) {
  if (count >= 8) return add_multiple_wide(target, source, count, factor);
  for (long i = 0; i < count; ++i) target[i] += factor * source[i];
}

/// Adds to each word but the last the one after it, modulo a number below 2^62.
void add_next(Word* words, long count, Word modulus);

constexpr int lane_count = 32;

/// One integer modulo 32 primes below 2^24, as doubles of size at most about 2^23. A product has
/// 46 bits, so a hundred of them add up exactly.
struct alignas(64) Lanes : std::array<double, lane_count> {};
constexpr int lane_prime_bits = 24;
constexpr long max_products_per_sum = 100;

struct LanePrimes {
  Lanes primes;
  Lanes reciprocals;
};

/// A straight-line program on an array of Lanes.
struct LaneProgram {
  /// values[target] = the sum of values[a] * values[b] over the next `products` pairs (a, b).
  struct Sum {
    int target = 0;
    int products = 0;
  };
  std::vector<Sum> sums;
  std::vector<std::array<int, 2>> pairs;
};

void run(const LaneProgram& program, const LanePrimes& primes, Lanes* values);

/// Replaces each value, none of them 0 in any lane, by its inverse.
void invert_all(std::vector<Lanes>& values, const LanePrimes& primes);

}  // namespace nwalk
