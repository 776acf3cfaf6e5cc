// Sums of rational functions times square roots of polynomials, as power series at t = 0.
#pragma once

#include <map>

#include "algebra/src/polynomials/laurent.hpp"
#include "sequences/src/terms/scheme.hpp"

namespace nwalk {

class Radical {
 public:
  Radical(const Fraction& rational = {});
  Radical(long constant) : Radical(Fraction(constant)) {}

  /// The root that is 1 at t = 0, of a polynomial that is 1 there.
  static Radical sqrt(const Poly& radicand);

  /// Radicand to nonzero factor. Radicands are squarefree and 1 at t = 0, which makes their roots
  /// linearly independent, and this form unique.
  const std::map<Poly, Fraction>& terms() const { return terms_; }
  Fraction rational_part() const;
  /// The degree of the minimal polynomial.
  long degree() const;

  Radical& operator+=(const Radical& other);
  friend Radical operator+(Radical a, const Radical& b) { return a += b; }
  friend Radical operator-(Radical a, const Radical& b) { return a += b * -1; }
  friend Radical operator*(const Radical& a, const Radical& b);
  friend Radical operator/(Radical a, Radical b);

 private:
  void add(const Poly& radicand, const Fraction& factor);

  std::map<Poly, Fraction> terms_;
};

/// The root of 1 - t K(u) that vanishes at t = 0, for a kernel whose exponents run from -1 to 1.
Radical quadratic_root(const Laurent& kernel);

/// Whether the square root has integer coefficients. The radicand has, and is 1 at t = 0.
bool has_whole_root(const Poly& radicand);

/// The coefficients, which are integers. The radicands have integer coefficients.
Sequence sequence_of(const Radical& series, double bits_per_term);

/// The first of them modulo a prime power, where the schemes would divide by the prime. Nothing if
/// the spare digits that it needs do not fit a word, or a root has denominators.
/// docs/methods/terms.md has the proof.
std::optional<WordPoly> terms_modulo(const Radical& series, const PrimePower& q, long count,
                                     const Budget& budget);

}  // namespace nwalk
