// The choice of a model.
#include "analysis/src/models/models.hpp"

namespace nwalk {

std::unique_ptr<Model> model_of(const StepSet& set, WalkClass walk_class, const Budget& budget) {
  ReducedSteps steps(set);
  if (walk_class == WalkClass::walks) return all_walks_model(std::move(steps), budget);
  if (walk_class == WalkClass::bridges) return bridge_model(std::move(steps), budget);
  if (std::optional<Classical> walks = as_classical(steps, walk_class)) {
    return classical_model(std::move(steps), std::move(*walks), budget);
  }
  return excursion_model(std::move(steps), budget);
}

}  // namespace nwalk
