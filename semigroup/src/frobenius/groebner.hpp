// A Groebner basis of the relations, whose standard monomials are the Apery set.
//
// An exponent vector m >= 0 stands for the sum m . a. Among vectors with one sum, the order prefers
// more of a_0, then more of a_1, and so on. So m - v is better than m when the first nonzero entry
// of the relation v is negative; the positive part of v is then its head. A vector that no head
// divides is the best for its sum, and if it has no a_0 its sum lies in the Apery set.
#pragma once

#include <optional>

#include "semigroup/src/frobenius/relations.hpp"

namespace nwalk {

/// A minimal basis, or nothing after about `max_work` comparisons of two vectors.
std::optional<std::vector<Exponents>> groebner_basis(const Generators& a,
                                                     const Relations& relations, double max_work,
                                                     const Budget& budget);

/// The best vector with the sum of `m`. The first entry may be negative, before and after.
Exponents normal_form(const Generators& a, const Relations& relations,
                      const std::vector<Exponents>& basis, Exponents m, const Budget& budget);

/// The elements of the Apery set that every generator takes out of it.
std::vector<Integer> maximal_elements(const Generators& a, const Relations& relations,
                                      const std::vector<Exponents>& basis, const Budget& budget);

}  // namespace nwalk
