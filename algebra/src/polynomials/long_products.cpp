// FLINT 2 packs a series into one integer. NTL's transforms modulo primes take half as long, and a
// quarter if the modulus is itself such a prime.
#include "algebra/src/polynomials/long_products.hpp"

#include <algorithm>
#include <bit>

#include "algebra/src/polynomials/ntl.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

WordPoly packed_product(std::span<const ulong> a, std::span<const ulong> b, long length,
                        nmod_t mod) {
  if (a.size() < b.size()) std::swap(a, b);
  WordPoly product(length);
  _nmod_poly_mullow(product.data(), a.data(), std::ssize(a), b.data(), std::ssize(b),
                    std::min(length, std::ssize(a) + std::ssize(b) - 1), mod);
  return product;
}

#ifdef NWALK_HAS_NTL

/// Below these, packing is as quick.
constexpr long least_transformed_length = 20'000;
constexpr long least_transformed_bits = 16;

/// The power of 2 that a whole product needs as its length.
long transform_bits(long length) { return std::bit_width(static_cast<Word>(2 * length - 1)); }

bool is_transformed(long length, nmod_t mod) {
  return length >= least_transformed_length && transform_bits(length) <= NTL_FFTMaxRoot &&
         bit_length(mod.n) >= least_transformed_bits && bit_length(mod.n) <= NTL_SP_NBITS;
}

#endif

}  // namespace

WordPoly series_product(std::span<const ulong> a, std::span<const ulong> b, long length,
                        nmod_t mod) {
  a = a.first(std::min(std::ssize(a), length));
  b = b.first(std::min(std::ssize(b), length));
  while (!a.empty() && a.back() == 0) a = a.first(a.size() - 1);
  while (!b.empty() && b.back() == 0) b = b.first(b.size() - 1);
  if (a.empty() || b.empty()) return WordPoly(length);
#ifdef NWALK_HAS_NTL
  if (is_transformed(length, mod) &&
      std::min(std::ssize(a), std::ssize(b)) >= least_transformed_length / 2) {
    const NTL::zz_pPush scope(context_for(transform_bits(length), mod));
    return from_ntl(to_ntl(a) * to_ntl(b), length);
  }
#endif
  return packed_product(a, b, length, mod);
}

WordPoly series_inverse(const WordPoly& a, nmod_t mod) {
  const long length = std::ssize(a);
#ifdef NWALK_HAS_NTL
  if (is_transformed(length, mod)) {
    const NTL::zz_pPush scope(context_for(transform_bits(length), mod));
    return from_ntl(InvTrunc(to_ntl(a), length), length);
  }
#endif
  WordPoly inverse(length);
  _nmod_poly_inv_series(inverse.data(), a.data(), length, length, mod);
  return inverse;
}

}  // namespace nwalk
