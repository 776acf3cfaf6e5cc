// Laurent series in t modulo a word, as a ring for over_a_ring.hpp. Each knows how far it is right.
#pragma once

#include <atomic>
#include <limits>
#include <optional>

#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

/// What the series of one computation share. It must outlive them.
struct ResidueField {
  nmod_t mod;
  long length = 0;  ///< No series keeps more terms.
  /// The products of two long series so far, for estimates of time.
  mutable std::atomic<long> products = 0;
};

/// A divisor's first term is no unit, or is not known.
struct NoInverse {};

class ResidueSeries {
 public:
  static constexpr long exact = std::numeric_limits<long>::max() / 4;

  ResidueSeries() = default;
  /// It stays a Rational until it meets a series.
  ResidueSeries(Rational constant) : constant_(std::move(constant)) {}
  /// t^first times the terms, plus O(t^end).
  ResidueSeries(const ResidueField& field, long first, WordPoly terms, long end = exact);

  long end() const { return end_; }
  /// The coefficients of t^0 ... t^(count - 1).
  WordPoly coefficients(const ResidueField& field, long count) const;

  friend ResidueSeries operator+(const ResidueSeries& a, const ResidueSeries& b) {
    return a.plus(b, false);
  }
  friend ResidueSeries operator-(const ResidueSeries& a, const ResidueSeries& b) {
    return a.plus(b, true);
  }
  friend ResidueSeries operator*(const ResidueSeries& a, const ResidueSeries& b);

  friend bool is_zero(const ResidueSeries& a) {
    return a.constant_ == 0 && a.terms_.empty() && a.end_ == exact;
  }
  /// The lowest power of t loses the fewest terms.
  friend std::optional<double> pivot_quality(const ResidueSeries& a);
  friend ResidueSeries inverse(const ResidueSeries& a);
  friend ResidueSeries scale_down(std::vector<ResidueSeries>& /*list*/) { return Rational(1); }

 private:
  ResidueSeries in(const ResidueField& field) const;
  ResidueSeries plus(const ResidueSeries& other, bool subtract) const;

  const ResidueField* field_ = nullptr;
  Rational constant_;   ///< Without a field.
  long first_ = exact;  ///< The power of the first term, which is not 0; without terms, `end_`.
  WordPoly terms_;
  long end_ = exact;
};

}  // namespace nwalk
