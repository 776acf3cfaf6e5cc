// The elements of a RootRing.
#include "algebra/src/polynomials/bivariate.hpp"
#include "base/src/integers.hpp"
#include "kernel/src/forms/root_ring.hpp"

namespace nwalk {

template <class P, class W>
InRootsOf<P, W>::InRootsOf(const Ring* ring, Coordinates coordinates, P denominator)
    : ring_(ring), coordinates_(std::move(coordinates)), denominator_(std::move(denominator)) {
  std::erase_if(coordinates_, [](const auto& entry) { return entry.second.is_zero(); });
  if (denominator_ == 1) return;
  P common = denominator_;
  for (const auto& entry : coordinates_) {
    if (common.degree() > 0) common = gcd(common, entry.second);
  }
  const P rest = (denominator_ / common).primitive();
  common = denominator_ / rest;
  denominator_ = rest;
  if (common == 1) return;
  for (auto& entry : coordinates_) entry.second = entry.second / common;
}

template <class P, class W>
InX<InRootsOf<P, W>> InRootsOf<P, W>::small_factor(const Ring& ring, const Part& part) {
  const P step = -part.polynomial.back();
  InX<InRootsOf> factor{Rational(1)};
  // The generators follow the monomial 1.
  for (long i = 1; i <= part.small; ++i) {
    factor.insert(factor.begin(), InRootsOf(&ring, {{i * part.place, 1}}, power(step, i)));
  }
  return factor;
}

// If the polynomial is S L, that is L reversed, over L(0) = (its constant) / S(0).
template <class P, class W>
InX<InRootsOf<P, W>> InRootsOf<P, W>::mirrored_factor(const Ring& ring, const Part& part) {
  const InX<InRootsOf> small = small_factor(ring, part);
  InX<InRootsOf> whole = scalars(part.polynomial);
  const InRootsOf scale = small[0] * inverse(whole[0]);
  InX<InRootsOf> large = divide(whole, small);
  std::ranges::reverse(large);
  return times({scale}, large);
}

template <class P, class W>
InX<InRootsOf<P, W>> InRootsOf<P, W>::scalars(const InX<P>& polynomial) {
  InX<InRootsOf> result;
  for (const P& coefficient : polynomial) result.push_back({nullptr, {{0, coefficient}}});
  return result;
}

template <class P, class W>
bool InRootsOf<P, W>::depends_on(const Part& part) const {
  return std::ranges::any_of(coordinates_,
                             [&](auto& entry) { return part.digit(entry.first) != 0; });
}

template <class P, class W>
Rows<InRootsOf<P, W>> InRootsOf<P, W>::matrix_on(const Part& part) const {
  Rows<InRootsOf> rows(part.size());
  for (long column = 0; column < part.size(); ++column) {
    std::vector<Coordinates> entries(part.size());
    for (auto& [index, value] : ring_->product(coordinates_, {{column * part.place, 1}})) {
      entries[part.digit(index)][index - part.digit(index) * part.place] = std::move(value);
    }
    for (long row = 0; row < part.size(); ++row) {
      rows[row].emplace_back(ring_, std::move(entries[row]), denominator_);
    }
  }
  return rows;
}

template <class P, class W>
InRootsOf<P, W> InRootsOf<P, W>::plus(const InRootsOf& other, bool subtract) const {
  if (is_zero(other)) return *this;
  const P common =
      denominator_ == other.denominator_ ? denominator_ : lcm(denominator_, other.denominator_);
  const auto over_common = [&](const InRootsOf& a) {
    Coordinates result = a.coordinates_;
    if (a.denominator_ == common) return result;
    const P factor = common / a.denominator_;
    for (auto& entry : result) entry.second *= factor;
    return result;
  };
  Coordinates sum = over_common(*this);
  for (const auto& [index, value] : over_common(other)) {
    subtract ? sum[index] -= value : sum[index] += value;
  }
  return {ring_ != nullptr ? ring_ : other.ring_, std::move(sum), common};
}

template <class P, class W>
InRootsOf<P, W> InRootsOf<P, W>::product(const InRootsOf& other) const {
  const InRootsOf& a = *this;
  const InRootsOf& b = other;
  if (is_zero(a) || is_zero(b)) return {};
  const Ring* ring = a.ring_ != nullptr ? a.ring_ : b.ring_;
  if (ring == nullptr) {
    return {nullptr,
            {{0, a.coordinates_.at(0) * b.coordinates_.at(0)}},
            a.denominator_ * b.denominator_};
  }
  return {ring, ring->product(a.coordinates_, b.coordinates_), a.denominator_ * b.denominator_};
}

// One part at a time: the inverse is the adjugate over the norm, which lacks that part.
template <class P, class W>
std::optional<InRootsOf<P, W>> inverse_if_any(const InRootsOf<P, W>& a) {
  using E = InRootsOf<P, W>;
  if (is_zero(a)) return std::nullopt;
  if (a.is_scalar()) return E(a.ring(), {{0, a.denominator()}}, a.coordinates().at(0));
  const typename E::Part* part = nullptr;
  for (const auto& each : a.ring()->parts()) {
    if (a.depends_on(each) && (part == nullptr || each.size() < part->size())) part = &each;
  }
  Rows<E> rows = a.matrix_on(*part);
  for (long i = 0; i < part->size(); ++i) rows[i].emplace_back(Rational(i == 0 ? 1 : 0));
  const Solution<E> solution = solve_linear(std::move(rows), a.ring()->budget());
  const std::optional<E> rest = inverse_if_any(solution.denominator);
  if (!rest) return std::nullopt;
  E adjugate;
  for (long i = 0; i < part->size(); ++i) {
    adjugate = adjugate + solution.numerators[i] * E(a.ring(), {{i * part->place, 1}});
  }
  return adjugate * *rest;
}

template <class P, class W>
InRootsOf<P, W> scale_down(std::vector<InRootsOf<P, W>>& list) {
  using E = InRootsOf<P, W>;
  P bottom = 1;
  for (const E& a : list) bottom = lcm(bottom, a.denominator());
  std::vector<P> all;
  for (const E& a : list) {
    const P factor = bottom / a.denominator();
    for (const auto& entry : a.coordinates()) all.push_back(entry.second * factor);
  }
  if (all.empty()) return Rational(1);
  const P first = all[0];
  all = primitive(std::move(all));
  E unit(nullptr, {{0, first / all[0]}}, bottom);
  auto next = all.begin();
  for (E& a : list) {
    typename E::Coordinates coordinates;
    for (const auto& entry : a.coordinates()) coordinates[entry.first] = std::move(*next++);
    a = {a.ring(), std::move(coordinates)};
  }
  return unit;
}

template class InRootsOf<Poly, Integer>;
template std::optional<InRoots> inverse_if_any(const InRoots&);
template InRoots scale_down(std::vector<InRoots>&);
template class InRootsOf<MultiPoly, MultiPoly>;
template std::optional<InLetters> inverse_if_any(const InLetters&);
template InLetters scale_down(std::vector<InLetters>&);

}  // namespace nwalk
