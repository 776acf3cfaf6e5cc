// Polynomials in several variables over the rationals. The variables are numbered from 0.
#pragma once

#include <functional>

#include "algebra/src/polynomials/poly.hpp"

namespace nwalk {

class MultiPoly {
 public:
  static constexpr int max_variables = 64;
  /// Variables past its end have the exponent 0.
  using Exponents = std::vector<long>;

  MultiPoly() { fmpq_mpoly_init(&value_, context()); }
  MultiPoly(const Rational& constant);
  MultiPoly(const Integer& constant) : MultiPoly(Rational(constant)) {}
  MultiPoly(long constant) : MultiPoly(Rational(constant)) {}
  MultiPoly(const Poly& p, int variable);
  explicit MultiPoly(const std::vector<std::pair<Exponents, Rational>>& terms);
  MultiPoly(const MultiPoly& other);
  MultiPoly(MultiPoly&& other) noexcept : MultiPoly() { swap(other); }
  MultiPoly& operator=(MultiPoly other) noexcept {
    swap(other);
    return *this;
  }
  ~MultiPoly() { fmpq_mpoly_clear(&value_, context()); }

  static MultiPoly monomial(long exponent, int variable = 0);

  bool is_zero() const { return size() == 0; }
  /// The number of terms.
  long size() const { return fmpq_mpoly_length(&value_, context()); }
  /// The total degree, and that in one variable; -1 for zero.
  long degree() const { return fmpq_mpoly_total_degree_si(&value_, context()); }
  long degree(int variable) const;
  /// The size of the largest numerator or denominator.
  long bits() const;
  /// The first coefficient in lexicographic order, which for a constant is its value.
  Rational leading() const;
  /// In that order.
  void for_each_term(const std::function<void(const Exponents&, const Rational&)>& visit) const;
  /// Of the powers of one variable, the constant first.
  std::vector<MultiPoly> coefficients(int variable) const;
  /// For a polynomial in this variable alone.
  Poly as_poly(int variable) const;

  MultiPoly substituted(int variable, const MultiPoly& value) const;
  /// Coprime integer coefficients with a positive leading one.
  MultiPoly primitive() const;

  MultiPoly& operator+=(const MultiPoly& other);
  MultiPoly& operator-=(const MultiPoly& other);
  MultiPoly& operator*=(const MultiPoly& other) { return *this = *this * other; }
  MultiPoly operator-() const { return MultiPoly() - *this; }
  friend MultiPoly operator+(MultiPoly a, const MultiPoly& b) { return std::move(a += b); }
  friend MultiPoly operator-(MultiPoly a, const MultiPoly& b) { return std::move(a -= b); }
  friend MultiPoly operator*(const MultiPoly& a, const MultiPoly& b);
  /// For a divisor of a.
  friend MultiPoly operator/(const MultiPoly& a, const MultiPoly& b);
  friend bool operator==(const MultiPoly& a, const MultiPoly& b) { return a.compare(b) == 0; }
  /// Some total order, for maps.
  friend bool operator<(const MultiPoly& a, const MultiPoly& b) { return a.compare(b) < 0; }
  /// Primitive.
  friend MultiPoly gcd(const MultiPoly& a, const MultiPoly& b);
  friend MultiPoly resultant(const MultiPoly& a, const MultiPoly& b, int variable);
  /// The irreducible factors of positive degree, primitive, with their exponents.
  friend std::vector<std::pair<MultiPoly, long>> factors(const MultiPoly& p);

 private:
  /// FLINT fixes the number of variables, and is quicker with few. So a polynomial has room for
  /// 8, 16, 32 or 64, and gets more when it meets one that has more.
  struct Room {
    int variables = 8;
  };
  explicit MultiPoly(Room room);
  const fmpq_mpoly_ctx_struct* context() const;
  MultiPoly widened(int variables) const;
  /// operation(result, a, b, context), with the same room in all three.
  template <class Operation>
  static MultiPoly combined(const MultiPoly& a, const MultiPoly& b, Operation operation);
  /// About the memory of a term with its whole coefficient, from three of them.
  double term_bytes() const;
  /// Two polynomials with half of the terms each.
  std::pair<MultiPoly, MultiPoly> halves() const;
  int compare(const MultiPoly& other) const;
  void swap(MultiPoly& other) noexcept {
    std::swap(room_, other.room_);
    std::swap(value_, other.value_);
  }

  int room_ = Room().variables;
  fmpq_mpoly_struct value_;
};

MultiPoly power(const MultiPoly& base, long exponent);
inline MultiPoly lcm(const MultiPoly& a, const MultiPoly& b) { return a / gcd(a, b) * b; }

/// Without a common factor, and with coprime integer coefficients. One of them is not 0.
std::vector<MultiPoly> primitive(std::vector<MultiPoly> polys);

}  // namespace nwalk
