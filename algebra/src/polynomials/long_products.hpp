// Products and inverses of power series modulo a word, by the quickest library that is there.
#pragma once

#include <span>

#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

/// The first `length` terms of a b.
WordPoly series_product(std::span<const ulong> a, std::span<const ulong> b, long length,
                        nmod_t mod);

/// a b, to the length of a.
inline WordPoly series_product(const WordPoly& a, const WordPoly& b, nmod_t mod) {
  return series_product(a, b, std::ssize(a), mod);
}

/// 1 / a, to the length of a, which starts with a unit.
WordPoly series_inverse(const WordPoly& a, nmod_t mod);

}  // namespace nwalk
