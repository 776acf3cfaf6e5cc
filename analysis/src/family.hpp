// N-steps with weights that are polynomials in p, and their probability as a function of p.
#pragma once

#include <nwalk/asymptotics.hpp>

#include "algebra/src/polynomials/poly.hpp"

namespace nwalk {

struct Probe {
  Rational p;
  Rational value;
  bool exact = true;
};

class Family {
 public:
  Family(std::string_view text, const TuneOptions& options, const Budget& budget);

  /// For each stretch of p where no weight is negative, the points to scan.
  std::vector<std::vector<Rational>> grids() const;
  /// Nothing where p is not allowed.
  std::optional<Probe> at(const Rational& p) const;

 private:
  bool allows(const Rational& p) const;

  const TuneOptions& options_;
  const Budget& budget_;
  std::vector<std::pair<Jumps, Poly>> steps_;
};

/// The fraction with the least denominator in [low, high].
Rational simplest_between(const Rational& low, const Rational& high);

}  // namespace nwalk
