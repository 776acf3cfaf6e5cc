// What the products modulo a word need of NTL, which a build may lack.
#pragma once

#ifdef NWALK_HAS_NTL
#include <NTL/lzz_pX.h>

#include <bit>
#include <span>

#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

/// Whether transforms of 2^bits points can be taken modulo the modulus itself. Else NTL takes them
/// modulo up to three primes of its own.
inline bool has_own_roots_of_unity(long bits, nmod_t mod) {
  return mod.n > 2 && std::countr_zero(mod.n - 1) >= bits && n_is_prime(mod.n) != 0;
}

inline NTL::zz_pContext context_for(long bits, nmod_t mod) {
  const auto modulus = static_cast<long>(mod.n);
  return has_own_roots_of_unity(bits, mod) ? NTL::zz_pContext(NTL::INIT_USER_FFT, modulus)
                                           : NTL::zz_pContext(modulus);
}

inline NTL::zz_pX to_ntl(std::span<const ulong> terms) {
  NTL::zz_pX p;
  p.SetLength(std::ssize(terms));
  for (long i = 0; i < std::ssize(terms); ++i) p[i].LoopHole() = static_cast<long>(terms[i]);
  p.normalize();
  return p;
}

inline WordPoly from_ntl(const NTL::zz_pX& p, long length) {
  WordPoly terms(length);
  for (long i = 0; i < length && i <= deg(p); ++i) terms[i] = rep(p[i]);
  return terms;
}

}  // namespace nwalk

#endif
