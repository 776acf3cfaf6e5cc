#include "algebra/src/linear/vector_loops.hpp"

#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

constexpr int width = lane_count;
constexpr double rounder = 0x1.8p52;  // Adding and subtracting it rounds to an integer.

[[gnu::always_inline]] inline double centred(double x, double prime, double reciprocal) {
  return x - ((x * reciprocal + rounder) - rounder) * prime;
}

[[gnu::always_inline]] inline Lanes times(const Lanes& a, const Lanes& b, const LanePrimes& p) {
  Lanes result;
  for (int i = 0; i < width; ++i) result[i] = centred(a[i] * b[i], p.primes[i], p.reciprocals[i]);
  return result;
}

NWALK_VECTORIZED void add_multiple_clones(Word* __restrict target, const Word* __restrict source,
                                          long count, Word factor) {
  if (factor == 1) {
    for (long i = 0; i < count; ++i) target[i] += source[i];
  } else {
    for (long i = 0; i < count; ++i) target[i] += factor * source[i];
  }
}

NWALK_VECTORIZED void add_next_clones(Word* words, long count, Word modulus) {
  for (long i = 0; i + 1 < count; ++i) {
    const Word over = words[i] + words[i + 1] - modulus;
    words[i] = over + (static_cast<long>(over) < 0 ? modulus : 0);
  }
}

struct WideLanes {
  using Vector = double __attribute__((vector_size(64), may_alias));
};
struct NarrowLanes {
  using Vector = double __attribute__((vector_size(32), may_alias));
};

/// On explicit vectors: left to the optimizer, the running sum would go through memory.
template <class Registers>
[[gnu::always_inline]] inline void run_on(const LaneProgram& program,
                                          const LanePrimes& __restrict p,
                                          Lanes* __restrict values) {
  using Vector = typename Registers::Vector;
  constexpr int vectors = sizeof(Lanes) / sizeof(Vector);
  const auto* primes = reinterpret_cast<const Vector*>(&p.primes);
  const auto* reciprocals = reinterpret_cast<const Vector*>(&p.reciprocals);
  const auto* pair = program.pairs.data();
  // By pointers: clang 19 leaves libc++'s iterators undefined in a function that has clones.
  const LaneProgram::Sum* sum = program.sums.data();
  for (const auto* last = sum + program.sums.size(); sum != last; ++sum) {
    Vector total[vectors] = {};
    for (const auto* end = pair + sum->products; pair != end; ++pair) {
      const auto* a = reinterpret_cast<const Vector*>(values + (*pair)[0]);
      const auto* b = reinterpret_cast<const Vector*>(values + (*pair)[1]);
      for (int v = 0; v < vectors; ++v) total[v] += a[v] * b[v];
    }
    auto* target = reinterpret_cast<Vector*>(values + sum->target);
    for (int v = 0; v < vectors; ++v) {
      target[v] = total[v] - ((total[v] * reciprocals[v] + rounder) - rounder) * primes[v];
    }
  }
}

NWALK_VECTORIZED void run_clones(const LaneProgram& program, const LanePrimes& p, Lanes* values) {
  has_wide_vectors() ? run_on<WideLanes>(program, p, values)
                     : run_on<NarrowLanes>(program, p, values);
}

/// Montgomery's trick: one power x^(p-2), and three products for each value.
NWALK_VECTORIZED void invert_clones(Lanes* values, Lanes* prefixes, long count,
                                    const LanePrimes& p) {
  Lanes inverse;
  inverse.fill(1);
  Lanes product = inverse;
  for (long k = 0; k < count; ++k) {
    prefixes[k] = product;
    product = times(product, values[k], p);
  }
  for (int bit = 0; bit < lane_prime_bits; ++bit) {
    Lanes factor;
    for (int i = 0; i < width; ++i) {
      factor[i] = ((static_cast<int>(p.primes[i]) - 2) >> bit & 1) != 0 ? product[i] : 1;
    }
    inverse = times(inverse, factor, p);
    product = times(product, product, p);
  }
  for (long k = count - 1; k >= 0; --k) {
    const Lanes value = values[k];
    values[k] = times(inverse, prefixes[k], p);
    inverse = times(inverse, value, p);
  }
}

}  // namespace

void add_multiple_wide(Word* target, const Word* source, long count, Word factor) {
  add_multiple_clones(target, source, count, factor);
}

void add_next(Word* words, long count, Word modulus) { add_next_clones(words, count, modulus); }

void run(const LaneProgram& program, const LanePrimes& primes, Lanes* values) {
  run_clones(program, primes, values);
}

void invert_all(std::vector<Lanes>& values, const LanePrimes& primes) {
  std::vector<Lanes> prefixes(values.size());
  invert_clones(values.data(), prefixes.data(), std::ssize(values), primes);
}

}  // namespace nwalk
