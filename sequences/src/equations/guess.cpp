#include "sequences/src/equations/guess.hpp"

#include "algebra/src/polynomials/long_products.hpp"
#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/integers.hpp"
#include "sequences/src/equations/degree_limit.hpp"

namespace nwalk {
namespace {

/// Small enough for tables to add many residues before they reduce.
constexpr ulong search_prime = 1'099'511'627'689;  // 2^40 - 87

/// The unknowns are the coefficients of t^j F^k, ordered by j and then by k <= degree. Returns how
/// many of the first ones are dependent, or 0 if all `unknowns` are independent.
long first_dependent(const std::vector<WordPoly>& powers, long unknowns, nmod_t mod) {
  const long length = std::ssize(powers[0]);
  const long width = std::ssize(powers);
  Owned<nmod_mat_struct> matrix(nmod_mat_init, length, unknowns, mod.n);
  for (long column = 0; column < unknowns; ++column) {
    for (long n = column / width; n < length; ++n) {
      nmod_mat_entry(matrix, n, column) = powers[column % width][n - column / width];
    }
  }
  if (nmod_mat_rref(matrix) == unknowns) return 0;
  long column = 0;
  while (nmod_mat_entry(matrix, column, column) != 0) ++column;
  return column + 1;
}

/// The one equation that the first `used` terms leave, if they leave just one.
Bivariate solve_exactly(const Poly& series, long degree, long unknowns, long used) {
  Owned<fmpz_mat_struct> matrix(fmpz_mat_init, used, unknowns);
  Poly powered = 1;
  for (long k = 0; k <= degree; ++k, powered = series_product(powered, series, used)) {
    for (long j = 0; j * (degree + 1) + k < unknowns; ++j) {
      for (long n = j; n < used; ++n) {
        fmpz_set_mpz(fmpz_mat_entry(matrix, n, j * (degree + 1) + k),
                     powered.numerator(n - j).get_mpz_t());
      }
    }
  }
  Owned<fmpz_mat_struct> kernel(fmpz_mat_init, unknowns, unknowns);
  if (fmpz_mat_nullspace(kernel, matrix) != 1) return {};
  Bivariate p(degree + 1);
  for (long column = 0; column < unknowns; ++column) {
    fmpq_poly_set_coeff_fmpz(p[column % (degree + 1)].raw(), column / (degree + 1),
                             fmpz_mat_entry(kernel, column, 0));
  }
  return p.back().is_zero() ? Bivariate() : primitive(p);
}

}  // namespace

Guess guess_equation(const TermSource& terms, long count, bool may_accept, const Budget& budget) {
  const nmod_t mod = word_modulus(search_prime);
  std::vector<Integer> residues = terms(count, search_prime);
  for (Integer& residue : residues) residue = floor_mod(residue, search_prime);
  // For a series in t^stride, search in that variable: the zeros between confirm nothing.
  const Poly all(residues);
  const long stride = std::max(all.stride(), 1L);
  WordPoly series = reduced(all.deflated(stride), mod);
  series.resize(ceil_div(count, stride));
  const long length = std::ssize(series);
  const long usable = length - least_spare_terms;

  Guess guess;
  std::vector<WordPoly> powers{WordPoly(length)};
  powers[0][0] = 1;
  for (long degree = 1; degree <= usual_degree(budget) && 4 * (degree + 1) <= usable; ++degree) {
    budget.report("guessing");
    powers.push_back(series_product(powers.back(), series, mod));
    const long t_terms = usable / (degree + 1);
    const long unknowns = first_dependent(powers, t_terms * (degree + 1), mod);
    if (unknowns == 0) {
      guess.ruled_out.push_back(t_terms * stride - 1);
      continue;
    }
    if (!may_accept) break;
    const Poly exact(terms(count, 0));
    for (const long used : {std::min(unknowns + 8, usable), usable}) {
      Bivariate p = solve_exactly(exact.deflated(stride), degree, unknowns, used);
      for (Poly& coefficient : p) coefficient = coefficient.inflated(stride);
      if (p.empty() || !evaluate(p, exact, count).is_zero()) continue;
      // P(t, F) can be small because F is near a multiple root, as for a power of an equation that
      // fits for a while. The terms that dP/dF cancels are no evidence.
      const Poly slope = evaluate(derivative(p), exact, count);
      const long spare = length - used - ceil_div(slope.valuation(), stride);
      if (!slope.is_zero() && spare >= least_spare_terms && is_irreducible(p)) return {p, spare};
    }
    break;  // More terms are needed to tell.
  }
  return guess;
}

}  // namespace nwalk
