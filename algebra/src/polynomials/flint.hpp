// FLINT's headers, with every difference between FLINT 2.9 and FLINT 3 kept here.
#pragma once

// clang-format off
#include <gmp.h>  // FLINT 3 declares its GMP conversions only if this comes first.
#include <flint/flint.h>
#include <flint/ulong_extras.h>
#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_poly_mat.h>
#include <flint/fmpz_poly_q.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#if __has_include(<flint/nmod.h>)
#include <flint/nmod.h>
#endif
#include <flint/nmod_vec.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
// clang-format on

#include <nwalk/numbers.hpp>

namespace nwalk {

inline void release(fmpz* x) { fmpz_clear(x); }
inline void release(fmpq* x) { fmpq_clear(x); }
inline void release(fmpz_poly_struct* x) { fmpz_poly_clear(x); }
inline void release(fmpz_poly_factor_struct* x) { fmpz_poly_factor_clear(x); }
inline void release(fmpz_poly_mat_struct* x) { fmpz_poly_mat_clear(x); }
inline void release(fmpz_mat_struct* x) { fmpz_mat_clear(x); }
inline void release(fmpq_mat_struct* x) { fmpq_mat_clear(x); }
inline void release(nmod_poly_struct* x) { nmod_poly_clear(x); }
inline void release(nmod_poly_factor_struct* x) { nmod_poly_factor_clear(x); }
inline void release(nmod_berlekamp_massey_struct* x) { nmod_berlekamp_massey_clear(x); }
inline void release(nmod_mat_struct* x) { nmod_mat_clear(x); }
inline void release(fmpz_mpoly_ctx_struct* x) { fmpz_mpoly_ctx_clear(x); }
inline void release(fmpz_comb_struct* x) { fmpz_comb_clear(x); }
inline void release(fmpz_comb_temp_struct* x) { fmpz_comb_temp_clear(x); }

/// Owns one FLINT object: `Owned<fmpz_poly_struct> p(fmpz_poly_init);`.
template <class Struct>
class Owned {
 public:
  template <class Init, class... Args>
  explicit Owned(Init init, Args... args) {
    init(&value_, args...);
  }
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() { release(&value_); }

  operator Struct*() { return &value_; }
  operator const Struct*() const { return &value_; }
  Struct* operator->() { return &value_; }
  const Struct* operator->() const { return &value_; }

 private:
  Struct value_;
};

inline Integer to_integer(const fmpz* value) {
  Integer result;
  fmpz_get_mpz(result.get_mpz_t(), value);
  return result;
}

inline Rational to_rational(const fmpq* value) {
  return {to_integer(fmpq_numref(value)), to_integer(fmpq_denref(value))};
}

inline ulong dot_product(const ulong* a, const ulong* b, long count, nmod_t mod) {
#if __FLINT_RELEASE >= 30200
  return _nmod_vec_dot(a, b, count, mod, _nmod_vec_dot_params(count, mod));
#else
  return _nmod_vec_dot(a, b, count, mod, _nmod_vec_dot_bound_limbs(count, mod));
#endif
}

struct Fmpz : Owned<fmpz> {
  Fmpz() : Owned(fmpz_init) {}
  explicit Fmpz(const Integer& value) : Fmpz() { fmpz_set_mpz(*this, value.get_mpz_t()); }
};

struct Fmpq : Owned<fmpq> {
  Fmpq() : Owned(fmpq_init) {}
  explicit Fmpq(const Rational& value) : Fmpq() { fmpq_set_mpq(*this, value.get_mpq_t()); }
};

struct FmpzPoly : Owned<fmpz_poly_struct> {
  FmpzPoly() : Owned(fmpz_poly_init) {}
};

}  // namespace nwalk
