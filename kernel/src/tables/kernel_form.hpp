// The kernel form of a sequence:
//
//   a(n) = [t^n] rational(t) + sum_K sum_j binomial(n + j, j) [x^0] c_{K,j}(x) K(x)^n,
//
// where each kernel K is a Laurent polynomial, and each c is rational and expanded at x = 0.
#pragma once

#include "algebra/src/polynomials/laurent.hpp"
#include "sequences/src/terms/scheme.hpp"

namespace nwalk {

struct KernelForm {
  Fraction rational;
  /// For each kernel its c_0, c_1, ...; the last is not zero.
  std::map<Laurent, std::vector<Fraction>> kernels;

  /// Adds one kernel's part, merging it with an equal kernel. K(x^s) is stored as K(x).
  void add(const Laurent& kernel, const std::vector<Fraction>& c);
  KernelForm& operator+=(const KernelForm& other);
};

/// Kernels with the exponents of 1 - t K in a denominator. The empty kernel counts the terms of a
/// polynomial part.
using Multiplicities = std::map<Laurent, long>;

long total_order(const Multiplicities& multiplicities);

/// The kernel form of [x^0] F(x, t), by partial fractions in t. F is rational with the given
/// denominator, and `first` holds its first total_order() coefficients in t.
KernelForm partial_fractions(const std::vector<Fraction>& first, const Multiplicities& denominator,
                             const Budget& budget);

/// a(0) ... a(count - 1), straight from the definition above.
std::vector<Rational> first_terms(const KernelForm& form, long count, const Budget& budget);

/// sum_j binomial(n + j, j) c_j, as the coefficients of the powers of n.
std::vector<Fraction> in_powers_of_n(const std::vector<Fraction>& c);

/// c_j K^d for the last index d. In the form of a class, c_j has K^d in its denominator at most, so
/// these have no poles but 0 and roots of unity.
std::vector<Fraction> times_last_power(std::vector<Fraction> c, const Laurent& kernel);

/// The same sequence, which consists of integers, at a fixed number of operations a term.
Sequence sequence_of(const KernelForm& form, double bits_per_term, const Budget& budget);

/// The first terms modulo a prime power, where the schemes would divide by the prime. The cost for
/// each term grows with the modulus. Nothing if exact terms would cost less. docs/methods/terms.md
/// has the proof.
std::optional<WordPoly> terms_modulo(const KernelForm& form, const PrimePower& q, long count,
                                     const Budget& budget);

}  // namespace nwalk
