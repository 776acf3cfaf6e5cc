// The models, each in the file of its name.
#pragma once

#include "analysis/src/models/model.hpp"
#include "meanders/src/meanders.hpp"

namespace nwalk {

/// Up to this length, a table is quicker than deriving anything.
constexpr long few_terms = 60;

/// An estimate of time can be this many times too high, so only that share of it is a reason to
/// refuse.
constexpr double estimate_slack = 30;

std::unique_ptr<Model> all_walks_model(ReducedSteps steps, const Budget& budget);
std::unique_ptr<Model> bridge_model(ReducedSteps steps, const Budget& budget);
std::unique_ptr<Model> classical_model(ReducedSteps steps, Classical walks, const Budget& budget);
std::unique_ptr<Model> excursion_model(ReducedSteps steps, const Budget& budget);

}  // namespace nwalk
