// The probability on one gap between breakpoints, from its values at fractions.
#pragma once

#include "analysis/src/tuning/family.hpp"

namespace nwalk {

struct Probe {
  Rational q;
  Rational value;
  std::optional<int> side;  ///< As Curve::side.
};

/// The variable q is p, or 1/p where |p| > 1, so that every gap is bounded.
class Stretch {
 public:
  Stretch(const Family& family, const Curve& curve, const Gap& gap);

  /// For a probe that is not at an end.
  Rational p_of(const Probe& probe) const { return reciprocal_ ? Rational(1 / probe.q) : probe.q; }

  /// Probes inside the gap, by increasing p.
  std::vector<Probe> scan() const;
  /// Adds probes around the one with the greatest sign * value.
  void refine(std::vector<Probe>& probes, int sign) const;

  /// At a finite length: adds probes, also at the ends, until no two neighbours can hide a solution
  /// other than the one that a change of side shows. False if the time ends first.
  bool enclose(std::vector<Probe>& probes, double deadline) const;
  bool is_an_end(const Probe& probe) const { return probe.q == from_ || probe.q == to_; }

  /// The solution between two probes on opposite sides. Its side is 0 if it is exact.
  Probe narrowed(Probe a, Probe b) const;

 private:
  Probe at(const Rational& q) const;
  Probe between(const Probe& a, const Probe& b) const;
  bool is_settled(const Probe& a, const Probe& b) const;

  const Family& family_;
  const Curve& curve_;
  bool reciprocal_;
  bool has_exact_ends_;
  Rational from_;  ///< q at the low end of p.
  Rational to_;
  std::vector<Poly> weights_;  ///< In q, without a common factor.
};

}  // namespace nwalk
