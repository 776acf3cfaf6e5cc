// Linear dependence over Q(x).
#pragma once

#include <functional>
#include <nwalk/budget.hpp>
#include <optional>

#include "algebra/src/polynomials/fraction.hpp"
#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

/// Polynomials c_0 ... c_r, the last not zero, with c_0 v_0 + ... + c_r v_r = 0, where v_0 = first
/// and v_(k+1) = next(v_k). They are found modulo primes, and then the identity is proved.
/// r is the first index at which the rows are dependent at a test point; past Limits::max_order it
/// is refused. It is quicker if the minors of the rows share no factors but x and those of
/// `singular`.
std::vector<Poly> first_dependence(Row first, const std::function<Row(const Row&)>& next,
                                   const Budget& budget, const Poly& singular = 1);

/// A whole multiple of the rational polynomials with these images, one list for each prime, if the
/// primes are enough to tell.
std::optional<std::vector<Poly>> lift_from_primes(const std::vector<std::vector<WordPoly>>& images,
                                                  const std::vector<ulong>& primes);

/// Refuses an order past the limit.
void require_order(long order, const Budget& budget);

}  // namespace nwalk
