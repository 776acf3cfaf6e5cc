#include "algebra/src/polynomials/multi_poly.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk {
namespace {

constexpr std::string_view in_letters = "a polynomial in letters";

}  // namespace

const fmpq_mpoly_ctx_struct* MultiPoly::context() const {
  static const auto contexts = [] {
    std::array<fmpq_mpoly_ctx_struct, 4> all{};
    for (int i = 0; i < 4; ++i) fmpq_mpoly_ctx_init(&all[i], 8 << i, ORD_LEX);
    return all;
  }();
  return &contexts[std::countr_zero(static_cast<unsigned>(room_)) - 3];
}

MultiPoly::MultiPoly(Room room)
    : room_(std::max(8, static_cast<int>(std::bit_ceil(static_cast<unsigned>(room.variables))))) {
  ensure(room_ <= max_variables, "a polynomial has room for its variables");
  fmpq_mpoly_init(&value_, context());
}

MultiPoly::MultiPoly(const Rational& constant) : MultiPoly() {
  fmpq_mpoly_set_fmpq(&value_, Fmpq(constant), context());
}

MultiPoly::MultiPoly(const Poly& p, int variable) : MultiPoly() {
  for (long k = p.degree(); k >= 0; --k) *this += monomial(k, variable) * p[k];
}

MultiPoly::MultiPoly(const std::vector<std::pair<Exponents, Rational>>& terms)
    : MultiPoly(Room{terms.empty() ? 1 : static_cast<int>(terms[0].first.size())}) {
  for (const auto& [exponents, coefficient] : terms) {
    std::vector<ulong> all(exponents.begin(), exponents.end());
    all.resize(room_);
    fmpq_mpoly_push_term_fmpq_ui(&value_, Fmpq(coefficient), all.data(), context());
  }
  fmpq_mpoly_sort_terms(&value_, context());
  fmpq_mpoly_combine_like_terms(&value_, context());
}

MultiPoly::MultiPoly(const MultiPoly& other) : MultiPoly(Room{other.room_}) {
  fmpq_mpoly_set(&value_, &other.value_, context());
}

MultiPoly MultiPoly::monomial(long exponent, int variable) {
  Exponents exponents(variable + 1);
  exponents.back() = exponent;
  return MultiPoly(std::vector{std::pair(exponents, Rational(1))});
}

long MultiPoly::degree(int variable) const {
  if (variable < room_) return fmpq_mpoly_degree_si(&value_, variable, context());
  return is_zero() ? -1 : 0;
}

long MultiPoly::bits() const {
  const Rational content = to_rational(value_.content);
  return std::max(std::abs(fmpz_mpoly_max_bits(value_.zpoly)) - 1 + bit_length(content.get_num()),
                  bit_length(content.get_den()));
}

Rational MultiPoly::leading() const {
  return is_zero() ? Rational(0) : to_rational(value_.content) * to_integer(value_.zpoly->coeffs);
}

void MultiPoly::for_each_term(
    const std::function<void(const Exponents&, const Rational&)>& visit) const {
  about_to_take(real(size()) * term_bytes(), in_letters);
  const Rational content = to_rational(value_.content);
  Exponents exponents(room_);
  for (long i = 0; i < size(); ++i) {
    fmpq_mpoly_get_term_exp_si(exponents.data(), &value_, i, context());
    visit(exponents, content * to_integer(value_.zpoly->coeffs + i));
  }
}

std::vector<MultiPoly> MultiPoly::coefficients(int variable) const {
  if (degree(variable) == 0) return {*this};
  std::vector<MultiPoly> result;
  const slong index = variable;
  for (ulong k = 0; std::cmp_less_equal(k, degree(variable)); ++k) {
    result.push_back(MultiPoly(Room{room_}));
    fmpq_mpoly_get_coeff_vars_ui(&result.back().value_, &value_, &index, &k, 1, context());
  }
  return result;
}

Poly MultiPoly::as_poly(int variable) const {
  ensure(degree() == degree(variable), "a polynomial has one variable");
  std::vector<Rational> values;
  for (const MultiPoly& c : coefficients(variable)) values.push_back(c.leading());
  return Poly(values);
}

MultiPoly MultiPoly::substituted(int variable, const MultiPoly& value) const {
  const std::vector<MultiPoly> all = coefficients(variable);
  MultiPoly sum;
  for (auto c = all.rbegin(); c != all.rend(); ++c) sum = sum * value + *c;
  return sum;
}

// FLINT keeps a content beside a primitive polynomial.
MultiPoly MultiPoly::primitive() const {
  MultiPoly result = *this;
  if (!is_zero()) fmpq_one(result.value_.content);
  return result;
}

MultiPoly MultiPoly::widened(int variables) const {
  MultiPoly result(Room{variables});
  std::vector<slong> same(room_);
  std::iota(same.begin(), same.end(), 0);
  fmpq_mpoly_compose_fmpq_mpoly_gen(&result.value_, &value_, same.data(), context(),
                                    result.context());
  return result;
}

double MultiPoly::term_bytes() const {
  if (is_zero()) return 0;
  const fmpz* all = value_.zpoly->coeffs;
  const auto bits =
      std::max({fmpz_bits(all), fmpz_bits(all + size() / 2), fmpz_bits(all + size() - 1)});
  return 32 + real(bits + fmpz_bits(fmpq_numref(value_.content)) +
                   fmpz_bits(fmpq_denref(value_.content))) /
                  8;
}

