// Square roots modulo a prime power, with spare digits for what the divisions lose.
#include <algorithm>

#include "sequences/src/terms/radical.hpp"

namespace nwalk {
namespace {

/// A series z with 2 R z' = R' z modulo a power of p. Then (z / sqrt(R))' is 0 modulo half of that,
/// and integrating it divides by the exponents. So z is sqrt(R) but for the last digits: as many as
/// the largest power of p below twice the length has.
WordPoly root_modulo(const Poly& radicand, long length, ulong p, nmod_t mod, const Budget& budget) {
  const WordPoly r = reduced(radicand, mod);
  WordPoly z{1};
  z.resize(r.size() == 1 ? 1 : length);
  for (long n = 1; n < std::ssize(z); ++n) {
    if (n % 4096 == 0) budget.report("square roots", real(n) / real(length));
    ulong sum = 0;  // 2 n z_n is the sum of R_j (3 j - 2 n) z_(n - j).
    for (long j = 1; j < std::ssize(r) && j <= n; ++j) {
      const ulong factor = floor_mod(3 * j - 2 * n, static_cast<long>(mod.n));
      sum = nmod_add(sum, nmod_mul(nmod_mul(r[j], factor, mod), z[n - j], mod), mod);
    }
    ulong divisor = 2 * n;
    for (; divisor % p == 0; divisor /= p, sum /= p) ensure(sum % p == 0, "a square root is whole");
    z[n] = nmod_div(sum, divisor % mod.n, mod);
  }
  return z;
}

/// How often p divides a number that is not 0.
long multiplicity_of(ulong p, Integer number) {
  return static_cast<long>(
      mpz_remove(number.get_mpz_t(), number.get_mpz_t(), Integer(p).get_mpz_t()));
}

}  // namespace

std::optional<WordPoly> terms_modulo(const Radical& series, const PrimePower& q, long count,
                                     const Budget& budget) {
  std::vector<Fraction> factors;
  for (const auto& [radicand, factor] : series.terms()) {
    if (q.prime == 2 && !has_whole_root(radicand)) return std::nullopt;
    factors.push_back(factor);
  }
  // The series is G / (p^content (L + t^first U)), where p divides L, and U(0) is a unit.
  const Poly common = common_denominator(factors);
  const long content =
      multiplicity_of(q.prime, Rational(common.leading() / common.primitive().leading()).get_num());
  const Integer content_power = power(Integer(q.prime), content);
  const Poly bottom = common * Rational(1, content_power);
  long first = 0;
  while (bottom.numerator(first) % q.prime == 0) ++first;
  const long rounds = first == bottom.valuation() ? 1 : q.exponent;
  const long length = count + first * rounds;

  long lost = 0;
  for (ulong rest = 2 * length; rest >= q.prime; rest /= q.prime) ++lost;
  const Integer working = power(Integer(q.prime), std::max(q.exponent + content, lost) + lost);
  if (!working.fits_slong_p()) return std::nullopt;
  const nmod_t wide = word_modulus(working.get_ui());
  WordPoly top(length);
  for (const auto& [radicand, factor] : series.terms()) {
    add_product(top, reduced(cleared(factor, common), wide),
                root_modulo(radicand, length, q.prime, wide, budget), wide);
  }
  for (ulong& x : top) x = x / content_power.get_ui() % q.value;

  // F = (G - L F) / (t^first U), and each round makes one more digit right.
  const nmod_t mod = word_modulus(q.value);
  WordPoly terms;
  for (long round = 0; round < rounds; ++round) {
    WordPoly next = top;
    add_product(next, reduced(-bottom.truncated(first), mod), terms, mod);
    next.erase(next.begin(), next.begin() + first);
    divide(next, reduced(bottom.shifted(-first), mod), mod, budget);
    terms = std::move(next);
  }
  terms.resize(count);
  return terms;
}

}  // namespace nwalk
