// The products of the monomials of one kernel. A symmetric function of c roots, times their
// Vandermonde determinant, is a sum of determinants det(u_i^(a_j)). The kernel's equation brings
// each exponent below m, which makes the sum unique.
#include "kernel/src/forms/root_ring.hpp"

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

template <class Map>
void accumulate(Map& sum, const typename Map::key_type& key,
                const typename Map::mapped_type& term) {
  if ((sum[key] += term).is_zero()) sum.erase(key);
}

template <class P, class W>
class PartBuilder {
  using Part = typename RootRingOf<P, W>::Part;
  using Coordinates = std::map<long, P>;
  /// By the exponents of a determinant, decreasing.
  using Determinants = std::map<std::vector<long>, P>;

 public:
  PartBuilder(Part& part, const Budget& budget) : part_(part), budget_(budget) {
    // With w = k u for the highest coefficient k, the equation is w^m = the sum of lower_[j] w^j.
    const InX<P>& p = part.polynomial;
    const long m = std::ssize(p) - 1;
    for (long j = 0; j < m; ++j) lower_.push_back(-p[j] * power(p[m], m - 1 - j));
  }

  void run() {
    const long small = part_.small;
    std::vector<long> vandermonde(small);
    std::iota(vandermonde.rbegin(), vandermonde.rend(), 0);
    add_monomial(std::vector<long>(small), {0, 0}, {{vandermonde, 1}});
    for (long b = 0; b < part_.size(); ++b) {
      const std::vector<long> exponents = part_.monomials[b];
      if (std::reduce(exponents.begin(), exponents.end()) == std::ssize(lower_) - small) continue;
      for (long i = 0; i < small; ++i) {
        std::vector<long> next = exponents;
        ++next[i];
        if (!ids_.contains(next)) add_monomial(next, {b, i}, times_generator(images_[b], i));
      }
    }
    part_.products.resize(small);
    for (long i = 0; i < small; ++i) {
      for (const Determinants& image : images_) {
        part_.products[i].push_back(in_monomials(times_generator(image, i)));
      }
    }
  }

 private:
  void add_monomial(const std::vector<long>& exponents, std::pair<long, long> parent,
                    Determinants image) {
    ids_[exponents] = part_.size();
    part_.monomials.push_back(exponents);
    part_.parents.push_back(parent);
    images_.push_back(std::move(image));
  }

  /// e_k adds 1 to k of the exponents, in all ways that leave them distinct.
  Determinants times_generator(const Determinants& sum, long generator) const {
    budget_.check();
    Determinants result;
    for (const auto& [exponents, factor] : sum) raise(exponents, 0, generator + 1, factor, result);
    return result;
  }

  void raise(std::vector<long> a, long from, long left, const P& factor, Determinants& into) const {
    if (left > 0) {
      for (long j = from; j + left <= std::ssize(a); ++j) {
        if (++a[j] != (j == 0 ? -1 : a[j - 1])) raise(a, j + 1, left - 1, factor, into);
        --a[j];
      }
      return;
    }
    if (a[0] < std::ssize(lower_)) return accumulate(into, a, factor);
    a.erase(a.begin());
    for (long j = 0; j < std::ssize(lower_); ++j) {
      const auto place = std::ranges::lower_bound(a, j, std::greater()) - a.begin();
      if (place < std::ssize(a) && a[place] == j) continue;
      std::vector<long> lowered = a;
      lowered.insert(lowered.begin() + place, j);
      accumulate(into, lowered, factor * lower_[j] * (place % 2 == 0 ? 1 : -1));
    }
  }

  /// The image of a monomial is one determinant plus lexicographically smaller ones.
  Coordinates in_monomials(Determinants sum) const {
    Coordinates result;
    while (!sum.empty()) {
      const auto [a, factor] = *sum.rbegin();
      std::vector<long> exponents = a;
      for (std::size_t i = 0; i + 1 < a.size(); ++i) exponents[i] -= a[i + 1] + 1;
      result[ids_.at(exponents)] = factor;
      for (const auto& [other, count] : images_[ids_.at(exponents)]) {
        accumulate(sum, other, -factor * count);
      }
    }
    return result;
  }

