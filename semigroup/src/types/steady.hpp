// The steady type: that of the N-walks that hold enough copies of every N-step (Lemma 4.2).
#pragma once

#include <nwalk/budget.hpp>
#include <nwalk/semigroup.hpp>

#include "semigroup/src/types/end.hpp"

namespace nwalk {

/// The semigroups that the normalized shapes generate, and their mirror images. The gcd is not 0.
Semigroup left_semigroup(const Normalized& steps);
Semigroup right_semigroup(const Normalized& steps);

/// A numerical semigroup as an end.
End end_of(const Semigroup& semigroup, const Budget& budget);

/// The least m such that every N-walk with m or more copies of each N-step has these ends, the
/// steady ones: the paper's m_S.
long copies_to_steady(const Normalized& steps, const End& left, const End& right,
                      const Budget& budget);

}  // namespace nwalk
