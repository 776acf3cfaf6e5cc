#include "kernel/src/forms/letter_quotient.hpp"

#include "base/src/fail.hpp"
#include "kernel/src/forms/block_solver.hpp"
#include "kernel/src/forms/counter_solver.hpp"
#include "sequences/src/equations/degree_limit.hpp"

namespace nwalk {
namespace {

using LetterKernel = LaurentOf<MultiPoly>;

/// z less the constant term of the kernel.
MultiPoly centre_of(const LetterKernel& kernel) {
  return MultiPoly::monomial(1) - (kernel.contains(0) ? kernel.at(0) : 0);
}

MultiPoly discriminant(const LetterKernel& kernel) {
  return power(centre_of(kernel), 2) - 4 * kernel.at(-1) * kernel.at(1);
}

/// Whether the roots of one are known from those of the other.
bool share_roots(const LetterKernel& a, const LetterKernel& b) {
  return a == deflated(b, -1) ||
         (span(a) == 2 && span(b) == 2 && discriminant(a) == discriminant(b));
}

InX<InLetters> small_factor_in(const LetterRing& ring, const LetterKernel& kernel) {
  const auto& part = *std::ranges::find_if(ring.parts(), [&](const LetterRing::Part& p) {
    return p.kernel == kernel || share_roots(p.kernel, kernel);
  });
  InX<InLetters> own = InLetters::small_factor(ring, part);
  if (part.kernel == kernel) return own;
  if (span(kernel) == 2) {  // The generator is (centre - the square root) / 2.
    const MultiPoly shift = (centre_of(kernel) - centre_of(part.kernel)) * Rational(1, 2);
    return {InLetters(&ring, {{0, shift}, {part.place, 1}}, -kernel.at(1)), Rational(1)};
  }
  return InLetters::mirrored_factor(ring, part);
}

void require_dimension(const Integer& dimension, const Budget& budget) {
  if (dimension <= usual_degree(budget)) return;
  fail_limit(
      "with letters or by range, the bound on the degree of the series must be within the limit "
      "of {}; raise it with --max-degree",
      usual_degree(budget));
}

LetterQuotient without_cycles(const LetterWalk& walk, const Budget& budget) {
  const std::set<LetterKernel> kernels = kernels_with_roots(walk);
  std::set<LetterKernel> independent;
  Integer dimension = 1;
  for (const LetterKernel& kernel : kernels) {
    if (std::ranges::any_of(independent, [&](auto& k) { return share_roots(k, kernel); })) continue;
    independent.insert(kernel);
    dimension *= binomial(span(kernel), std::min({-lowest(kernel), highest(kernel), 1000L}));
    require_dimension(dimension, budget);
  }
  const auto ring = std::make_shared<LetterRing>(independent, budget);
  ring->divides_freely = ring->has_independent_square_roots();
  std::map<LetterKernel, InX<InLetters>> small_factors;
  for (const LetterKernel& kernel : kernels) small_factors[kernel] = small_factor_in(*ring, kernel);
  const auto solved =
      CounterSolver<InLetters, MultiPoly>(walk, InLetters::z(), small_factors, budget).solve();
  std::vector<InLetters> both{solved.numerator, solved.denominator};
  scale_down(both);
  return {ring, both[0], both[1]};
}

LetterQuotient with_cycles(const LetterWalk& walk, const Budget& budget) {
  require_dimension(dimension_of(block_kernels(walk, budget)), budget);
  auto solved = solve_blocks<MultiPoly, MultiPoly>(walk, budget);
  return {std::move(solved.ring), std::move(solved.numerator), std::move(solved.denominator)};
}

}  // namespace

std::vector<const LetterRing::Part*> LetterQuotient::parts() const {
  std::vector<const LetterRing::Part*> needed;
  for (std::size_t i = 0; ring && i < ring->parts().size(); ++i) {
    const LetterRing::Part& part = ring->parts()[i];
    if (numerator.depends_on(part) || denominator.depends_on(part)) needed.push_back(&part);
  }
  return needed;
}

bool LetterQuotient::is_quadratic() const {
  return std::ranges::all_of(parts(), [](auto* part) { return part->is_quadratic(); });
}

LetterQuotient letter_quotient(const LetterWalk& walk, const Budget& budget) {
  LetterQuotient result =
      walk.has_cycles ? with_cycles(walk, budget) : without_cycles(walk, budget);
  if (!result.is_quadratic() && !result.denominator.is_scalar()) return result;
  const std::optional<InLetters> reciprocal = inverse_if_any(result.denominator);
  return reciprocal ? LetterQuotient{result.ring, result.numerator * *reciprocal} : result;
}

// The unknown of a state is the series of the ways to go on from it, by one step or more.
LetterQuotient letter_quotient(const FiniteWalkOf<MultiPoly>& walk, const Budget& budget) {
  Rows<InLetters> rows;
  for (std::size_t i = 0; i < walk.moves.size(); ++i) {
    std::vector<InLetters>& row = rows.emplace_back(walk.moves.size());
    row[i] = InLetters::z();
    for (const auto& [to, weight] : walk.moves[i]) row[to] = row[to] - lifted<InLetters>(weight);
    row.push_back(lifted<InLetters>(walk.counted[i]));
  }
  const Solution<InLetters> solved = solve_linear(std::move(rows), budget);
  return {nullptr,
          solved.numerators[0] * inverse(solved.denominator) + lifted<InLetters>(walk.head)};
}

LetterRing::Coordinates in_square_roots(const InLetters& a) {
  LetterRing::Coordinates result = a.coordinates();
  if (a.is_scalar()) return result;
  for (const LetterRing::Part& part : a.ring()->parts()) {
    for (const auto& [index, value] : LetterRing::Coordinates(result)) {
      if (part.digit(index) == 0) continue;
      add_to(result, index - part.place, value * part.centre() * Rational(1, 2));
      result[index] = value * Rational(-1, 2);
    }
  }
  return result;
}

MultiPoly annihilator(const LetterQuotient& quotient, int variable) {
  std::vector level{quotient.denominator * lifted<InLetters>(MultiPoly::monomial(1, variable)) -
                    quotient.numerator};
  for (const LetterRing::Part* part : quotient.parts()) {
    quotient.ring->budget().report("norm");
    const InLetters own(quotient.ring.get(), level[0].coordinates());
    level[0] = characteristic_polynomial(own.matrix_on(*part), quotient.ring->budget()).back();
    if (is_zero(level[0])) return 0;
    // Only a factor without the variable may go.
    std::vector<MultiPoly> all;
    for (const auto& entry : level[0].coordinates()) {
      for (MultiPoly& c : entry.second.coefficients(variable)) all.push_back(std::move(c));
    }
    std::erase(all, 0);
    std::ranges::sort(all, {}, &MultiPoly::size);
    level[0] = level[0] * InLetters(nullptr, {{0, primitive(all)[0]}}, all[0]);
  }
  return level[0].coordinates().at(0);
}

}  // namespace nwalk