std::pair<MultiPoly, MultiPoly> MultiPoly::halves() const {
  MultiPoly high = *this;
  fmpz_mpoly_truncate(high.value_.zpoly, size() / 2, context()->zctx);
  fmpq_mpoly_reduce(&high.value_, context());
  return {*this - high, high};
}

template <class Operation>
MultiPoly MultiPoly::combined(const MultiPoly& a, const MultiPoly& b, Operation operation) {
  if (a.room_ < b.room_) return combined(a.widened(b.room_), b, operation);
  if (b.room_ < a.room_) return combined(a, b.widened(a.room_), operation);
  MultiPoly result(Room{a.room_});
  operation(&result.value_, &a.value_, &b.value_, a.context());
  return result;
}

MultiPoly& MultiPoly::operator+=(const MultiPoly& other) {
  about_to_take(real(size() + other.size()) * std::max(term_bytes(), other.term_bytes()),
                in_letters);
  return *this = is_zero() ? other : combined(*this, other, fmpq_mpoly_add);
}

MultiPoly& MultiPoly::operator-=(const MultiPoly& other) {
  about_to_take(real(size() + other.size()) * std::max(term_bytes(), other.term_bytes()),
                in_letters);
  return *this = combined(*this, other, fmpq_mpoly_sub);
}

// The number of terms is only bounded, often far too high. So a product that might not fit is not
// refused, but taken in halves, whose sum shows its true size.
MultiPoly operator*(const MultiPoly& a, const MultiPoly& b) {
  if (const Budget* budget = Standing::budget()) {
    const double each = a.term_bytes() + b.term_bytes();
    const double room = budget->limits().memory_bytes / 4;
    double terms = real(a.size()) * real(b.size());
    if (terms * each > room) {
      double box = 1;
      for (int v = 0; v < std::max(a.room_, b.room_); ++v)
        box *= real(a.degree(v) + b.degree(v) + 1);
      terms = std::min(terms, box);
    }
    if (terms * each > room && std::min(a.size(), b.size()) > 1) {
      const bool splits_a = a.size() < b.size();
      const auto [low, high] = (splits_a ? a : b).halves();
      return low * (splits_a ? b : a) + high * (splits_a ? b : a);
    }
    about_to_take(terms * each, in_letters);
  }
  return MultiPoly::combined(a, b, fmpq_mpoly_mul);
}

MultiPoly operator/(const MultiPoly& a, const MultiPoly& b) {
  ensure(!b.is_zero(), "a divisor is not 0");
  return MultiPoly::combined(
      a, b, [](auto... all) { ensure(fmpq_mpoly_divides(all...) != 0, "a division is exact"); });
}

int MultiPoly::compare(const MultiPoly& other) const {
  if (room_ == other.room_) return fmpq_mpoly_cmp(&value_, &other.value_, context());
  return room_ < other.room_ ? widened(other.room_).compare(other) : compare(other.widened(room_));
}

MultiPoly gcd(const MultiPoly& a, const MultiPoly& b) {
  const auto find = [](auto... all) { ensure(fmpq_mpoly_gcd(all...) != 0, "a gcd is found"); };
  return MultiPoly::combined(a, b, find).primitive();
}

MultiPoly resultant(const MultiPoly& a, const MultiPoly& b, int variable) {
  return MultiPoly::combined(a, b, [&](auto* into, auto* p, auto* q, auto* context) {
    ensure(fmpq_mpoly_resultant(into, p, q, variable, context) != 0, "a resultant is found");
  });
}

std::vector<std::pair<MultiPoly, long>> factors(const MultiPoly& p) {
  fmpq_mpoly_factor_t found;
  fmpq_mpoly_factor_init(found, p.context());
  const bool worked = fmpq_mpoly_factor(found, &p.value_, p.context()) != 0;
  std::vector<std::pair<MultiPoly, long>> result;
  for (long i = 0; worked && i < found->num; ++i) {
    MultiPoly base(MultiPoly::Room{p.room_});
    fmpq_mpoly_swap(&base.value_, found->poly + i, p.context());
    result.emplace_back(base.primitive(), fmpz_get_si(found->exp + i));
  }
  fmpq_mpoly_factor_clear(found, p.context());
  ensure(worked, "a polynomial is factored");
  return result;
}

MultiPoly power(const MultiPoly& base, long exponent) {
  if (exponent <= 1) return exponent == 1 ? base : MultiPoly(1);
  const MultiPoly half = power(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

std::vector<MultiPoly> primitive(std::vector<MultiPoly> polys) {
  MultiPoly common;
  for (const MultiPoly& p : polys) {
    if (common.degree() != 0) common = gcd(common, p);
  }
  Integer top = 0;
  Integer bottom = 1;
  for (MultiPoly& p : polys) {
    if (p.is_zero()) continue;
    p = p / common;
    const Rational content = p.leading() / p.primitive().leading();
    top = gcd(top, content.get_num());
    bottom = lcm(bottom, content.get_den());
  }
  for (MultiPoly& p : polys) p *= Rational(bottom, top);
  return polys;
}

}  // namespace nwalk
