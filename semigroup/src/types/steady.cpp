#include "semigroup/src/types/steady.hpp"

#include <set>

namespace nwalk {
namespace {

Semigroup generated_by(const Normalized& steps, bool mirror) {
  std::set<long> generators;
  for (const Offsets& offsets : steps.shapes) {
    for (const long h : offsets) generators.insert(mirror ? offsets.back() - h : h);
  }
  return Semigroup({generators.begin(), generators.end()});
}

/// Whether the steady set of this width stays steady under all further steps. It does once the run
/// between its ends is as long as the widest N-step.
bool stays_steady(long width, const Normalized& steps, const End& left, const End& right,
                  const Budget& budget) {
  const long safe = left.last_listed() + right.last_listed() + steps.widest;
  Sumset sumset;
  for (std::set<long> widths{width}; !widths.empty() && *widths.begin() < safe;) {
    const long w = widths.extract(widths.begin()).value();
    const Bits shape = shape_between(left, right, w);
    for (const Offsets& offsets : steps.shapes) {
      if (offsets.size() == 1) continue;
      budget.check();
      if (sumset(shape, offsets) != shape_between(left, right, w + offsets.back())) return false;
      widths.insert(w + offsets.back());
    }
  }
  return true;
}

}  // namespace

Semigroup left_semigroup(const Normalized& steps) { return generated_by(steps, false); }
Semigroup right_semigroup(const Normalized& steps) { return generated_by(steps, true); }

End end_of(const Semigroup& semigroup, const Budget& budget) {
  const Integer length = semigroup.frobenius(budget) + 1;
  budget.require_memory(8 * length.get_d(), "the steady type");
  budget.require_seconds(5e-9 * length.get_d(), "the steady type");
  End end{Bits(1, 1), Bits(length.get_ui())};
  semigroup.for_each_gap([&](long gap) { end.gaps.set(gap); }, budget);
  return end;
}

long copies_to_steady(const Normalized& steps, const End& left, const End& right,
                      const Budget& budget) {
  const long least_width = left.last_listed() + right.last_listed();
  const long steady_gaps = static_cast<long>(left.gaps.count() + right.gaps.count());
  Sumset sumset;
  Bits shape(1, 1);
  for (long copies = 0;; ++copies) {
    // A shape lies within the steady set of its width, so counting its points decides.
    const bool steady = width_of(shape) >= least_width &&
                        static_cast<long>(shape.count()) + steady_gaps == length_of(shape);
    if (steady && stays_steady(width_of(shape), steps, left, right, budget)) return copies;
    for (const int index : steps.shape_of) {
      budget.check();
      shape.swap(sumset(shape, steps.shapes[index]));
    }
  }
}

}  // namespace nwalk
