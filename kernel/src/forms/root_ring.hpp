// Exact arithmetic with the small roots of some kernels, over the rational functions in z = 1/t.
// Their polynomials P are in z alone, with integer weights W, or in z and letters, with weights in
// those. Then z is variable 0.
//
// If a kernel has m roots and c of them are small, the symmetric functions of those form a ring of
// dimension binomial(m, c). Its basis is the monomials of degree at most m - c in the elementary
// symmetric functions e_1 ... e_c. For several kernels it is the tensor product.
//
// The ring has a component for each way to choose c roots, and only one of them is the series that
// is meant. So an identity in the ring holds for the series, but the ring need not be a field.
#pragma once

#include <memory>
#include <set>

#include "algebra/src/linear/over_a_ring.hpp"
#include "algebra/src/polynomials/laurent.hpp"
#include "algebra/src/polynomials/multi_poly.hpp"
#include "base/src/integers.hpp"

namespace nwalk {

inline long degree_in_z(const Poly& p) { return p.degree(); }
inline long degree_in_z(const MultiPoly& p) { return p.degree(0); }

template <class P, class W>
class RootRingOf {
 public:
  /// By monomial. None is zero.
  using Coordinates = std::map<long, P>;

  /// The ring of one kernel. To keep coefficients whole, generator i is e_(i+1) of the roots times
  /// the kernel's highest coefficient.
  struct Part {
    /// x^c (K(x) - z) for the kernel K. In general -z^d x^c, plus lower powers of z.
    InX<P> polynomial;
    LaurentOf<W> kernel{};  ///< Empty if the polynomial is that of a block of views.
    long small = 0;         ///< c
    long place = 1;         ///< Monomial b of this part adds b * place to the index of a monomial.
    /// The exponents of the generators, for each monomial. The first is 1.
    std::vector<std::vector<long>> monomials{};
    /// For each other monomial, an earlier one and the generator that multiplies it.
    std::vector<std::pair<long, long>> parents{};
    /// By generator and then by monomial, their product.
    std::vector<std::vector<Coordinates>> products{};

    long size() const { return std::ssize(monomials); }
    bool is_quadratic() const { return polynomial.size() == 3; }
    /// d
    long order() const { return degree_in_z(polynomial[small]); }
    /// z^(d - 1) K(x), where 1 - t K is the polynomial over -z^d x^c.
    LaurentOf<P> kernel_in_z() const;
    /// For a quadratic part. Its generator is (centre - the square root of the discriminant) / 2.
    P centre() const { return -polynomial[1]; }
    P discriminant() const { return centre() * centre() - 4 * polynomial[0] * polynomial[2]; }
    long digit(long monomial) const { return monomial / place % size(); }
  };

  /// The kernels are two-sided, with coprime exponents.
  RootRingOf(const std::set<LaurentOf<W>>& kernels, Budget budget);
  /// From the polynomials of the parts.
  RootRingOf(const std::vector<InX<P>>& polynomials, Budget budget);

  const std::vector<Part>& parts() const { return parts_; }
  long dimension() const { return dimension_; }
  const Budget& budget() const { return budget_; }
  /// For a ring that outlives the part of the budget under which it was made.
  void go_on_under(const Budget& budget) const { budget_ = budget; }

  Coordinates product(const Coordinates& a, const Coordinates& b) const;

  /// Whether all parts are quadratic, and the ring is a field.
  bool has_independent_square_roots() const;
  /// May be set if the ring is known to be a field, and its inverses to be small.
  bool divides_freely = false;

 private:
  void add_part(Part part);

  std::vector<Part> parts_;
  long dimension_ = 1;
  mutable Budget budget_;
};

/// An element: coordinates over a denominator, in lowest terms. Its ring must outlive it.
template <class P, class W>
class InRootsOf {
 public:
  using Ring = RootRingOf<P, W>;
  using Coordinates = typename Ring::Coordinates;
  using Part = typename Ring::Part;

  InRootsOf() = default;
  InRootsOf(const Rational& constant) : InRootsOf(nullptr, {{0, constant}}) {}
  InRootsOf(const Ring* ring, Coordinates coordinates, P denominator = 1);

  static InRootsOf z() { return {nullptr, {{0, P::monomial(1)}}}; }
  /// The monic polynomial of the small roots of one part.
  static InX<InRootsOf> small_factor(const Ring& ring, const Part& part);
  /// The same for the part's polynomial reversed, whose small roots are 1 / the large ones.
  static InX<InRootsOf> mirrored_factor(const Ring& ring, const Part& part);
  static InX<InRootsOf> scalars(const InX<P>& polynomial);

  const Ring* ring() const { return ring_; }
  const Coordinates& coordinates() const { return coordinates_; }
  const P& denominator() const { return denominator_; }
  bool is_scalar() const { return coordinates_.empty() || coordinates_.rbegin()->first == 0; }
  bool depends_on(const Part& part) const;
  /// Multiplication by it, on the monomials of one part, over the ring of the other parts.
  Rows<InRootsOf> matrix_on(const Part& part) const;

  friend InRootsOf operator+(const InRootsOf& a, const InRootsOf& b) { return a.plus(b, false); }
  friend InRootsOf operator-(const InRootsOf& a, const InRootsOf& b) { return a.plus(b, true); }
  friend InRootsOf operator*(const InRootsOf& a, const InRootsOf& b) { return a.product(b); }

 private:
  InRootsOf plus(const InRootsOf& other, bool subtract) const;
  InRootsOf product(const InRootsOf& other) const;

  const Ring* ring_ = nullptr;  ///< May be null for a scalar.
  Coordinates coordinates_;
  P denominator_ = 1;
};

template <class P, class W>
bool is_zero(const InRootsOf<P, W>& a) {
  return a.coordinates().empty();
}
/// Scalars first, and mostly only those: the inverse of any other element is as large as its norm.
template <class P, class W>
std::optional<double> pivot_quality(const InRootsOf<P, W>& a) {
  if (is_zero(a) || (!a.is_scalar() && !a.ring()->divides_freely)) return std::nullopt;
  double size = 0;
  for (const auto& entry : a.coordinates()) size += real(entry.second.degree() + 1);
  return -size * real(a.coordinates().size());
}
/// Nothing if it is 0 on some component.
template <class P, class W>
std::optional<InRootsOf<P, W>> inverse_if_any(const InRootsOf<P, W>& a);
template <class P, class W>
InRootsOf<P, W> inverse(const InRootsOf<P, W>& a) {
  std::optional<InRootsOf<P, W>> result = inverse_if_any(a);
  ensure(result.has_value(), "a resultant of coprime factors is a unit");
  return std::move(result).value();
}
/// Leaves polynomials with integer coefficients and no common factor.
template <class P, class W>
InRootsOf<P, W> scale_down(std::vector<InRootsOf<P, W>>& list);

using RootRing = RootRingOf<Poly, Integer>;
using InRoots = InRootsOf<Poly, Integer>;
using LetterRing = RootRingOf<MultiPoly, MultiPoly>;
using InLetters = InRootsOf<MultiPoly, MultiPoly>;

}  // namespace nwalk
