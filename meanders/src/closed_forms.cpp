// The kernel-method solutions.
#include <algorithm>

#include "base/src/integers.hpp"
#include "kernel/src/singularities/counter_sources.hpp"
#include "kernel/src/singularities/overshoot.hpp"
#include "kernel/src/singularities/sources.hpp"
#include "meanders/src/meanders.hpp"

namespace nwalk {

Classical meanders_on(const Laurent& kernel, long start) {
  const long stride = std::max(1L, exponent_gcd(kernel));
  return {deflated(kernel, stride), false, floor_div(start, stride)};
}

std::optional<Classical> as_classical(const ReducedSteps& steps, const Levels& levels) {
  const Laurent low = steps.min_kernel();
  if (!levels.returns) return meanders_on(steps.max_kernel(), levels.start);
  if (steps.is_classical()) return Classical{low, true, levels.start, levels.end};
  if (steps.has_both_signs() || !levels.are_plain()) return std::nullopt;
  return Classical{meanders_on(lowest(low) >= 0 ? low : steps.max_kernel(), 0).kernel, true};
}

ClosedForm closed_form(const Classical& walks, const Budget& budget) {
  if (!walks.is_plain()) return closed_form(counter_walk(walks, budget), budget);
  const Poly t = Poly::monomial(1);
  const Laurent& k = walks.kernel;
  const Fraction all(1, Poly::linear(1, -value_at_one(k)));
  if (!walks.returns && lowest(k) >= 0) return {all};
  if (!is_two_sided(k))
    return {Fraction(1, Poly::linear(1, k.contains(0) ? -k.at(0) : Integer(0)))};
  if (!walks.returns) return closed_form(all, {k, 1 - t}, budget);
  return closed_form(Fraction(lowest(k) % 2 == 0 ? -1 : 1, t * k.begin()->second), {k, t}, budget);
}

// A start or an end below the floor is one step away from the walk proper.
CounterWalk counter_walk(const Classical& walks, const Budget& budget) {
  const Laurent& k = walks.kernel;
  const long fall = std::max(0L, -lowest(k));
  budget.require_memory(200 * real(fall), "the landings");
  CounterWalk walk{
      {{{{0, k}}, std::vector<CounterWalk::Places>(fall), {}, {}}}, {}, value_at_one(k), 0, {}};
  Laurent& counted = walk.views[0].counted;
  Integer first_losses = 0;
  if (walks.start >= 0) walk.start[{0, walks.start}] = 1;
  for (const auto& [jump, weight] : k) {
    if (walks.start < 0)
      (walks.start + jump < 0 ? first_losses : walk.start[{0, walks.start + jump}]) += weight;
    if (walks.returns && walks.end < 0 && walks.end >= jump) counted[walks.end - jump] = weight;
    for (long level = 0; !walks.returns && level + jump < 0; ++level) counted[level] -= weight;
  }
  walk.delay = (walks.start < 0 ? 1 : 0) + (walks.returns && walks.end >= 0 ? 0 : 1);
  if (!walks.returns) {
    walk.ratio = walk.growth;
    walk.head = {{0, 1}};
    add_to(walk.head, 1, -first_losses);
  } else if (walks.end >= 0) {
    counted[walks.end] = 1;
  } else if (const long direct = walks.end - walks.start; walks.start < 0) {
    if (direct == 0) walk.head[0] = 1;
    if (k.contains(direct)) walk.head[1] = k.at(direct);
  }
  return simplified(std::move(walk), budget);
}

Expansion expansion_of(const Classical& walks, long count, const Budget& budget) {
  const Laurent& k = walks.kernel;
  if (count == 1 && walks.is_far() && (drift(k) > 0 || lowest(k) >= 0)) {
    const Rational total = value_at_one(k);
    const Ball t = Rational(1 / total);
    Ladders ladders(k);
    ladders.move_to(t);
    const Ball falls = fall_weight(k, ladders.down(), t, walks.start);
    const bool never = acb_is_zero(falls.raw()) != 0;
    return {{{{never ? Number(1) : Number(1 - falls), total, 0}},
             never ? Ending::exact : Ending::enough}};
  }
  const CounterWalk walk = walks.is_plain() ? CounterWalk() : counter_walk(walks, budget);
  if (walk.size() == 0 || !is_two_sided(k) || span(k) == 2) {
    const ClosedForm form = closed_form(walks, budget);
    return assemble(sources_of(form), count);
  }
  const Lengths lengths =
      walks.returns ? lengths_to(walks.end - walks.start, lowest(k), period(k)) : Lengths();
  const CounterSingularities singularities(walk, lengths, Poles::none, budget);
  return assemble(singularities.sources(), count);
}

}  // namespace nwalk
