// The elements of a RootRing.
#include "algebra/src/equations/root_ring.hpp"
#include "algebra/src/polynomials/bivariate.hpp"
#include "base/src/integers.hpp"

namespace nwalk {

InRoots::InRoots(const RootRing* ring, RootRing::Coordinates coordinates, Poly denominator)
    : ring_(ring), coordinates_(std::move(coordinates)), denominator_(std::move(denominator)) {
  std::erase_if(coordinates_, [](const auto& entry) { return entry.second.is_zero(); });
  if (denominator_ == 1) return;
  Poly common = denominator_;
  for (const auto& entry : coordinates_) {
    if (common.degree() > 0) common = gcd(common, entry.second);
  }
  const Poly rest = (denominator_ / common).primitive();
  common = denominator_ / rest;
  denominator_ = rest;
  if (common == 1) return;
  for (auto& entry : coordinates_) entry.second = entry.second / common;
}

InX<InRoots> InRoots::small_factor(const RootRing& ring, const RootRing::Part& part) {
  const Rational step(-1, part.kernel.rbegin()->second);
  InX<InRoots> factor{Rational(1)};
  // The generators follow the monomial 1.
  for (long i = 1; i <= -lowest(part.kernel); ++i) {
    factor.insert(factor.begin(), InRoots(&ring, {{i * part.place, power(step, i)}}));
  }
  return factor;
}

bool InRoots::depends_on(const RootRing::Part& part) const {
  return std::ranges::any_of(coordinates_,
                             [&](auto& entry) { return part.digit(entry.first) != 0; });
}

Rows<InRoots> InRoots::matrix_on(const RootRing::Part& part) const {
  Rows<InRoots> rows(part.size());
  for (long column = 0; column < part.size(); ++column) {
    std::vector<RootRing::Coordinates> entries(part.size());
    for (auto& [index, value] : ring_->product(coordinates_, {{column * part.place, 1}})) {
      entries[part.digit(index)][index - part.digit(index) * part.place] = std::move(value);
    }
    for (long row = 0; row < part.size(); ++row) {
      rows[row].emplace_back(ring_, std::move(entries[row]), denominator_);
    }
  }
  return rows;
}

InRoots InRoots::plus(const InRoots& other, bool subtract) const {
  if (is_zero(other)) return *this;
  const Poly common =
      denominator_ == other.denominator_ ? denominator_ : lcm(denominator_, other.denominator_);
  const auto over_common = [&](const InRoots& a) {
    RootRing::Coordinates result = a.coordinates_;
    if (a.denominator_ == common) return result;
    const Poly factor = common / a.denominator_;
    for (auto& entry : result) entry.second *= factor;
    return result;
  };
  RootRing::Coordinates sum = over_common(*this);
  for (const auto& [index, value] : over_common(other)) {
    subtract ? sum[index] -= value : sum[index] += value;
  }
  return {ring_ != nullptr ? ring_ : other.ring_, std::move(sum), common};
}

InRoots operator*(const InRoots& a, const InRoots& b) {
  if (is_zero(a) || is_zero(b)) return {};
  const RootRing* ring = a.ring_ != nullptr ? a.ring_ : b.ring_;
  if (ring == nullptr) {
    return {nullptr,
            {{0, a.coordinates_.at(0) * b.coordinates_.at(0)}},
            a.denominator_ * b.denominator_};
  }
  return {ring, ring->product(a.coordinates_, b.coordinates_), a.denominator_ * b.denominator_};
}

std::optional<double> pivot_quality(const InRoots& a) {
  if (is_zero(a) || !a.is_scalar()) return std::nullopt;
  return -real(a.coordinates().at(0).degree());
}

// One part at a time: the inverse is the adjugate over the norm, which lacks that part.
std::optional<InRoots> inverse_if_any(const InRoots& a) {
  if (is_zero(a)) return std::nullopt;
  if (a.is_scalar()) return InRoots(a.ring(), {{0, a.denominator()}}, a.coordinates().at(0));
  const RootRing::Part* part = nullptr;
  for (const RootRing::Part& each : a.ring()->parts()) {
    if (a.depends_on(each) && (part == nullptr || each.size() < part->size())) part = &each;
  }
  Rows<InRoots> rows = a.matrix_on(*part);
  for (long i = 0; i < part->size(); ++i) rows[i].emplace_back(Rational(i == 0 ? 1 : 0));
  const Solution<InRoots> solution = solve_linear(std::move(rows), a.ring()->budget());
  const std::optional<InRoots> rest = inverse_if_any(solution.denominator);
  if (!rest) return std::nullopt;
  InRoots adjugate;
  for (long i = 0; i < part->size(); ++i) {
    adjugate = adjugate + solution.numerators[i] * InRoots(a.ring(), {{i * part->place, 1}});
  }
  return adjugate * *rest;
}

InRoots inverse(const InRoots& a) {
  std::optional<InRoots> result = inverse_if_any(a);
  ensure(result.has_value(), "a resultant of coprime factors is a unit");
  return std::move(result).value();
}

InRoots scale_down(std::vector<InRoots>& list) {
  Poly bottom = 1;
  for (const InRoots& a : list) bottom = lcm(bottom, a.denominator());
  std::vector<Poly> all;
  for (const InRoots& a : list) {
    const Poly factor = bottom / a.denominator();
    for (const auto& entry : a.coordinates()) all.push_back(entry.second * factor);
  }
  if (all.empty()) return Rational(1);
  const Poly first = all[0];
  all = primitive(std::move(all));
  const InRoots unit(nullptr, {{0, first / all[0]}}, bottom);
  auto next = all.begin();
  for (InRoots& a : list) {
    RootRing::Coordinates coordinates;
    for (const auto& entry : a.coordinates()) coordinates[entry.first] = std::move(*next++);
    a = {a.ring(), std::move(coordinates)};
  }
  return unit;
}

}  // namespace nwalk
