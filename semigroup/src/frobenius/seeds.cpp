#include "semigroup/src/frobenius/seeds.hpp"

#include <algorithm>

namespace nwalk {
namespace {

/// A seed costs as much as shifting this many bits once, on the machine of
/// docs/performance.md.
constexpr double bits_per_seed = 4000;
/// The count of seeds below is good only for sums of many generators, and blocks must be long.
constexpr long max_seeded_generators = 24;
constexpr long least_seeded_generator = 50'000;
constexpr double max_blocks_ahead = 1e5;
constexpr double longest_block = 0x1p23;

}  // namespace

double log2_of_filling_point(const Generators& a) {
  double log_product = log2_of(a[0]);
  double best = a.size() > 1 ? 1000 : 0;
  for (long n = 1; n < std::ssize(a); ++n) {
    log_product += log2_of(a[n]) + std::log2(real(n));
    best = std::min(best, log_product / real(n));
  }
  return best;
}

// Up to x, m generators have about x^m / (m! times their product) sums. Past the filling point,
// nearly all of them are already members.
long dense_count(const Generators& a) {
  const long k = std::ssize(a);
  if (k > max_seeded_generators || a[0] < least_seeded_generator ||
      a.back().get_d() > max_blocks_ahead * std::min(a[0].get_d(), longest_block)) {
    return k;
  }
  const double x = std::exp2(log2_of_filling_point(a));
  long best = k;
  double least_cost = real(k) * x;
  double seeds = 1;
  for (long dense = k - 1; dense >= 1; --dense) {
    seeds *= std::max(x / a[dense].get_d() / real(k - dense), 1.0);
    if (const double cost = real(dense) * x + bits_per_seed * seeds; cost < least_cost) {
      least_cost = cost;
      best = dense;
    }
  }
  return best;
}

Seeds::Seeds(const std::vector<long>& generators, long block_bits) : block_bits_(block_bits) {
  if (generators.empty()) return;
  for (const long generator : generators) generators_.push_back(std::ldiv(generator, block_bits));
  waiting_.assign(generators_.back().quot + 2, std::vector<std::vector<int>>(generators.size()));
  grow(0, 0);
}

void Seeds::grow(long offset, long first) {
  for (long i = first; i < std::ssize(generators_); ++i) {
    const long sum = offset + generators_[i].rem;
    const long carry = sum >= block_bits_ ? 1 : 0;
    waiting_[generators_[i].quot + carry][i].push_back(static_cast<int>(sum - carry * block_bits_));
  }
}

// The generators are added in their order. Of two equal sums, the one that is set first ends with
// the earlier generator, so it has all the successors of the other.
void Seeds::sow(Word* block) {
  if (generators_.empty()) return;
  for (long i = 0; i < std::ssize(generators_); ++i) {
    for (const int offset : waiting_.front()[i]) __builtin_prefetch(block + offset / 64, 1);
    for (const int offset : waiting_.front()[i]) {
      const Word bit = Word{1} << (offset % 64);
      if ((block[offset / 64] & bit) != 0) continue;
      block[offset / 64] |= bit;
      grow(offset, i);
    }
    waiting_.front()[i].clear();
  }
  waiting_.push_back(std::move(waiting_.front()));
  waiting_.pop_front();
}

}  // namespace nwalk
