// Polynomials P(t, F).
#pragma once

#include <functional>
#include <nwalk/budget.hpp>

#include "algebra/src/polynomials/fraction.hpp"

namespace nwalk {

/// The coefficients of F^0, F^1, ..., each a polynomial in t. The last is not zero.
using Bivariate = std::vector<Poly>;

/// The first `length` terms of a power series.
using SeriesSource = std::function<Poly(long length)>;

/// Without a common factor, with coprime integer coefficients, and with the lowest term of the last
/// one positive.
std::vector<Poly> primitive(std::vector<Poly> polys);

/// Times the number with the sign of `sign` that makes the coefficients coprime integers.
std::vector<Poly> with_coprime_integers(std::vector<Poly> polys, const Rational& sign);

long highest_degree(const std::vector<Poly>& polys);

/// The first `length` terms of P(t, series).
Poly evaluate(const Bivariate& p, const Poly& series, long length);

/// dP/dF
Bivariate derivative(const Bivariate& p);

/// For a primitive P.
bool is_irreducible(const Bivariate& p);

/// The irreducible factor that the series cancels. It cancels P, so just one factor can survive
/// all tests of more and more terms.
Bivariate vanishing_factor(const Bivariate& p, const SeriesSource& series, const Budget& budget);

/// How many terms of the series no other root of the irreducible P shares; at least one.
long terms_to_select(const Bivariate& p, const SeriesSource& series, const Budget& budget);

}  // namespace nwalk
