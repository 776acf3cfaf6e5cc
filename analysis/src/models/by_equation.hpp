// Asymptotics from the minimal polynomial, for any model that has one.
#pragma once

#include "analysis/src/models/model.hpp"
#include "sequences/src/asymptotics/sources.hpp"

namespace nwalk {

/// It reads the model's terms, so the model must outlive it. `form` may be null, for a guess.
std::shared_ptr<AlgebraicSeries> algebraic_series(Model& model, Bivariate polynomial,
                                                  const ClosedForm* form);

/// Where the model's own way stops short. Null if the equation is not known to be of a low degree.
Derivation derivation_by_equation(Model& model, long count);

}  // namespace nwalk
