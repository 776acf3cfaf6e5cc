// The series of N-meanders and N-excursions, with integer weights.
#pragma once

#include <optional>

#include "kernel/src/forms/closed_form.hpp"
#include "sequences/src/asymptotics/expansion.hpp"
#include "walks/src/levels.hpp"

namespace nwalk {

/// Classical meanders or excursions, on the jumps and weights of a kernel whose exponents are
/// coprime.
struct Classical {
  Laurent kernel;
  bool returns = false;  ///< Excursions.
  long start = 0;        ///< Above the floor, like the end.
  long end = 0;

  bool is_plain() const { return start == 0 && end == 0; }
  /// Whether these are meanders with such long jumps, or so high a start, that only their limit is
  /// quick. At a span of 100, all the roots take about a second.
  bool is_far() const { return !returns && (span(kernel) > 100 || std::abs(start) > 1000); }
};

/// The meanders on any kernel.
Classical meanders_on(const Laurent& kernel, long start);

/// Without a ceiling, an N-walk is a meander exactly when the walk of its largest jumps is one.
/// N-excursions are classical if every N-step has one jump, or if they go from the floor to the
/// floor on jumps of one sign.
std::optional<Classical> as_classical(const ReducedSteps& steps, const Levels& levels);

/// The kernel method (Banderier and Flajolet). From the floor to the floor it gives a product over
/// the small roots.
ClosedForm closed_form(const Classical& walks, const Budget& budget);

/// One view. Meanders are counted by their losses.
CounterWalk counter_walk(const Classical& walks, const Budget& budget);

/// The first `count` terms of the asymptotics.
Expansion expansion_of(const Classical& walks, long count, const Budget& budget);

/// Spitzer's identity, in quasi-linear time for any kernel, for plain heights. Right modulo a
/// nonzero modulus.
std::vector<Integer> terms_by_spitzer(const Classical& walks, long count, const Integer& modulus,
                                      const Budget& budget);

/// The same modulo any word, for a two-sided kernel, in a time nearly linear in the count.
std::vector<Integer> terms_by_lifting(const Classical& walks, long count, Word modulus,
                                      const Budget& budget);

/// How many primes that takes.
long spitzer_primes(const Classical& walks, long count, const Integer& modulus);

/// By a table of reachable sets: any N-steps, either class.
void step_cut_walks(const ReducedSteps& steps, const Levels& levels, long last,
                    const Integer& modulus, const TermSink& sink, const Budget& budget);

}  // namespace nwalk
