// The exponent vectors without a_0 that no head of a Groebner basis divides. Their sums are the
// Apery set.
#pragma once

#include "semigroup/src/frobenius/relations.hpp"

namespace nwalk {

/// Whether each axis has a head that lies on it. The functions below assume so.
bool is_bounded(const std::vector<Exponents>& basis);

/// The largest sum, by branch and bound over the outer corners.
Integer largest_under_staircase(const Generators& a, const std::vector<Exponents>& basis,
                                const Budget& budget);

struct StaircaseTotals {
  Integer count;  ///< a_0 exactly when the basis is complete.
  Integer sum;
};

/// By cutting the staircase into boxes.
StaircaseTotals totals_under_staircase(const Generators& a, const std::vector<Exponents>& basis,
                                       const Budget& budget);

}  // namespace nwalk
