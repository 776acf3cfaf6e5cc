// Polynomials modulo one machine word.
#pragma once

#include <nwalk/budget.hpp>
#include <vector>

#include "algebra/src/polynomials/poly.hpp"

namespace nwalk {

/// The coefficients, the constant first.
using WordPoly = std::vector<ulong>;

inline nmod_t word_modulus(ulong modulus) {
  nmod_t result;
  nmod_init(&result, modulus);
  return result;
}

inline ulong residue_of(const Integer& value, nmod_t mod) {
  return mpz_fdiv_ui(value.get_mpz_t(), mod.n);
}

/// The denominator is coprime to the modulus.
inline ulong reduced(const Rational& value, nmod_t mod) {
  return nmod_div(residue_of(value.get_num(), mod), residue_of(value.get_den(), mod), mod);
}

/// The polynomial has integer coefficients.
inline WordPoly reduced(const Poly& p, nmod_t mod) {
  WordPoly result(p.degree() + 1);
  for (long i = 0; i <= p.degree(); ++i) result[i] = fmpz_fdiv_ui(p.raw()->coeffs + i, mod.n);
  return result;
}

inline ulong evaluate(const WordPoly& p, ulong point, nmod_t mod) {
  if (p.empty()) return 0;
  ulong value = p.back();
  for (long i = std::ssize(p) - 2; i >= 0; --i) {
    value = nmod_add(nmod_mul(value, point, mod), p[i], mod);
  }
  return value;
}

constexpr long word_prime_bits = 61;

/// The primes above 2^word_prime_bits, in order: call with 0, then with the last one.
inline ulong next_word_prime(ulong previous) {
  return n_nextprime(std::max(previous, ulong{1} << word_prime_bits), 1);
}

inline std::vector<long> lengths_of(const std::vector<WordPoly>& polys) {
  std::vector<long> lengths;
  lengths.reserve(polys.size());
  for (const WordPoly& p : polys) lengths.push_back(std::ssize(p));
  return lengths;
}

/// series += factor * other, to the length of `series`. The factor is short.
void add_product(WordPoly& series, const WordPoly& factor, const WordPoly& other, nmod_t mod);

/// sum += x^shift p. The sum grows as needed.
void add_shifted(WordPoly& sum, const WordPoly& p, long shift, nmod_t mod);

/// series /= divisor, whose constant is a unit. The divisor is short.
void divide(WordPoly& series, const WordPoly& divisor, nmod_t mod, const Budget& budget);

/// The zeros that are integers from 0 on. They are found modulo a prime, since factoring is slow.
std::vector<Integer> natural_zeros(const Poly& p);

// The rest take a prime modulus.

/// Divides p, which is not 0, by the factor as often as that is exact, and returns how often.
long remove_factor(WordPoly& p, const WordPoly& factor, nmod_t mod);

/// For each list of values, the polynomial that takes them at the points.
std::vector<WordPoly> interpolate(const WordPoly& points, const std::vector<WordPoly>& values,
                                  nmod_t mod);

/// The monic denominator of the rational function with these values. Empty unless both degrees are
/// below half the number of points, with some points to spare.
WordPoly denominator_from_values(const WordPoly& points, const WordPoly& values, nmod_t mod,
                                 const Budget& budget);

/// The monic polynomial q of least degree with sum q[i] terms[n + i] = 0, by Berlekamp and Massey.
/// It means something if there are more than twice its degree of terms.
WordPoly shortest_recurrence(const WordPoly& terms, nmod_t mod);

/// Polynomials c_i with the sum of c_i(first + k) values[i][k] equal to 0 for every k. Their
/// coefficients are ordered by power and then by i; the last one that is not 0 is 1, and comes as
/// early as it can. Empty if that takes more than `unknowns` coefficients.
std::vector<WordPoly> least_relation(std::vector<WordPoly> values, long first, long unknowns,
                                     nmod_t mod, const Budget& budget);

/// The series exp(integral of p), to one term more than p. The prime exceeds that length.
WordPoly exp_of_integral(const WordPoly& p, nmod_t mod);

}  // namespace nwalk
