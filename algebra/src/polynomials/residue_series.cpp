#include "algebra/src/polynomials/residue_series.hpp"

#include <algorithm>

#include "algebra/src/polynomials/long_products.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// Up to this many terms, a factor is taken term by term.
constexpr long short_series = 24;

}  // namespace

ResidueSeries::ResidueSeries(const ResidueField& field, long first, WordPoly terms, long end)
    : field_(&field), terms_(std::move(terms)), end_(end > exact / 2 ? exact : end) {
  if (first + std::ssize(terms_) > end_) terms_.resize(std::max(end_ - first, 0L));
  while (!terms_.empty() && terms_.back() == 0) terms_.pop_back();
  const long zeros = std::ranges::find_if(terms_, [](ulong x) { return x != 0; }) - terms_.begin();
  terms_.erase(terms_.begin(), terms_.begin() + zeros);
  first_ = terms_.empty() ? end_ : first + zeros;
  if (std::ssize(terms_) <= field.length) return;
  terms_.resize(field.length);
  end_ = first_ + field.length;
}

ResidueSeries ResidueSeries::in(const ResidueField& field) const {
  if (n_gcd(mpz_fdiv_ui(constant_.get_den_mpz_t(), field.mod.n), field.mod.n) != 1)
    throw NoInverse();
  return {field, 0, {reduced(constant_, field.mod)}};
}

WordPoly ResidueSeries::coefficients(const ResidueField& field, long count) const {
  const ResidueSeries own = field_ == nullptr ? in(field) : *this;
  WordPoly result(count);
  for (long n = std::max(own.first_, 0L); n < std::min(count, own.first_ + std::ssize(own.terms_));
       ++n)
    result[n] = own.terms_[n - own.first_];
  return result;
}

ResidueSeries ResidueSeries::plus(const ResidueSeries& other, bool subtract) const {
  if (field_ == nullptr && other.field_ == nullptr)
    return Rational(constant_ + (subtract ? -1 : 1) * other.constant_);
  if (field_ == nullptr) return in(*other.field_).plus(other, subtract);
  if (other.field_ == nullptr) return plus(other.in(*field_), subtract);
  const long first = std::min(first_, other.first_);
  const auto reach = [&](const ResidueSeries& a) {
    return a.terms_.empty() ? 0 : a.first_ - first + std::ssize(a.terms_);
  };
  WordPoly sum(std::max(reach(*this), reach(other)));
  if (!terms_.empty()) std::ranges::copy(terms_, sum.begin() + (first_ - first));
  if (!other.terms_.empty()) {
    ulong* target = sum.data() + (other.first_ - first);
    (subtract ? _nmod_vec_sub : _nmod_vec_add)(target, target, other.terms_.data(),
                                               std::ssize(other.terms_), field_->mod);
  }
  return {*field_, first, std::move(sum), std::min(end_, other.end_)};
}

ResidueSeries operator*(const ResidueSeries& a, const ResidueSeries& b) {
  if (is_zero(a) || is_zero(b)) return {};
  if (a.field_ == nullptr && b.field_ == nullptr) return Rational(a.constant_ * b.constant_);
  if (a.field_ == nullptr) return a.in(*b.field_) * b;
  if (b.field_ == nullptr || b.terms_.size() < a.terms_.size()) return b * a;
  const ResidueField& field = *a.field_;
  const long first = a.first_ + b.first_;
  const long end = std::min(a.end_ + b.first_, b.end_ + a.first_);
  if (a.terms_.empty()) return {field, 0, {}, end};
  const long whole = std::ssize(a.terms_) + std::ssize(b.terms_) - 1;
  const long count = std::min({whole, end - first, field.length});
  WordPoly product(count);
  if (std::ssize(a.terms_) <= short_series) {
    add_product(product, a.terms_, b.terms_, field.mod);
  } else {
    ++field.products;
    product = series_product(a.terms_, b.terms_, count, field.mod);
  }
  return {field, first, std::move(product), count < whole ? first + count : end};
}

std::optional<double> pivot_quality(const ResidueSeries& a) {
  if (a.field_ == nullptr) return abs(a.constant_) == 1 ? std::optional(0.0) : std::nullopt;
  if (a.terms_.empty() || n_gcd(a.terms_[0], a.field_->mod.n) != 1) return std::nullopt;
  return -real(a.first_) - (a.terms_.size() > 1 ? 0.5 : 0);
}

ResidueSeries inverse(const ResidueSeries& a) {
  if (a.field_ == nullptr && a.constant_ != 0) return Rational(1 / a.constant_);
  if (a.field_ == nullptr || !pivot_quality(a)) throw NoInverse();
  const ResidueField& field = *a.field_;
  if (a.terms_.size() == 1 && a.end_ == ResidueSeries::exact)
    return {field, -a.first_, {n_invmod(a.terms_[0], field.mod.n)}};
  const long count = std::min(a.end_ - a.first_, field.length);
  WordPoly terms = a.terms_;
  terms.resize(count);
  field.products += 2;
  return {field, -a.first_, series_inverse(terms, field.mod), count - a.first_};
}

}  // namespace nwalk
