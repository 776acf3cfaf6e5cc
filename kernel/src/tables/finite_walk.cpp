#include "kernel/src/tables/finite_walk.hpp"

#include <algorithm>
#include <random>

#include "algebra/src/polynomials/crt.hpp"
#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

using Column = std::vector<Integer>;

/// A recurrence is tried once it fits this many more terms than determine it.
constexpr long confirming_terms = 12;
constexpr long states_per_task = 256;

/// A v + factor * counted
Column moved_back(const FiniteWalk& walk, const Column& v, const Integer& factor,
                  const Budget& budget) {
  budget.check();
  Column result(v.size());
  parallel_ranges(std::ssize(v), states_per_task, [&](long begin, long end) {
    for (long i = begin; i < end; ++i) {
      result[i] = factor * walk.counted[i];
      for (const auto& [to, weight] : walk.moves[i]) {
        mpz_addmul(result[i].get_mpz_t(), v[to].get_mpz_t(), weight.get_mpz_t());
      }
    }
  });
  return result;
}

WordPoly recurrence_modulo(const Column& terms, ulong prime) {
  WordPoly residues;
  for (const Integer& term : terms) residues.push_back(mpz_fdiv_ui(term.get_mpz_t(), prime));
  return shortest_recurrence(residues, word_modulus(prime));
}

/// The recurrence divides the characteristic polynomial of A, so its coefficients are integers of
/// size at most (1 + growth)^order. Empty if a prime disagrees on the order.
Column exact_recurrence(const Column& terms, long order, const Integer& growth,
                        const Budget& budget) {
  std::vector<ulong> primes{next_word_prime(0)};
  while (61 * real(primes.size()) < real(order) * log2_of(growth + 1) + 2) {
    primes.push_back(next_word_prime(primes.back()));
  }
  std::vector<WordPoly> images(primes.size());
  parallel_for(std::ssize(primes), [&](long i) {
    budget.check();
    images[i] = recurrence_modulo(terms, primes[i]);
  });
  const Crt crt(primes);
  Crt::Worker worker(crt);
  Column q;
  for (long k = 0; k <= order; ++k) {
    WordPoly residues;
    for (const WordPoly& image : images) {
      if (std::ssize(image) != order + 1) return {};
      residues.push_back(image[k]);
    }
    q.push_back(worker.combine(residues.data()));
  }
  return q;
}

}  // namespace

Fraction rational_series(const FiniteWalk& walk, const Budget& budget) {
  // A random combination of the states has the recurrence of them all, unless it is unlucky.
  for (std::mt19937_64 random(1);;) {
    std::vector<Word> mix(walk.counted.size());
    for (Word& factor : mix) factor = random();
    Column terms;
    Column mixed;
    Column v = walk.counted;
    long order = 0;
    do {
      budget.report(fmt::format("rational series, degree {}", order));
      for (long more = confirming_terms + order / 8; more > 0; --more) {
        terms.push_back(v[0]);
        Integer& sum = mixed.emplace_back();
        for (std::size_t i = 0; i < v.size(); ++i)
          mpz_addmul_ui(sum.get_mpz_t(), v[i].get_mpz_t(), mix[i]);
        v = moved_back(walk, v, 0, budget);
      }
      order = std::ssize(recurrence_modulo(mixed, next_word_prime(0))) - 1;
    } while (std::ssize(mixed) < 2 * order + confirming_terms);
    Column q = exact_recurrence(mixed, order, walk.growth, budget);
    std::ranges::reverse(q);
    v = Column(v.size());
    for (const Integer& coefficient : q) v = moved_back(walk, v, coefficient, budget);
    if (!q.empty() && std::ranges::all_of(v, [](const Integer& x) { return x == 0; })) {
      const Poly top = series_product(Poly(terms), Poly(q), order);
      return {top.shifted(1) + Poly(q) * walk.head, Poly(q)};
    }
  }
}

}  // namespace nwalk
