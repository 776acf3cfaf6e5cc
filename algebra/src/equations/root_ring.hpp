// Exact arithmetic with the small roots of some kernels, over Q(z), where z = 1/t.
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

#include "algebra/src/equations/over_a_ring.hpp"
#include "algebra/src/polynomials/laurent.hpp"

namespace nwalk {

class RootRing {
 public:
  /// By monomial. None is zero.
  using Coordinates = std::map<long, Poly>;

  /// The ring of one kernel. To keep coefficients whole, generator i is e_(i+1) of the roots times
  /// the kernel's highest coefficient.
  struct Part {
    Laurent kernel;
    long place = 1;  ///< Monomial b of this part adds b * place to the index of a monomial.
    /// The exponents of the generators, for each monomial. The first is 1.
    std::vector<std::vector<long>> monomials{};
    /// For each other monomial, an earlier one and the generator that multiplies it.
    std::vector<std::pair<long, long>> parents{};
    /// By generator and then by monomial, their product.
    std::vector<std::vector<Coordinates>> products{};

    long size() const { return std::ssize(monomials); }
    long digit(long monomial) const { return monomial / place % size(); }
  };

  /// The kernels are two-sided, with coprime exponents.
  RootRing(const std::set<Laurent>& kernels, Budget budget);

  const std::vector<Part>& parts() const { return parts_; }
  long dimension() const { return dimension_; }
  const Budget& budget() const { return budget_; }

  Coordinates product(const Coordinates& a, const Coordinates& b) const;

 private:
  std::vector<Part> parts_;
  long dimension_ = 1;
  Budget budget_;
};

/// An element: coordinates over a denominator, in lowest terms. Its ring must outlive it.
class InRoots {
 public:
  InRoots() = default;
  InRoots(const Rational& constant) : InRoots(nullptr, {{0, constant}}) {}
  InRoots(const RootRing* ring, RootRing::Coordinates coordinates, Poly denominator = 1);

  static InRoots z() { return {nullptr, {{0, Poly::monomial(1)}}}; }
  /// The monic polynomial of the small roots of one part.
  static InX<InRoots> small_factor(const RootRing& ring, const RootRing::Part& part);

  const RootRing* ring() const { return ring_; }
  const RootRing::Coordinates& coordinates() const { return coordinates_; }
  const Poly& denominator() const { return denominator_; }
  bool is_scalar() const { return coordinates_.empty() || coordinates_.rbegin()->first == 0; }
  bool depends_on(const RootRing::Part& part) const;
  /// Multiplication by it, on the monomials of one part, over the ring of the other parts.
  Rows<InRoots> matrix_on(const RootRing::Part& part) const;

  friend InRoots operator+(const InRoots& a, const InRoots& b) { return a.plus(b, false); }
  friend InRoots operator-(const InRoots& a, const InRoots& b) { return a.plus(b, true); }
  friend InRoots operator*(const InRoots& a, const InRoots& b);

 private:
  InRoots plus(const InRoots& other, bool subtract) const;

  const RootRing* ring_ = nullptr;  ///< May be null for a scalar.
  RootRing::Coordinates coordinates_;
  Poly denominator_ = 1;
};

inline bool is_zero(const InRoots& a) { return a.coordinates().empty(); }
/// Only scalars: the inverse of any other element is as large as its norm.
std::optional<double> pivot_quality(const InRoots& a);
/// Nothing if it is 0 on some component.
std::optional<InRoots> inverse_if_any(const InRoots& a);
InRoots inverse(const InRoots& a);
/// Leaves polynomials with integer coefficients and no common factor.
InRoots scale_down(std::vector<InRoots>& list);

}  // namespace nwalk
