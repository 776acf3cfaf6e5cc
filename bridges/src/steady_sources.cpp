#include "bridges/src/steady_sources.hpp"

#include "base/src/fail.hpp"
#include "kernel/src/singularities/sources.hpp"
#include "semigroup/src/types/steady.hpp"

namespace nwalk {
namespace {

Source constant_source(const Rational& constant, const Rational& growth, Lengths lengths) {
  return {growth, [=](long) { return Contribution{{{constant, growth, 0, false, lengths}}}; }};
}

/// The saddle point of [-position / unit lies in the end], where the kernel moves the position
/// from `start`.
Source end_source(const Laurent& kernel, long start, const End& end, long unit,
                  const Budget& budget) {
  const long stride = period(kernel);
  const long cycle = std::lcm(unit, stride);
  const long length = length_of(end.gaps) * unit + cycle;
  budget.require_memory(64 * real(length), "the steady end");
  return saddle_source(kernel, [=](long e) {
    // The end times 1 - x^cycle is a polynomial.
    const auto holds = [&](long k) { return k % unit == 0 && end.contains(k / unit) ? 1 : 0; };
    std::vector<Integer> top(length);
    for (long k = floor_mod(e - start, stride); k < length; k += stride)
      top[k] = holds(k) - holds(k - cycle);
    return std::vector<Fraction>{Fraction(Poly(top), 1 - Poly::monomial(cycle)) *
                                 Fraction::monomial(start)};
  });
}

}  // namespace

SteadySources steady_sources(const ReducedSteps& steps, const Levels& levels,
                             const Budget& budget) {
  const Laurent left = steps.min_kernel();
  const Laurent right = deflated(steps.max_kernel(), -1);
  for (const Laurent* kernel : {&left, &right}) {
    if (lowest(*kernel) < 0)
      continue;  // Else only the N-steps that keep this end at 0 can be used.
    return {{constant_source(1, kernel->contains(0) ? kernel->at(0) : 0, {})}, true};
  }
  const Normalized shapes(steps.jumps);
  SteadySources result{{}, shapes.gcd == 0};
  const bool drifts_away = drift(left) > 0 || drift(right) > 0;
  for (const Laurent* kernel : {&left, &right}) {
    if (drift(*kernel) < 0 && shapes.gcd != 0) continue;
    require_modulus(period(*kernel));
    if (shapes.gcd == 0) {
      result.sources = {saddle_source(left, [=, start = -levels.end](long e) {
        return std::vector{(e - start) % period(left) == 0 ? Fraction::monomial(start) : 0};
      })};
      return result;
    }
    const End end =
        end_of(kernel == &left ? left_semigroup(shapes) : right_semigroup(shapes), budget);
    result.sources.push_back(
        end_source(*kernel, kernel == &left ? -levels.end : levels.end, end, shapes.gcd, budget));
  }
  if (drifts_away) return result;
  // 0 lies between min and max with probability 1, or 1/2 if one of them has no drift. And min,
  // which is n * lowest modulo the spacing, is equally likely in each class modulo the gcd that
  // allows.
  const Lengths lengths = lengths_of(steps, levels);
  const long sides = drift(left) == 0 || drift(right) == 0 ? 2 : 1;
  result.sources.push_back(
      constant_source(ratio(lengths.modulus, shapes.gcd * sides), steps.total, lengths));
  return result;
}

}  // namespace nwalk
