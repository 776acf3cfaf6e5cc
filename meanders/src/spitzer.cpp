// Spitzer's identity: the series of classical meanders is exp(sum p(n) t^n / n), where p(n) weighs
// the walks that end at 0 or above; for excursions, at 0. The p(n) have a kernel form, and the
// exponential is taken modulo primes.
#include "algebra/src/polynomials/crt.hpp"
#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "meanders/src/meanders.hpp"

namespace nwalk {
namespace {

bool serves_as_prime(const Integer& modulus, long count) {
  return modulus > count && modulus.fits_ulong_p() && n_is_prime(modulus.get_ui()) != 0;
}

}  // namespace

long spitzer_primes(const Classical& walks, long count, const Integer& modulus) {
  if (serves_as_prime(modulus, count)) return 1;
  return static_cast<long>(real(count) * log2_of(value_at_one(walks.kernel)) + 2) / 61 + 1;
}

std::vector<Integer> terms_by_spitzer(const Classical& walks, long count, const Integer& modulus,
                                      const Budget& budget) {
  const bool direct = serves_as_prime(modulus, count);
  const long width = spitzer_primes(walks, count, modulus);
  budget.require_memory(real(width + 8) * real(count) * 24, "this many terms");
  std::vector<ulong> primes{direct ? modulus.get_ui() : next_word_prime(0)};
  while (std::ssize(primes) < width) primes.push_back(next_word_prime(primes.back()));
  const Crt crt(primes);

  const Integer total = value_at_one(walks.kernel);
  KernelForm form;
  if (!walks.returns) form.rational = Fraction(1, Poly::linear(1, -total));
  form.add(walks.kernel, {walks.returns ? 1 : Fraction(Poly::monomial(1), Poly::linear(-1, 1))});
  std::vector<ulong> residues(count * width);
  long next = 0;
  const auto split = [&](std::vector<Integer>& block) {
    const long first = std::exchange(next, next + std::ssize(block));
    parallel_ranges(std::ssize(block), 32, [&](long begin, long end) {
      Crt::Worker worker(crt);
      for (long i = begin; i < end; ++i) worker.split(block[i], &residues[(first + i) * width]);
    });
  };
  unroll(sequence_of(form, log2_of(total), budget), count - 1, direct ? modulus : 0, split, budget);

  parallel_for(width, [&](long k) {
    budget.report("exponential");
    WordPoly slope(count - 1);
    for (long n = 1; n < count; ++n) slope[n - 1] = residues[n * width + k];
    const WordPoly series = exp_of_integral(slope, word_modulus(primes[k]));
    for (long n = 0; n < count; ++n) residues[n * width + k] = series[n];
  });
  std::vector<Integer> terms(count);
  parallel_ranges(count, 32, [&](long begin, long end) {
    budget.check();
    Crt::Worker worker(crt);
    for (long n = begin; n < end; ++n) terms[n] = worker.combine(&residues[n * width]);
  });
  return terms;
}

}  // namespace nwalk
