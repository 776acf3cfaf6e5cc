// Every k-th term of a series: the series G of the a(k n), and series that skip terms by
// themselves.
#pragma once

#include "sequences/src/equations/holonomic.hpp"
#include "sequences/src/terms/lengths.hpp"
#include "sequences/src/terms/radical.hpp"

namespace nwalk {

/// If F = t^residue H(t^modulus) has the minimal polynomial P, that of H.
Bivariate compressed(Bivariate p, Lengths lengths);

/// From an operator for that H, one for F.
DifferentialOperator stretched(const DifferentialOperator& q, Lengths lengths);

/// For the series of the a(n + offset), from the same for F. `series` gives F.
Bivariate without_first_terms(Bivariate p, long offset, const SeriesSource& series);
DifferentialOperator operator_without_first_terms(const DifferentialOperator& q, long offset,
                                                  const SeriesSource& series);
Radical without_first_terms(const Radical& f, long offset, const SeriesSource& series);

// For a series F whose coefficients are 0 outside `lengths`, the same for G. Where the stride
// shares a factor with their modulus, that factor costs nothing.

/// `series` gives G.
Bivariate section_of(const Bivariate& p, Lengths lengths, long stride, const SeriesSource& series,
                     const Budget& budget);
DifferentialOperator section_of(const DifferentialOperator& q, Lengths lengths, long stride,
                                const Budget& budget);
/// Nothing unless G has a form in square roots of polynomials in its own variable.
std::optional<Radical> section_of(const Radical& f, long stride);

}  // namespace nwalk
