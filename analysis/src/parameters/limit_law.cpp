#include "analysis/src/parameters/limit_law.hpp"

#include "base/src/fail.hpp"
#include "kernel/src/forms/counter_solver.hpp"
#include "semigroup/src/types/shape.hpp"

namespace nwalk {
namespace {

constexpr long max_height_in_a_limit = 1000;

/// The series of the probabilities has simple poles at some m-th roots of unity, and none other on
/// the unit circle. With H = (1 - z^-m) F, the limit along the residue r is [z^0] z^r H modulo
/// z^m - 1. Makes `lengths` that class.
InLetters limit_in_a_strip(const LetterQuestion& question, Lengths& lengths) {
  InLetters series = letter_series(question).quotient.numerator;
  if (is_zero(series)) return series;
  const MultiPoly z = MultiPoly::monomial(1);
  const auto per_total = [&](const MultiPoly& p) {
    return p.substituted(variable_t, z * question.total());
  };
  InLetters f(nullptr, {{0, per_total(series.coordinates().at(0))}},
              per_total(series.denominator()));
  bool has_pole = false;
  for (const auto& factor : factors(f.denominator())) {
    if (factor.first.degree() != factor.first.degree(variable_t) ||
        std::ranges::any_of(factor.first.coefficients(variable_t),
                            [](auto& c) { return c.degree() > 0; }))
      continue;
    FmpzPoly whole;
    fmpq_poly_get_numerator(whole, factor.first.as_poly(variable_t).raw());
    const auto order = static_cast<long>(fmpz_poly_is_cyclotomic(whole));
    if (order > 0) lengths.modulus = std::lcm(lengths.modulus, order);
    has_pole = has_pole || order > 0;
  }
  if (!has_pole) return {};
  const long m = lengths.modulus;
  f = f * lifted<InLetters>((power(z, m) - 1) * power(z, lengths.residue));
  const auto in_z = [](const MultiPoly& p) {
    InX<InLetters> list;
    for (const MultiPoly& c : p.coefficients(variable_t)) list.push_back(lifted<InLetters>(c));
    return list;
  };
  const InX<InLetters> cycle = in_z(power(z, m) - 1);
  return remainder_of(times(in_z(f.coordinates().at(0)),
                            inverse_modulo(in_z(f.denominator()), cycle, question.budget)),
                      cycle)[0];
}

ParametricLimit::Regime regime_of(const InLetters& value, const Names& names) {
  const std::vector<MultiPoly> sides = primitive({value.coordinates().at(0), value.denominator()});
  return {{}, {}, names(sides[0]), names(sides[1])};
}

}  // namespace

LimitLaw::LimitLaw(LetterQuestion question)
    : lengths(question.lengths()), has_floor(question.levels.has_floor) {
  const ReducedSteps& steps = question.steps;
  Levels& levels = question.levels;
  if (levels.end_is_missed) return;
  if (levels.reflects)
    fail_input("a limit in letters does not go with --reflect; give numbers, or a length");
  if (!levels.ceiling) question.require_heights_within(max_height_in_a_limit);
  if (levels.returns && !levels.ceiling && !steps.has_both_signs()) {  // The walks are monotone.
    const long below = levels.has_floor ? 0 : std::min(levels.start, levels.end);
    levels.start -= below;
    levels.end -= below;
    levels.has_floor = true;
    levels.ceiling = std::max({levels.start, levels.end, 0L});
  }
  if (levels.ceiling) {
    // Enough copies of an N-step with jumps of one sign leave any strip.
    const auto can_stay = [](const Jumps& jumps) {
      return jumps.front() <= 0 && jumps.back() >= 0;
    };
    if (std::ranges::all_of(steps.jumps, can_stay)) factor = limit_in_a_strip(question, lengths);
    return;
  }
  factor = Rational(1);
  if (levels.returns) {
    factor =
        steps.is_classical() ? Rational(0) : ratio(lengths.modulus, Normalized(steps.jumps).gcd);
    if (!is_zero(factor))
      sides = {{question.kernel(1), levels.start}, {question.kernel(-1), levels.end}};
  } else if (levels.has_floor && highest(steps.max_kernel()) > 0) {
    sides = {{question.kernel(1), levels.start}};
  } else if (levels.has_floor && (lowest(steps.max_kernel()) < 0 || levels.start < 0)) {
    factor = Rational(0);
  }
}

std::vector<MultiPoly> kernel_without_one(const LetterKernel& kernel) {
  std::vector<MultiPoly> quotient(span(kernel));
  for (const auto& [jump, weight] : kernel) {  // (x^jump - 1) / (x - 1)
    for (long j = std::min(jump, 0L); j < std::max(jump, 0L); ++j)
      quotient[j - lowest(kernel)] += jump > 0 ? weight : -weight;
  }
  return quotient;
}

LetterQuotient survival(const LimitLaw::Side& side, const Budget& budget) {
  std::shared_ptr<const LetterRing> ring;
  const auto small = [&](const LetterKernel& kernel) {
    const std::vector<MultiPoly> quotient = kernel_without_one(kernel);
    InX<InLetters> monic;
    LetterKernel shifted;  // The ring solves z = this kernel, which z then leaves.
    for (long j = 0; j < std::ssize(quotient); ++j) {
      monic.emplace_back(nullptr, LetterRing::Coordinates{{0, quotient[j]}}, quotient.back());
      shifted[j + lowest(kernel)] =
          quotient[j] + (j + lowest(kernel) == 0 ? MultiPoly::monomial(1) : 0);
    }
    if (highest(kernel) == 1) return monic;
    ring = std::make_shared<const LetterRing>(std::set{shifted}, budget);
    return InLetters::small_factor(*ring, ring->parts()[0]);
  };
  const auto lift = [](const MultiPoly& weight) { return lifted<InLetters>(weight); };
  const InLetters value = survival_times_total<InLetters>(side, small, lift);
  return {ring, value * inverse(lift(value_at_one(side.kernel)))};
}

ParametricLimit limit(const ParametricSteps& steps, WalkClass walk_class, const Heights& heights,
                      const Budget& budget) {
  refuse_rules(steps.unweighted(), "the limit in letters");
  const LetterQuestion question(steps, walk_class, heights, budget);
  if (lowest(question.steps.min_kernel()) < -1 || highest(question.steps.max_kernel()) > 1) {
    fail_input(
        "the limit in letters ({}) is for jumps within -1..1; give numbers, or use `nwalk tune`",
        joined(steps.parameters(), ", "));
  }
  const auto is_positive_or_free = [](const MultiPoly& w) {
    return w.degree() > 0 || w.leading() > 0;
  };
  if (question.total().is_zero() || !is_positive_or_free(question.total()))
    fail_input("no values make every weight positive");
  const LimitLaw law(question);
  const Names names(steps.parameters());
  ParametricLimit result{steps.parameters(), law.lengths.modulus, law.lengths.residue, {}, heights};
  // Each side has a positive drift, but in bridges one may have none.
  for (long level_side = -1; level_side < (law.has_floor ? 0 : std::ssize(law.sides));
       ++level_side) {
    InLetters value = law.factor * Rational(1, level_side < 0 ? 1 : 2);
    std::vector<MultiPoly> positive;
    std::vector<Multivariate> zero;
    for (long i = 0; i < std::ssize(law.sides); ++i) {
      const LetterKernel& kernel = law.sides[i].kernel;
      const MultiPoly slope = drift(kernel);
      const bool is_known = slope.degree() < 1 || lowest(kernel) >= 0;
      const int sign = lowest(kernel) >= 0 ? 1 : sgn(slope.leading());
      if (is_known && sign != (i == level_side ? 0 : 1)) value = {};
      if (is_zero(value)) break;
      const MultiPoly simple = slope.primitive() * sgn(slope.leading());
      if (!is_known && i == level_side) zero.push_back(names(simple));
      if (!is_known && i != level_side && std::ranges::count(positive, simple) == 0)
        positive.push_back(simple);
      if (law.has_floor) value = value * survival(law.sides[i], budget).numerator;
    }
    if (is_zero(value)) continue;
    ParametricLimit::Regime& regime = result.regimes.emplace_back(regime_of(value, names));
    for (const MultiPoly& p : positive) regime.positive.push_back(names(p));
    regime.zero = zero;
  }
  return result;
}

}  // namespace nwalk
