// The excursions of Dyck and Motzkin sets.
#pragma once

#include "algebra/src/equations/radical.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

/// The paper's two-phase kernel method, on N-steps within {-1, 0, 1} with any weights.
Radical motzkin_excursions(const ReducedSteps& steps);

}  // namespace nwalk
