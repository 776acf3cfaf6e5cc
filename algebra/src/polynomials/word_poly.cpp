#include "algebra/src/polynomials/word_poly.hpp"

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

}  // namespace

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

WordPoly series_product(const WordPoly& a, const WordPoly& b, nmod_t mod) {
  NmodPoly result(mod);
  nmod_poly_mullow(result, NmodPoly(mod, a), NmodPoly(mod, b), std::ssize(a));
  WordPoly coefficients = result.coefficients();
  coefficients.resize(a.size());
  return coefficients;
}

}  // namespace nwalk
