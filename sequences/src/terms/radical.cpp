#include "sequences/src/terms/radical.hpp"

#include <set>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

Poly with_constant_one(const Poly& p) { return p * Rational(1 / p[0]); }

/// sqrt(a) sqrt(b) = first * sqrt(second)
std::pair<Poly, Poly> product_of_roots(const Poly& a, const Poly& b) {
  const Poly common = with_constant_one(gcd(a, b));
  return {common, (a / common) * (b / common)};
}

Poly root_series(const Poly& radicand, long length) {
  Poly result;
  fmpq_poly_sqrt_series(result.raw(), radicand.raw(), length);
  return result;
}

/// With the factor N / (t^pole G D), where G holds the factors of the radicand R, let y = sqrt(R) /
/// G and w = y / D. The term at n is [t^m] N w for m = n + pole. The state is the last coefficients
/// of y and w, and R y' = U y gives the next, for the polynomial U = R'/2 - R G'/G.
Scheme scheme_of(const Poly& radicand, const Fraction& factor, long start) {
  const long pole = factor.denominator().valuation();
  const Poly whole_bottom = factor.denominator().shifted(-pole);
  const Poly shared = with_constant_one(gcd(whole_bottom, power(radicand, whole_bottom.degree())));
  const Poly bottom = whole_bottom / shared;
  const Poly top = factor.numerator();
  const Poly slope =
      radicand.derivative() * Rational(1, 2) - radicand * shared.derivative() / shared;
  const int y_kept = static_cast<int>(radicand.degree());
  const int w_kept = static_cast<int>(std::max(bottom.degree(), top.degree()));
  const long m = start + pole;
  const Poly y = series_quotient(root_series(radicand, m), shared, m);
  const Poly w = series_quotient(y, bottom, m);
  Scheme scheme;
  for (int j = 1; j <= y_kept; ++j) scheme.state.push_back(y[m - j]);
  for (int j = 1; j <= w_kept; ++j) scheme.state.push_back(w[m - j]);

  std::vector<Scheme::Term> terms;
  for (int j = 1; j <= y_kept; ++j) {
    terms.push_back({j - 1, Poly::linear(j - pole, -1) * radicand[j] + slope[j - 1]});
  }
  const int new_y = scheme.add(terms, Poly::linear(pole, 1));
  terms = {{new_y, 1}};
  for (int j = 1; j <= w_kept; ++j) terms.push_back({y_kept + j - 1, Rational(-bottom[j])});
  const int new_w = scheme.add(terms, bottom[0]);
  terms = {{new_w, top[0]}};
  for (int j = 1; j <= w_kept; ++j) terms.push_back({y_kept + j - 1, top[j]});
  scheme.output = scheme.add(terms);
  for (int j = 0; j < y_kept; ++j) scheme.next.push_back(j == 0 ? new_y : j - 1);
  for (int j = 0; j < w_kept; ++j) scheme.next.push_back(j == 0 ? new_w : y_kept + j - 1);

  scheme.growth = lcm(denominator_growth(bottom), has_whole_root(radicand) ? 1 : 4);
  scheme.scale = abs(bottom.numerator(0)) * power(scheme.growth, m);
  return scheme;
}

}  // namespace

// If the first terms of sqrt(R) are integers, R is a square modulo 4, and then they all are.
bool has_whole_root(const Poly& radicand) {
  return root_series(radicand, radicand.degree() + 1).denominator() == 1;
}

Radical::Radical(const Fraction& rational) { add(1, rational); }

Radical Radical::sqrt(const Poly& radicand) {
  Poly outside = 1;
  Poly inside = 1;
  for (const Factor& factor : factors(radicand)) {
    outside *= power(with_constant_one(factor.base), factor.exponent / 2);
    inside *= power(with_constant_one(factor.base), factor.exponent % 2);
  }
  Radical result;
  result.add(inside, outside);
  return result;
}

Fraction Radical::rational_part() const { return terms_.contains(1) ? terms_.at(1) : Fraction(); }

long Radical::degree() const {
  std::set<Poly> group{1};
  for (const auto& term : terms_) {
    for (const Poly& known : std::set(group)) {
      group.insert(product_of_roots(known, term.first).second);
    }
  }
  return std::ssize(group);
}

void Radical::add(const Poly& radicand, const Fraction& factor) {
  if ((terms_[radicand] += factor).is_zero()) terms_.erase(radicand);
}

Radical& Radical::operator+=(const Radical& other) {
  for (const auto& [radicand, factor] : other.terms_) add(radicand, factor);
  return *this;
}

Radical operator*(const Radical& a, const Radical& b) {
  Radical product;
  for (const auto& [x, x_factor] : a.terms_) {
    for (const auto& [y, y_factor] : b.terms_) {
      const auto [outside, inside] = product_of_roots(x, y);
      product.add(inside, x_factor * y_factor * outside);
    }
  }
  return product;
}

Radical operator/(Radical a, Radical b) {
  ensure(!b.terms_.empty(), "a divisor is not zero");
  // Each conjugation removes one irreducible factor from the radicands of the divisor.
  while (b.terms_.rbegin()->first != 1) {
    const Poly prime = factors(b.terms_.rbegin()->first)[0].base;
    Radical conjugate = b;
    for (auto& [radicand, factor] : conjugate.terms_) {
      if ((radicand % prime).is_zero()) factor = -factor;
    }
    a = a * conjugate;
    b = b * conjugate;
  }
  return a * (1 / b.rational_part());
}

Radical quadratic_root(const Laurent& kernel) {
  const Poly flat = Poly::linear(1, kernel.contains(0) ? -kernel.at(0) : Integer(0));
  const Poly up = Poly(kernel.at(1)).shifted(1);
  const Poly down = Poly(kernel.at(-1)).shifted(1);
  return (Fraction(flat) - Radical::sqrt(flat * flat - 4 * up * down)) * Fraction(1, 2 * up);
}

Sequence sequence_of(const Radical& series, double bits_per_term) {
  Sequence sequence;
  sequence.bits_per_term = bits_per_term;
  Rational first = 0;
  for (const auto& [radicand, factor] : series.terms()) {
    const long pole = factor.denominator().valuation();
    first += (factor * root_series(radicand, pole + 1)).expansion(0, 1)[0];
    sequence.schemes.push_back(scheme_of(radicand, factor, 1));
  }
  sequence.head = {first.get_num()};
  sequence.modulo_prime_power = [series](const PrimePower& q, long count, const Budget& budget) {
    return terms_modulo(series, q, count, budget);
  };
  return sequence;
}

}  // namespace nwalk
