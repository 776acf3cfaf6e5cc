#include "algebra/src/polynomials/word_poly.hpp"

#include <algorithm>

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

struct NmodPoly : Owned<nmod_poly_struct> {
  explicit NmodPoly(nmod_t mod, const WordPoly& coefficients = {}) : Owned(nmod_poly_init, mod.n) {
    for (long i = std::ssize(coefficients) - 1; i >= 0; --i) {
      nmod_poly_set_coeff_ui(*this, i, coefficients[i]);
    }
  }

  WordPoly coefficients() const { return {(*this)->coeffs, (*this)->coeffs + (*this)->length}; }
};

/// target += factor * source, for a modulus below 2^63.
void add_scaled(ulong* target, const ulong* source, long count, ulong factor, nmod_t mod) {
  const ulong quotient = n_mulmod_precomp_shoup(factor, mod.n);
  for (long i = 0; i < count; ++i)
    target[i] = _nmod_add(target[i], n_mulmod_shoup(factor, source[i], quotient, mod.n), mod);
}

}  // namespace

void add_product(WordPoly& series, const WordPoly& factor, const WordPoly& other, nmod_t mod) {
  for (long j = 0; j < std::min(std::ssize(factor), std::ssize(series)); ++j) {
    const long count = std::min(std::ssize(other), std::ssize(series) - j);
    if (factor[j] != 0)
      _nmod_vec_scalar_addmul_nmod(&series[j], other.data(), count, factor[j], mod);
  }
}

void add_shifted(WordPoly& sum, const WordPoly& p, long shift, nmod_t mod) {
  if (p.empty()) return;
  sum.resize(std::max(std::ssize(sum), shift + std::ssize(p)));
  _nmod_vec_add(&sum[shift], &sum[shift], p.data(), std::ssize(p), mod);
}

void divide(WordPoly& series, const WordPoly& divisor, nmod_t mod, const Budget& budget) {
  const ulong inverse = n_invmod(divisor[0], mod.n);
  for (long n = 0; n < std::ssize(series); ++n) {
    if (n % 4096 == 0) budget.check();
    ulong known = 0;
    for (long j = 1; j < std::ssize(divisor) && j <= n; ++j)
      known = nmod_add(known, nmod_mul(divisor[j], series[n - j], mod), mod);
    series[n] = nmod_mul(nmod_sub(series[n], known, mod), inverse, mod);
  }
}

std::vector<Integer> natural_zeros(const Poly& p) {
  std::vector<Integer> zeros;
  if (p.degree() < 1) return zeros;
  const Poly whole = p.primitive();
  // Fujiwara's bound: no zero is past twice the largest |p_k / p_d|^(1 / (d - k)).
  double bound_bits = 1;
  for (long k = 0, d = whole.degree(); k < d; ++k) {
    const long ratio_bits = bit_length(whole.numerator(k)) - bit_length(whole.numerator(d)) + 1;
    bound_bits = std::max(bound_bits, 1 + real(ratio_bits) / real(d - k));
  }
  const nmod_t mod = word_modulus(next_word_prime(0));
  if (bound_bits >= real(bit_length(mod.n) - 1)) {
    for (const Factor& f : factors(whole)) {
      if (f.base.degree() == 1 && f.base[1] == 1 && f.base[0] <= 0)
        zeros.emplace_back(-f.base.numerator(0));
    }
    return zeros;
  }
  Owned<nmod_poly_factor_struct> linear(nmod_poly_factor_init);
  nmod_poly_roots(linear, NmodPoly(mod, reduced(whole, mod)), 0);
  for (long i = 0; i < linear->num; ++i) {
    const Integer zero = nmod_neg(nmod_poly_get_coeff_ui(linear->p + i, 0), mod);
    if (whole(Rational(zero)) == 0) zeros.push_back(zero);
  }
  return zeros;
}

long remove_factor(WordPoly& p, const WordPoly& factor, nmod_t mod) {
  const NmodPoly divisor(mod, factor);
  if (nmod_poly_degree(divisor) < 1) return 0;
  NmodPoly rest(mod, p);
  const ulong exponent = nmod_poly_remove(rest, divisor);
  p = rest.coefficients();
  return static_cast<long>(exponent);
}

std::vector<WordPoly> interpolate(const WordPoly& points, const std::vector<WordPoly>& values,
                                  nmod_t mod) {
  const long count = std::ssize(points);
  std::vector<WordPoly> result(values.size(), WordPoly(count));
  WordPoly weights(count);
  auto* tree = _nmod_poly_tree_alloc(count);
  _nmod_poly_tree_build(tree, points.data(), count, mod);
  _nmod_poly_interpolation_weights(weights.data(), tree, count, mod);
  for (std::size_t k = 0; k < values.size(); ++k) {
    _nmod_poly_interpolate_nmod_vec_fast_precomp(result[k].data(), values[k].data(), tree,
                                                 weights.data(), count, mod);
    while (!result[k].empty() && result[k].back() == 0) result[k].pop_back();
  }
  _nmod_poly_tree_free(tree, count);
  return result;
}

