// Power series in a local variable, cut at a length, as a ring for over_a_ring.hpp.
#pragma once

#include <limits>

#include "algebra/src/numbers/number.hpp"

namespace nwalk {

struct Jet {
  static constexpr long uncut = std::numeric_limits<long>::max();

  Jet() = default;
  Jet(const Rational& constant) : terms(constant == 0 ? 0 : 1, constant) {}
  Jet(std::vector<Number> first_terms, long cut) : terms(std::move(first_terms)), length(cut) {}

  Number operator[](long k) const { return k < std::ssize(terms) ? terms[k] : 0; }

  std::vector<Number> terms;  ///< The others below the length are 0.
  long length = uncut;
};

Jet operator+(Jet a, const Jet& b);
Jet operator-(Jet a, const Jet& b);
Jet operator*(const Jet& a, const Jet& b);

inline bool is_zero(const Jet& a) { return a.terms.empty(); }
/// The size of the constant term, if that is surely not 0.
std::optional<double> pivot_quality(const Jet& a);
/// Throws NeedPrecision if the constant term may be 0.
Jet inverse(const Jet& a);
inline Jet scale_down(std::vector<Jet>& /*list*/) { return Rational(1); }

}  // namespace nwalk