  Part& part_;
  const Budget& budget_;
  std::vector<P> lower_;
  std::map<std::vector<long>, long> ids_;
  std::vector<Determinants> images_;
};

}  // namespace

template <class P, class W>
RootRingOf<P, W>::RootRingOf(const std::set<LaurentOf<W>>& kernels, Budget budget)
    : budget_(std::move(budget)) {
  for (const LaurentOf<W>& kernel : kernels) {
    InX<P> polynomial(span(kernel) + 1);
    for (const auto& [j, weight] : kernel) polynomial[j - lowest(kernel)] = weight;
    polynomial[-lowest(kernel)] -= P::monomial(1);
    add_part({std::move(polynomial), kernel, -lowest(kernel)});
  }
}

template <class P, class W>
RootRingOf<P, W>::RootRingOf(const std::vector<InX<P>>& polynomials, Budget budget)
    : budget_(std::move(budget)) {
  const auto in_z = [](const P& p) { return degree_in_z(p); };
  for (const InX<P>& p : polynomials)
    add_part({p, {}, std::ranges::max_element(p, {}, in_z) - p.begin()});
}

template <class P, class W>
void RootRingOf<P, W>::add_part(Part part) {
  part.place = dimension_;
  PartBuilder<P, W>(part, budget_).run();
  dimension_ *= parts_.emplace_back(std::move(part)).size();
}

template <class P, class W>
LaurentOf<P> RootRingOf<P, W>::Part::kernel_in_z() const {
  LaurentOf<P> result;
  for (long j = 0; j < std::ssize(polynomial); ++j) {
    const P own = j == small ? polynomial[j] + P::monomial(order()) : polynomial[j];
    if (!own.is_zero()) result[j - small] = own;
  }
  return result;
}

// They are if each discriminant has an odd power of a factor that no earlier one has.
template <class P, class W>
bool RootRingOf<P, W>::has_independent_square_roots() const {
  std::set<P> seen;
  for (const Part& part : parts_) {
    if (!part.is_quadratic()) return false;
    const std::size_t before = seen.size();
    for (const auto& [factor, exponent] : factors(part.discriminant())) {
      if (exponent % 2 == 1) seen.insert(factor);
    }
    if (seen.size() == before) return false;
  }
  return true;
}

template <class P, class W>
auto RootRingOf<P, W>::product(const Coordinates& a, const Coordinates& b) const -> Coordinates {
  if (a.size() > b.size()) return product(b, a);
  budget_.check();
  std::map<long, Coordinates> multiples;  // b times a monomial
  const std::function<const Coordinates&(long)> multiple =
      [&](long monomial) -> const Coordinates& {
    if (monomial == 0) return b;
    const auto [place, added] = multiples.try_emplace(monomial);
    if (!added) return place->second;
    const Part& part =
        *std::ranges::find_if(parts_, [&](auto& p) { return p.digit(monomial) != 0; });
    const auto [parent, generator] = part.parents[part.digit(monomial)];
    for (const auto& [index, value] :
         multiple(monomial + (parent - part.digit(monomial)) * part.place)) {
      const long own = part.digit(index);
      for (const auto& [digit, factor] : part.products[generator][own]) {
        accumulate(place->second, index + (digit - own) * part.place, value * factor);
      }
    }
    return place->second;
  };
  Coordinates result;
  for (const auto& [monomial, factor] : a) {
    for (const auto& [index, value] : multiple(monomial)) accumulate(result, index, value * factor);
  }
  return result;
}

template class RootRingOf<Poly, Integer>;
template class RootRingOf<MultiPoly, MultiPoly>;

}  // namespace nwalk