WordPoly denominator_from_values(const WordPoly& points, const WordPoly& values, nmod_t mod,
                                 const Budget& budget) {
  const long count = std::ssize(points);
  NmodPoly larger(mod);
  nmod_poly_product_roots_nmod_vec(larger, points.data(), count);
  NmodPoly smaller(mod, interpolate(points, {values}, mod)[0]);
  NmodPoly larger_cofactor(mod);
  NmodPoly smaller_cofactor(mod, {1});
  NmodPoly quotient(mod);
  NmodPoly scratch(mod);
  while (2 * nmod_poly_degree(smaller) >= count) {
    budget.check();
    nmod_poly_divrem(quotient, scratch, larger, smaller);
    nmod_poly_swap(larger, smaller);
    nmod_poly_swap(smaller, scratch);
    nmod_poly_mul(scratch, quotient, smaller_cofactor);
    nmod_poly_sub(larger_cofactor, larger_cofactor, scratch);
    nmod_poly_swap(larger_cofactor, smaller_cofactor);
  }
  if (nmod_poly_degree(smaller) + nmod_poly_degree(smaller_cofactor) + 4 > count) return {};
  nmod_poly_make_monic(smaller_cofactor, smaller_cofactor);
  return smaller_cofactor.coefficients();
}

WordPoly shortest_recurrence(const WordPoly& terms, nmod_t mod) {
  Owned<nmod_berlekamp_massey_struct> search(nmod_berlekamp_massey_init, mod.n);
  nmod_berlekamp_massey_add_points(search, terms.data(), std::ssize(terms));
  nmod_berlekamp_massey_reduce(search);
  NmodPoly monic(mod);
  nmod_poly_make_monic(monic, nmod_berlekamp_massey_V_poly(search));
  return monic.coefficients();
}

// Beckermann and Labahn: a basis of the relations that hold at the points so far. At each new point
// the lowest one that fails there mends the others, and is then multiplied by n - point.
std::vector<WordPoly> least_relation(std::vector<WordPoly> values, long first, long unknowns,
                                     nmod_t mod, const Budget& budget) {
  struct Candidate {
    WordPoly coefficients;
    WordPoly sums;  ///< At each point.
  };
  const long width = std::ssize(values);
  const long count = std::ssize(values[0]);
  std::vector<Candidate> basis;
  for (long i = 0; i < std::min(width, unknowns); ++i) {
    basis.push_back({WordPoly(i + 1), std::move(values[i])});
    basis.back().coefficients.back() = 1;
  }
  const auto size_of = [](const Candidate& c) { return std::ssize(c.coefficients); };
  for (long k = 0; k < count && !basis.empty(); ++k) {
    budget.check();
    const auto pivot =
        std::ranges::find_if(basis, [k](const Candidate& c) { return c.sums[k] != 0; });
    if (pivot == basis.end()) continue;
    const ulong inverse = nmod_neg(nmod_inv(pivot->sums[k], mod), mod);
    for (auto other = pivot + 1; other != basis.end(); ++other) {
      const ulong factor = nmod_mul(other->sums[k], inverse, mod);
      add_scaled(other->coefficients.data(), pivot->coefficients.data(), size_of(*pivot), factor,
                 mod);
      add_scaled(&other->sums[k], &pivot->sums[k], count - k, factor, mod);
    }
    Candidate raised = std::move(*pivot);
    basis.erase(pivot);
    if (size_of(raised) + width > unknowns) continue;
    const WordPoly before = raised.coefficients;
    raised.coefficients.insert(raised.coefficients.begin(), width, 0);
    add_scaled(raised.coefficients.data(), before.data(), std::ssize(before),
               nmod_neg(first + k, mod), mod);
    for (long j = k; j < count; ++j) raised.sums[j] = nmod_mul(raised.sums[j], j - k, mod);
    const auto place = std::ranges::lower_bound(basis, size_of(raised), {}, size_of);
    basis.insert(place, std::move(raised));
  }
  if (basis.empty()) return {};
  std::vector<WordPoly> c(width);
  for (long j = 0; j < size_of(basis[0]); ++j) c[j % width].push_back(basis[0].coefficients[j]);
  return c;
}

WordPoly exp_of_integral(const WordPoly& p, nmod_t mod) {
  const long length = std::ssize(p) + 1;
  NmodPoly integral(mod);
  NmodPoly result(mod);
  nmod_poly_integral(integral, NmodPoly(mod, p));
  nmod_poly_exp_series(result, integral, length);
  WordPoly coefficients = result.coefficients();
  coefficients.resize(length);
  return coefficients;
}

}  // namespace nwalk
