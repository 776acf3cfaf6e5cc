// The singularities of rational functions and square roots. Sources refer to their argument, which
// must outlive them.
#pragma once

#include "algebra/src/polynomials/bivariate.hpp"
#include "sequences/src/asymptotics/expansion.hpp"
#include "sequences/src/terms/radical.hpp"

namespace nwalk {

/// Poles and branch points on the sheet of the series, for its even and its odd part.
std::vector<Source> sources_of(const Radical& series);

/// For a rational series of any degree, whose coefficients are 0 outside `lengths`. The constants
/// have no exact forms.
std::vector<Source> pole_sources(const Fraction& f, Lengths lengths);

/// A power series by its minimal polynomial.
struct AlgebraicSeries {
  Bivariate polynomial;
  SeriesSource terms;
  Lengths lengths;  ///< The coefficients are 0 outside them.
  /// |a(n)| <= factor * (n + 1)^2 * growth^n
  Integer factor;
  Integer growth;
  /// It vanishes at each branch point but 0. The discriminant will do.
  Poly branch_points;
};

Poly discriminant(const Bivariate& p);

/// Its poles, down to its first branch points, and those. The constants have no exact forms.
std::vector<Source> sources_of(const AlgebraicSeries& series);

}  // namespace nwalk
