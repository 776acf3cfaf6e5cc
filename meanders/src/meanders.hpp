// The series of N-meanders and N-excursions, with integer weights.
#pragma once

#include <optional>

#include "algebra/src/equations/closed_form.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

/// Classical meanders or excursions, on the jumps and weights of a kernel whose exponents are
/// coprime.
struct Classical {
  Laurent kernel;
  bool returns = false;  ///< Excursions.
};

/// An N-walk is a meander exactly when the walk of its largest jumps is one. N-excursions are
/// classical if every N-step has one jump, or if all jumps have one sign.
std::optional<Classical> as_classical(const ReducedSteps& steps, WalkClass walk_class);

/// The kernel method (Banderier and Flajolet): a product over the small roots.
ClosedForm closed_form(const Classical& walks, const Budget& budget);

/// Spitzer's identity, in quasi-linear time for any kernel. Right modulo a nonzero modulus.
std::vector<Integer> terms_by_spitzer(const Classical& walks, long count, const Integer& modulus,
                                      const Budget& budget);

/// How many primes that takes.
long spitzer_primes(const Classical& walks, long count, const Integer& modulus);

/// By a table of reachable sets: any N-steps, either class.
void step_cut_walks(const ReducedSteps& steps, WalkClass walk_class, long last,
                    const Integer& modulus, const TermSink& sink, const Budget& budget);

}  // namespace nwalk
