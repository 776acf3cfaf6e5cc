// Schemes: sequences given by a first-order linear recurrence on a vector, written as a
// straight-line program. One scheme can be run on integers, on residues, or symbolically.
#pragma once

#include <functional>
#include <nwalk/budget.hpp>
#include <optional>

#include "algebra/src/polynomials/fraction.hpp"
#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

/// At each n the first slots hold the state, and each line then fills one more slot.
struct Scheme {
  struct Term {
    int slot = 0;
    Poly coefficient;  ///< In n, with integer coefficients, like the divisor.
  };
  /// (the sum of coefficient * slot) / divisor. The divisor has no zero from the start on.
  struct Line {
    std::vector<Term> terms;
    Poly divisor = 1;
  };

  std::vector<Rational> state;  ///< At the start.
  std::vector<Line> lines;
  std::vector<int> next;  ///< The slots that are the state at n + 1.
  int output = 0;         ///< The slot that is the term at n.
  /// Every slot times scale * growth^(n - start) is an integer.
  Integer scale = 1;
  Integer growth = 1;

  int slots() const { return static_cast<int>(state.size() + lines.size()); }
  /// Appends a line, whose coefficients may be rational, and returns its slot.
  int add(std::vector<Term> terms, const Poly& divisor = 1);
};

struct PrimePower {
  ulong prime = 0;
  long exponent = 0;
  ulong value = 0;
};

/// An integer sequence: `head`, and from there on the sum of the outputs of the schemes.
struct Sequence {
  std::vector<Integer> head;
  std::vector<Scheme> schemes;
  /// |a(n)| <= 2^(n * bits_per_term).
  double bits_per_term = 0;
  /// Another way to the first terms, for a prime that the schemes divide by. It may be missing, and
  /// may give nothing.
  std::function<std::optional<WordPoly>(const PrimePower&, long count, const Budget&)>
      modulo_prime_power{};

  long start() const { return std::ssize(head); }
};

/// The coefficients of a rational function without a pole at 0, from `start` on. `start` is past
/// the degree of the numerator.
Scheme scheme_of(const Fraction& series, long start);

/// A number g with g^k [x^k] D(0) / D(x) an integer for all k.
Integer denominator_growth(const Poly& d);

/// Receives consecutive terms, a block at a time, and may move from them.
using TermSink = std::function<void(std::vector<Integer>&)>;

TermSink appending_to(std::vector<Integer>& terms);

/// How many terms of this size a block may have, so that it takes a small part of the memory limit.
long terms_at_a_time(double bits, const Budget& budget);

/// Refuses exact terms up to `last` that no method gives in time.
void require_exact_terms(long last, double bits_per_term, const Budget& budget);

/// Sends a(0) ... a(last) to the sink. With a nonzero modulus they are right modulo it, but need
/// not be reduced.
void unroll(const Sequence& sequence, long last, const Integer& modulus, const TermSink& sink,
            const Budget& budget);

/// a(0) ... a(count - 1).
std::vector<Integer> first_terms(const Sequence& sequence, long count, const Budget& budget);

}  // namespace nwalk
