// The number of representations of a target M: the coefficient of x^M in 1 / prod (1 - x^a_i).
#include <algorithm>
#include <limits>
#include <numeric>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "semigroup/src/frobenius/generators.hpp"

namespace nwalk {
namespace {

// On the machine of docs/performance.md.
constexpr double seconds_per_sum = 1e-8;
constexpr double seconds_per_summed_word = 5e-10;
constexpr double seconds_per_choice = 2e-6;
constexpr double bytes_per_coefficient = 48;

/// The sum of floor((first + i step) / divisor) for 0 <= i < count, by Euclid's algorithm: what is
/// left after the whole parts counts lattice points under a line, and is read by rows instead.
Integer floor_sum(Integer count, Integer first, Integer step, Integer divisor,
                  const Budget& budget) {
  Integer sum = 0;
  while (count > 0) {
    budget.check();
    sum += floor_div(first, divisor) * count + floor_div(step, divisor) * count * (count - 1) / 2;
    step = floor_mod(step, divisor);
    const Integer top = floor_mod(first, divisor) + step * count;
    count = top / divisor;
    first = top % divisor;
    step.swap(divisor);
  }
  return sum;
}

/// With g = gcd(a, b) = a u + b v, a multiple g N >= 0 has floor(N u g / b) + floor(N v g / a) + 1
/// representations by a and b. What c leaves for them is an arithmetic progression of N.
Integer by_three(const Generators& a, const Integer& target, const Budget& budget) {
  Integer g;
  Integer u;
  Integer v;
  mpz_gcdext(g.get_mpz_t(), u.get_mpz_t(), v.get_mpz_t(), a[0].get_mpz_t(), a[1].get_mpz_t());
  const Integer common = gcd(g, a[2]);
  if (target % common != 0) return 0;
  const Integer period = g / common;
  const Integer least =
      period == 1 ? Integer(0)
                  : floor_mod(target / common * inverse_mod(a[2] / common, period), period);
  const Integer first = (target - least * a[2]) / g;
  if (first < 0) return 0;
  const Integer step = a[2] / common;
  const Integer count = first / step + 1;
  return count + floor_sum(count, first * u, -step * u, a[1] / g, budget) +
         floor_sum(count, first * v, -step * v, a[0] / g, budget);
}

/// Tries each count of the generators from the fourth up to the one at `last`.
Integer by_choices(const Generators& a, long last, Integer target, const Budget& budget) {
  while (last > 2 && a[last] > target) --last;
  if (last == 2) return by_three(a, target, budget);
  Integer sum = 0;
  for (; target >= 0; target -= a[last]) sum += by_choices(a, last - 1, target, budget);
  return sum;
}

/// Bostan and Mori's halving. Times 1 + x^a for each odd a, the denominator is a function of x^2.
/// So only every other coefficient of the numerator matters, and the target loses a bit.
Integer by_halving(const Generators& generators, const Integer& target, const Budget& budget) {
  std::vector<long> a;
  for (const Integer& generator : generators) a.push_back(generator.get_si());
  std::vector<Integer> top{1};
  const long bits = bit_length(target);
  for (long bit = 0; bit < bits; ++bit) {
    const long last =
        bits - bit > 60 ? std::numeric_limits<long>::max() - 1 : Integer(target >> bit).get_si();
    for (long& exponent : a) {
      budget.report("representations", real(bit) / real(bits));
      if (exponent % 2 == 0) {
        exponent /= 2;
        continue;
      }
      top.resize(std::min(std::ssize(top) + exponent, last + 1));
      for (long i = std::ssize(top) - 1; i >= exponent; --i) top[i] += top[i - exponent];
    }
    long kept = 0;
    for (long i = mpz_tstbit(target.get_mpz_t(), bit); i < std::ssize(top); i += 2)
      top[kept++].swap(top[i]);
    if (kept == 0) return 0;
    top.resize(kept);
  }
  return top[0];
}

}  // namespace

Integer denumerant(Generators a, const Integer& target, const Budget& budget) {
  if (target <= 0) return target == 0 ? 1 : 0;
  a.erase(std::ranges::upper_bound(a, target), a.end());
  if (a.size() <= 3) {
    while (a.size() < 3) a.emplace_back(target + 1);  // which cannot be used
    return by_three(a, target, budget);
  }
  // The choices are about the points of a simplex.
  const long k = std::ssize(a);
  const double bits = log2_of(target);
  double log_choices = 0;
  const Integer total = std::accumulate(a.begin(), a.end(), Integer(0));
  for (long i = 3; i < k; ++i) {
    log_choices += std::log2(1 + std::exp2(std::min(bits - log2_of(a[i]), 900.0)) / real(i - 2));
  }
  const double choosing = seconds_per_choice * std::exp2(std::min(log_choices, 900.0));
  const double length = std::exp2(std::min({log2_of(total) + 1, bits, 800.0}));
  const double rounds = std::max(bits - std::log2(length), 0.0) + 2;
  const double words = real(k) * rounds / 128;
  const double halving =
      rounds * real(k) * length * (seconds_per_sum + words * seconds_per_summed_word);
  const double bytes = length * (bytes_per_coefficient + 16 * words);
  if (choosing < halving ||
      (bytes > budget.limits().memory_bytes && choosing < budget.limits().seconds)) {
    budget.require_seconds(choosing / 2, "counting the representations");
    return by_choices(a, k - 1, target, budget);
  }
  budget.require_seconds(halving / 4, "counting the representations");
  budget.require_memory(bytes, "counting the representations");
  if (!a.back().fits_sint_p())
    fail_limit("counting the representations is past the limit of generators below 2^31");
  return by_halving(a, target, budget);
}

}  // namespace nwalk
