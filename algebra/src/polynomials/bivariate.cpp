#include "algebra/src/polynomials/bivariate.hpp"

#include <algorithm>
#include <array>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// A primitive P is irreducible if it stays so, with its degree, at one value of t.
bool is_plainly_irreducible(const Bivariate& p) {
  return std::ranges::any_of(std::array{7, -10, 23}, [&](long t) {
    std::vector<Rational> values;
    for (const Poly& coefficient : p) values.push_back(coefficient(Rational(t)));
    const std::vector<Factor> found = factors(Poly(values));
    return found.size() == 1 && found[0].base.degree() == std::ssize(p) - 1;
  });
}

/// The distinct irreducible factors of a primitive P.
std::vector<Bivariate> irreducible_factors(const Bivariate& p) {
  if (is_plainly_irreducible(p)) return {p};
  Owned<fmpz_mpoly_ctx_struct> ring(fmpz_mpoly_ctx_init, 2, ORD_LEX);
  fmpz_mpoly_t whole;
  fmpz_mpoly_factor_t found;
  fmpz_mpoly_init(whole, ring);
  fmpz_mpoly_factor_init(found, ring);
  for (long k = std::ssize(p) - 1; k >= 0; --k) {
    for (long j = p[k].degree(); j >= 0; --j) {
      const std::array<ulong, 2> exponents{static_cast<ulong>(k), static_cast<ulong>(j)};
      if (p[k].numerator(j) == 0) continue;
      fmpz_mpoly_push_term_fmpz_ui(whole, p[k].raw()->coeffs + j, exponents.data(), ring);
    }
  }
  const bool done = fmpz_mpoly_factor(found, whole, ring) != 0;
  std::vector<Bivariate> result(done ? found->num : 0);
  for (long i = 0; i < std::ssize(result); ++i) {
    const fmpz_mpoly_struct* factor = found->poly + i;
    result[i].resize(fmpz_mpoly_degree_si(factor, 0, ring) + 1);
    for (long term = 0; term < factor->length; ++term) {
      std::array<slong, 2> exponents{};
      fmpz_mpoly_get_term_exp_si(exponents.data(), factor, term, ring);
      fmpq_poly_set_coeff_fmpz(result[i][exponents[0]].raw(), exponents[1], factor->coeffs + term);
    }
  }
  fmpz_mpoly_factor_clear(found, ring);
  fmpz_mpoly_clear(whole, ring);
  ensure(done, "FLINT factors a polynomial");
  return result;
}

}  // namespace

std::vector<Poly> primitive(std::vector<Poly> polys) {
  // The factor that two of them share is mostly that of all, and a division is cheaper than a gcd.
  constexpr long least_shared_terms = 2000;
  const auto first = std::ranges::find_if_not(polys, &Poly::is_zero);
  ensure(first != polys.end(), "a list of polynomials is not 0");
  for (Poly common = gcd(*first, polys.back()); common != 1;) {
    std::vector<std::optional<Poly>> quotients(polys.size());
    const long grain = 1 + least_shared_terms / (highest_degree(polys) + 1);
    parallel_ranges(std::ssize(polys), grain, [&](long begin, long end) {
      for (long k = begin; k < end; ++k) quotients[k] = exact_quotient(polys[k], common);
    });
    const bool divides_all = std::ranges::count(quotients, std::optional<Poly>()) == 0;
    for (std::size_t k = 0; k < polys.size(); ++k) {
      std::optional<Poly>& quotient = quotients[k];
      if (!quotient) common = gcd(common, polys[k]);
      if (quotient && divides_all) polys[k] = std::move(*quotient);
    }
    if (divides_all) break;
  }
  const Rational sign = polys.back()[polys.back().valuation()];
  return with_coprime_integers(std::move(polys), sign);
}

std::vector<Poly> with_coprime_integers(std::vector<Poly> polys, const Rational& sign) {
  Fmpz top;
  Integer bottom = 1;
  for (const Poly& p : polys) {
    for (long i = 0; i <= p.degree(); ++i) fmpz_gcd(top, top, p.raw()->coeffs + i);
    bottom = lcm(bottom, p.denominator());
  }
  for (Poly& p : polys) p *= ratio(bottom * sgn(sign), to_integer(top));
  return polys;
}

long highest_degree(const std::vector<Poly>& polys) {
  return std::ranges::max_element(polys, {}, &Poly::degree)->degree();
}

Poly evaluate(const Bivariate& p, const Poly& series, long length) {
  Poly value;
  for (auto coefficient = p.rbegin(); coefficient != p.rend(); ++coefficient) {
    value = series_product(value, series, length) + coefficient->truncated(length);
  }
  return value;
}

Bivariate derivative(const Bivariate& p) {
  Bivariate result;
  for (long k = 1; k < std::ssize(p); ++k) result.push_back(p[k] * k);
  return result;
}

bool is_irreducible(const Bivariate& p) { return irreducible_factors(p)[0].size() == p.size(); }

Bivariate vanishing_factor(const Bivariate& p, const SeriesSource& series, const Budget& budget) {
  budget.report("factoring");
  std::vector<Bivariate> left = irreducible_factors(primitive(p));
  long length = 16 + highest_degree(p);
  do {
    budget.check();
    const Poly known = series(length);
    std::erase_if(left, [&](const Bivariate& f) { return !evaluate(f, known, length).is_zero(); });
    length *= 2;
  } while (left.size() > 1);
  ensure(!left.empty(), "the series cancels its equation");
  return primitive(left[0]);
}

// The other roots are the series plus the nonzero roots y of P(t, series + y), and the largest
// valuation of those is the first slope of its Newton polygon.
long terms_to_select(const Bivariate& p, const SeriesSource& series, const Budget& budget) {
  for (long length = 16;; length *= 2) {
    budget.check();
    const Poly known = series(length);
    Bivariate derived = derivative(p);
    const Poly slope = evaluate(derived, known, length);
    if (slope.is_zero()) continue;
    long shared = 0;
    for (long k = 2; k < std::ssize(p); ++k) {
      derived = derivative(derived);
      const Poly value = evaluate(derived, known, slope.valuation());
      if (value.is_zero()) continue;
      shared = std::max(shared, (slope.valuation() - value.valuation()) / (k - 1));
    }
    return shared + 1;
  }
}

}  // namespace nwalk
