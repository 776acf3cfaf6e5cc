// Polynomials in x and linear systems over a commutative ring, with few divisions.
//
// An element E is made from a Rational, is 0 by default, and has + - * and these functions:
//   is_zero(e)         true only if e is known to be exactly 0
//   pivot_quality(e)   nothing unless e is a unit that is safe and cheap to divide by
//   inverse(e)         for a unit
//   scale_down(list)   divides the list by a unit that makes it simpler, and returns that unit
#pragma once

#include <algorithm>
#include <numeric>
#include <nwalk/budget.hpp>
#include <nwalk/numbers.hpp>
#include <optional>
#include <vector>

namespace nwalk {

/// A polynomial, the constant first. Its last coefficients may be 0.
template <class E>
using InX = std::vector<E>;
template <class E>
using Rows = std::vector<std::vector<E>>;

/// sum += factor * x^shift * p
template <class E>
void add_shifted(InX<E>& sum, const E& factor, long shift, const InX<E>& p) {
  if (is_zero(factor) || p.empty()) return;
  sum.resize(std::max(sum.size(), p.size() + shift));
  for (long i = 0; i < std::ssize(p); ++i) {
    if (!is_zero(p[i])) sum[i + shift] = sum[i + shift] + factor * p[i];
  }
}

template <class E>
InX<E> times(const InX<E>& a, const InX<E>& b) {
  InX<E> product;
  for (long i = 0; i < std::ssize(a); ++i) add_shifted(product, a[i], i, b);
  return product;
}

/// The quotient by a monic polynomial. `p` becomes the remainder, with one coefficient fewer than
/// the divisor.
template <class E>
InX<E> divide(InX<E>& p, const InX<E>& monic) {
  const InX<E> lower(monic.begin(), monic.end() - 1);
  p.resize(std::max(p.size(), lower.size()));
  InX<E> quotient(p.size() - lower.size());
  for (long k = std::ssize(quotient) - 1; k >= 0; --k) {
    quotient[k] = std::move(p.back());
    p.pop_back();
    add_shifted(p, E() - quotient[k], k, lower);
  }
  return quotient;
}

template <class E>
InX<E> remainder_of(InX<E> p, const InX<E>& monic) {
  divide(p, monic);
  return p;
}

/// The sum of the products of the first `count` entries.
template <class E>
E dot(const std::vector<E>& a, const std::vector<E>& b, std::size_t count) {
  E sum;
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_zero(a[i]) && !is_zero(b[i])) sum = sum + a[i] * b[i];
  }
  return sum;
}

/// det(y - M) from its highest power of y down, by Berkowitz's method, which does not divide.
/// Columns past the square are ignored.
template <class E>
std::vector<E> characteristic_polynomial(const Rows<E>& m, const Budget& budget) {
  std::vector<E> p{Rational(1)};
  for (std::size_t k = 0; k < m.size(); ++k) {
    // The next corner is [[M, c], [r, a]]; its factor is 1, -a, -r c, -r M c, ...
    std::vector<E> factor{Rational(1), E() - m[k][k]};
    std::vector<E> column;
    for (std::size_t i = 0; i < k; ++i) column.push_back(m[i][k]);
    for (std::size_t power = 0; power < k; ++power) {
      budget.check();
      factor.push_back(E() - dot(m[k], column, k));
      std::vector<E> next;
      for (std::size_t i = 0; i < k && power + 1 < k; ++i) next.push_back(dot(m[i], column, k));
      column = std::move(next);
    }
    std::vector<E> product;
    for (std::size_t i = 0; i <= k; ++i) {
      add_shifted(product, p[i], i, {factor.begin(), factor.end() - i});
    }
    p = std::move(product);
    p.resize(k + 2);
  }
  return p;
}

/// The unknowns are numerators / denominator, and the determinant is denominator * unit, up to
/// sign.
template <class E>
struct Solution {
  std::vector<E> numerators;
  E denominator;
  E unit;
};

/// By the theorem of Cayley and Hamilton. Each row ends with its right side.
template <class E>
Solution<E> solve_without_dividing(Rows<E> rows, const Budget& budget) {
  const std::size_t size = rows.size();
  Solution<E> result{std::vector<E>(size), {}, Rational(1)};
  for (std::vector<E>& row : rows) result.unit = result.unit * scale_down(row);
  const std::vector<E> p = characteristic_polynomial(rows, budget);
  for (std::size_t k = 0; k < size; ++k) {
    std::vector<E> next;
    for (const std::vector<E>& row : rows) {
      budget.check();
      next.push_back(dot(row, result.numerators, size) - p[k] * row.back());
    }
    result.numerators = std::move(next);
  }
  result.denominator = p.back();
  return result;
}

/// Gaussian elimination for as long as there is a good pivot; the rest may be singular.
template <class E>
Solution<E> solve_linear(Rows<E> rows, const Budget& budget) {
  const std::size_t size = rows.size();
  std::vector<std::size_t> unknown(size);  // of each column
  std::iota(unknown.begin(), unknown.end(), 0);
  E pivots = Rational(1);
  std::size_t done = 0;
  for (; done < size; ++done) {
    std::optional<std::tuple<double, std::size_t, std::size_t>> best;
    for (std::size_t i = done; i < size; ++i) {
      for (std::size_t j = done; j < size; ++j) {
        const std::optional<double> quality = pivot_quality(rows[i][j]);
        if (quality && (!best || *quality > std::get<0>(*best))) best = {*quality, i, j};
      }
    }
    if (!best) break;
    std::swap(rows[done], rows[std::get<1>(*best)]);
    for (std::vector<E>& row : rows) std::swap(row[done], row[std::get<2>(*best)]);
    std::swap(unknown[done], unknown[std::get<2>(*best)]);
    pivots = pivots * rows[done][done];
    const E scale = inverse(std::exchange(rows[done][done], E()));
    for (E& entry : rows[done]) entry = entry * scale;
    for (std::size_t i = done + 1; i < size; ++i) {
      budget.check();
      add_shifted(rows[i], E() - std::exchange(rows[i][done], E()), 0, rows[done]);
    }
  }
  Rows<E> rest;
  for (std::size_t i = done; i < size; ++i)
    rest.emplace_back(rows[i].begin() + done, rows[i].end());
  Solution<E> result = solve_without_dividing(std::move(rest), budget);
  result.unit = result.unit * pivots;
  std::vector<E> values(done);
  values.insert(values.end(), result.numerators.begin(), result.numerators.end());
  while (done-- > 0) {
    budget.check();
    values[done] = rows[done].back() * result.denominator - dot(rows[done], values, size);
  }
  result.numerators.resize(size);
  for (std::size_t j = 0; j < size; ++j) result.numerators[unknown[j]] = std::move(values[j]);
  return result;
}

/// For a monic modulus whose resultant with p is a unit.
template <class E>
InX<E> inverse_modulo(InX<E> p, const InX<E>& monic, const Budget& budget) {
  const std::size_t degree = monic.size() - 1;
  Rows<E> rows(degree);
  for (std::size_t j = 0; j < degree; ++j, p.insert(p.begin(), E())) {
    divide(p, monic);
    for (std::size_t i = 0; i < degree; ++i) rows[i].push_back(p[i]);
  }
  for (std::size_t i = 0; i < degree; ++i) rows[i].emplace_back(Rational(i == 0 ? 1 : 0));
  const Solution<E> solution = solve_linear(std::move(rows), budget);
  return times({inverse(solution.denominator)}, solution.numerators);
}

}  // namespace nwalk
