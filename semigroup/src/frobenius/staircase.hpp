// The exponent vectors without a_0 that no head of a Groebner basis divides. Their sums are the
// Apery set.
#pragma once

#include <functional>

#include "semigroup/src/frobenius/relations.hpp"

namespace nwalk {

/// Whether each axis has a head that lies on it. The functions below assume so.
bool is_bounded(const std::vector<Exponents>& basis);

/// The largest sum, by branch and bound over the outer corners.
Integer largest_under_staircase(const Generators& a, const std::vector<Exponents>& basis,
                                const Budget& budget);

/// Calls visit() on each outer corner, from one thread at a time. Its first entry is 0.
void for_each_corner(const Generators& a, const std::vector<Exponents>& basis,
                     const std::function<void(const Exponents&)>& visit, const Budget& budget);

/// By cutting the staircase into boxes. The count is a_0 exactly when the basis is complete.
AperyTotals totals_under_staircase(const Generators& a, const std::vector<Exponents>& basis,
                                   const Budget& budget);

}  // namespace nwalk
