// The exact series of a walk whose weights are polynomials in letters. Variable 0 is z = 1/t.
#pragma once

#include "kernel/src/forms/root_ring.hpp"
#include "kernel/src/tables/counter_walk.hpp"
#include "kernel/src/tables/finite_walk.hpp"

namespace nwalk {

/// The series is numerator / denominator. That is an identity between power series whose
/// coefficients are polynomials in the letters, so it survives any values for them.
struct LetterQuotient {
  std::shared_ptr<const LetterRing> ring;
  InLetters numerator;
  InLetters denominator = Rational(1);

  /// The parts of the ring that it needs.
  std::vector<const LetterRing::Part*> parts() const;
  bool is_quadratic() const;
};

/// Refuses a ring whose dimension is past Limits::max_degree. In square roots, the denominator is 1
/// where that is possible.
LetterQuotient letter_quotient(const LetterWalk& walk, const Budget& budget);

/// A rational function, by a dense linear system.
LetterQuotient letter_quotient(const FiniteWalkOf<MultiPoly>& walk, const Budget& budget);

/// The same element, with the square root of each quadratic part's discriminant as its generator.
LetterRing::Coordinates in_square_roots(const InLetters& a);

/// The product of the conjugates of denominator * variable - numerator, without its content in that
/// variable. It is 0 if both vanish on some component of the ring.
MultiPoly annihilator(const LetterQuotient& quotient, int variable);

}  // namespace nwalk
