// Powers of x modulo x^c - h_1 x^(c-1) - ... - h_c, in fixed point with a bound on the error.
#pragma once

#include "algebra/src/numbers/ball_vectors.hpp"

namespace nwalk {

/// A list of real power series in a local variable, cut at a length. Row k has their k-th terms.
using SeriesRows = std::vector<Balls>;

/// The coefficients of x^0 ... x^(c-1) in x^exponent. It takes 3 log2(exponent / c) products. The
/// sizes of all entries of h may add up to only about 1 + 1 / exponent, and the error is absolute.
SeriesRows power_modulo(const SeriesRows& h, long exponent);

}  // namespace nwalk
