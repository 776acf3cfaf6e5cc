// Linear recurrences and differential equations with polynomial coefficients.
#pragma once

#include "algebra/src/polynomials/bivariate.hpp"
#include "sequences/src/terms/scheme.hpp"

namespace nwalk {

/// For all n >= from, the sum of c[i](n) a(n - i) is 0, c[0](n) is not, and from >= the order.
struct LinearRecurrence {
  std::vector<Poly> c;
  long from = 0;
};

/// The first n >= 0 past every integer zero.
long past_integer_zeros(const Poly& p);

/// For a recurrence that is known to hold for n >= from: without a common factor, and starting as
/// early as the terms allow.
LinearRecurrence simplest_form(std::vector<Poly> c, long from, const SeriesSource& series);

/// The q[k] of q[0] F + q[1] F' + ... = 0.
using DifferentialOperator = std::vector<Poly>;

/// The c[i] of the recurrence that the operator gives for the coefficients. It holds for all n,
/// with a(n) = 0 for n < 0. And the other way round.
std::vector<Poly> on_coefficients(const DifferentialOperator& q);
DifferentialOperator from_coefficients(const std::vector<Poly>& c);

/// For a(stride * n), from the first dependence among the shifts of the outputs.
LinearRecurrence recurrence_of(const Sequence& sequence, long stride, const Budget& budget);

/// With constant coefficients.
LinearRecurrence recurrence_of(const Fraction& series);

/// A bound on the order of that recurrence, which is rough when it is large.
long order_bound(const Sequence& sequence, const Budget& budget);

/// For the power series that the operator cancels.
LinearRecurrence recurrence_of(const DifferentialOperator& q, const SeriesSource& series,
                               const Budget& budget);

/// From the first dependence among the derivatives of the function with these coordinates, in a
/// basis whose derivatives have the coordinates `speeds`.
DifferentialOperator operator_in_basis(const Row& function, const std::vector<Row>& speeds,
                                       const Budget& budget);

/// From the first dependence among the derivatives of a root of an irreducible P.
DifferentialOperator operator_of(const Bivariate& p, const Budget& budget);

/// How many terms determine a power series that the operator cancels; at least one.
long terms_to_select(const DifferentialOperator& q);

/// The integer sequence with this recurrence and the first terms of `series`.
Sequence sequence_of(const LinearRecurrence& recurrence, const SeriesSource& series,
                     double bits_per_term);

}  // namespace nwalk
