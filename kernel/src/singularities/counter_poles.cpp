#include "kernel/src/singularities/counter_poles.hpp"

#include <algorithm>

namespace nwalk {
namespace {

Jet determinant_at(const LocalSolver& solver, const Number& growth, long length) {
  Jet product = Rational(1);
  for (const Jet& factor : solver({growth}, length, false).factors) product = product * factor;
  return product;
}

}  // namespace

std::optional<LocalSeries> quotient_of(const CounterSolver<Jet>::Result& f, long zeros,
                                       long length) {
  LocalSeries top;
  LocalSeries bottom{zeros};
  for (long k = zeros; k < length; ++k) {
    top.terms.push_back(f.numerator[k - zeros]);
    bottom.terms.push_back(f.denominator[k]);
  }
  if (bottom.terms[0].ball().contains_zero()) return std::nullopt;
  return top * inverse(bottom);
}

// Let a_k be the first Taylor coefficient of the determinant that is surely not 0. If on a small
// disc the k-th term with its remainder outweighs the earlier ones, the disc holds k zeros, by
// Rouche's theorem. All zeros are suspects, and the disc holds just one suspect.
long order_of_the_zero(const LocalSolver& solver, const std::vector<Factor>& suspects,
                       const Number& growth, long max_order) {
  long order = 0;
  Jet at_centre = determinant_at(solver, growth, 1);
  while (at_centre[order].ball().contains_zero()) {
    if (++order > max_order) throw NeedPrecision();
    at_centre = determinant_at(solver, growth, order + 1);
  }
  if (order == 0) return 0;
  const long bits = Numerics::precision() / (order + 1);
  const Ball radius = power(Ball(2), -bits);
  const Number disc(growth.ball().widened(growth.ball() * radius * 2));
  long within = 0;
  for (const Factor& suspect : suspects) {
    within += std::ranges::count_if(isolated_roots(suspect.base),
                                    [&](const Ball& root) { return root.overlaps(disc.ball()); });
  }
  Ball last;
  {
    const Numerics coarse(bits, Numerics::budget());
    last = determinant_at(solver, disc, order + 1)[order].ball();
  }
  // The local variable is relative to each centre, which changes the coefficient very little.
  last = last.widened(last * radius * (4 * order));
  Ball earlier;
  for (long k = 0; k < order; ++k)
    earlier = earlier + at_centre[k].ball().size() * power(radius, k);
  if (within != 1 || !(earlier < last.size() * power(radius, order))) throw NeedPrecision();
  return order;
}

Contribution principal_part(const LocalSolver& solver, const Number& growth, long zeros,
                            Lengths lengths) {
  if (zeros == 0) return {};
  const auto series = quotient_of(solver({growth}, 2 * zeros, true), zeros, 2 * zeros);
  if (!series) throw NeedPrecision();
  Contribution result;
  transfer(*series * lengths.modulus, 1, growth, lengths, result);
  return result;
}

}  // namespace nwalk
