// The factors of a kernel as power series modulo any word: x^c (1 - t K(x)) = U(x) V(x), where U is
// monic with the c small roots.
#pragma once

#include "algebra/src/polynomials/laurent.hpp"
#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

/// A polynomial in x whose coefficients are series in t, all of one length.
using OverSeries = std::vector<WordPoly>;

struct KernelFactors {
  OverSeries small;  ///< U without its leading 1.
  OverSeries large;
};

/// For a two-sided kernel.
KernelFactors lifted_factors(const Laurent& kernel, long length, nmod_t mod, const Budget& budget);

}  // namespace nwalk
