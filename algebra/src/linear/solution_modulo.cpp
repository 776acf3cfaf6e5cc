#include "algebra/src/linear/solution_modulo.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace nwalk {
namespace {

/// Points past the degree of a polynomial, which show that it is one.
constexpr long spare_points = 4;

WordPoly first_points(long count) {
  WordPoly points(count);
  std::iota(points.begin(), points.end(), first_point);
  return points;
}

/// The polynomials whose values are the products of these with the weights.
std::vector<WordPoly> weighted(std::vector<WordPoly> values, const WordPoly& weights, nmod_t mod) {
  for (WordPoly& each : values) {
    each.resize(weights.size());
    for (std::size_t i = 0; i < weights.size(); ++i) each[i] = nmod_mul(each[i], weights[i], mod);
  }
  return interpolate(first_points(std::ssize(weights)), values, mod);
}

}  // namespace

std::vector<WordPoly> solve_by_fractions(const PolySystem& system, ulong prime, long count,
                                         const Budget& budget) {
  const nmod_t mod = word_modulus(prime);
  std::vector<WordPoly> values = solve_at_points(system, count, mod, budget);
  if (values.empty()) return {};
  values.pop_back();
  WordPoly mixed(count);  // Its denominator is the common one.
  ulong factor = 1;
  for (const WordPoly& each : values) {
    factor = nmod_mul(factor, first_point, mod);
    _nmod_vec_scalar_addmul_nmod(mixed.data(), each.data(), count, factor, mod);
  }
  const WordPoly bottom = denominator_from_values(first_points(count), mixed, mod, budget);
  if (bottom.empty()) return {};
  // Half of the points are enough for a polynomial.
  WordPoly weights = first_points(std::min(count, count / 2 + spare_points));
  for (ulong& point : weights) point = evaluate(bottom, point, mod);
  values = weighted(std::move(values), weights, mod);
  if (std::ranges::any_of(values, [&](const WordPoly& p) { return p.size() + 2 > weights.size(); }))
    return {};
  values.push_back(bottom);
  return values;
}

CramersRule::CramersRule(const PolySystem& system, std::vector<long> lengths)
    : system_(system), lengths_(std::move(lengths)) {
  for (const std::vector<Poly>& equation : system) {
    for (std::size_t k = 0; k < lengths_.size(); ++k)
      count_ = std::max(count_, lengths_[k] + std::max(equation[k].degree(), spare_points));
  }
}

std::optional<CramersRule> CramersRule::find(const PolySystem& system, const Poly& singular,
                                             const std::vector<WordPoly>& solution, ulong prime,
                                             const Budget& budget) {
  CramersRule rule(system, lengths_of(solution));
  if (singular.degree() < 1 || rule.count_ >= 2 * std::ranges::max(rule.lengths_))
    return std::nullopt;
  long most = -std::ssize(solution.back()) + 1;  // The degree of h is at most this.
  for (std::size_t k = 0; k < system.size(); ++k) {
    long degree = 0;
    for (const std::vector<Poly>& equation : system)
      degree = std::max(degree, equation[k].degree());
    most += degree;
  }
  const nmod_t mod = word_modulus(prime);
  const std::vector<WordPoly> values = solve_at_points(system, std::max(most, 0L) + 1, mod, budget);
  if (values.empty()) return std::nullopt;
  WordPoly weights = first_points(std::ssize(values.back()));
  // c_r divides the determinant, so it is not 0 at these points, unless the solution is false.
  for (ulong& point : weights) {
    if ((point = evaluate(solution.back(), point, mod)) == 0) return std::nullopt;
    point = nmod_inv(point, mod);
  }
  WordPoly rest = weighted({values.back()}, weights, mod)[0];
  for (const Factor& factor : factors(singular.shifted(1)))
    rule.common_.push_back({factor.base, remove_factor(rest, reduced(factor.base, mod), mod)});
  if (rest.size() != 1) return std::nullopt;
  return rule;
}

std::vector<WordPoly> CramersRule::solve(ulong prime, const Budget& budget) const {
  const nmod_t mod = word_modulus(prime);
  std::vector<WordPoly> values = solve_at_points(system_, count_, mod, budget);
  if (values.empty()) return {};
  WordPoly weights = std::exchange(values.back(), WordPoly(count_, 1));
  for (const auto& [base, exponent] : common_) {
    const WordPoly factor = reduced(base, mod);
    for (long i = 0; i < count_; ++i) {
      const ulong value = evaluate(factor, first_point + i, mod);
      weights[i] = nmod_mul(weights[i], nmod_pow_ui(value, prime - 1 - exponent, mod), mod);
    }
  }
  values = weighted(std::move(values), weights, mod);
  if (lengths_of(values) != lengths_) return {};
  const ulong inverse = nmod_inv(values.back().back(), mod);
  for (WordPoly& p : values)
    _nmod_vec_scalar_mul_nmod(p.data(), p.data(), std::ssize(p), inverse, mod);
  return values;
}

}  // namespace nwalk
