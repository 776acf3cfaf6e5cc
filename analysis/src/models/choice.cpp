// The choice of a model.
#include "analysis/src/models/models.hpp"

namespace nwalk {

std::unique_ptr<Model> model_of(const StepSet& set, WalkClass walk_class, const Heights& heights,
                                const Budget& budget, const Extent& extent) {
  using Kind = Question::Kind;
  Question question(set, walk_class, heights, budget, extent);
  const Kind kind = question.kind();
  if (kind == Kind::none || (kind == Kind::all && !question.statistic && !question.rules)) {
    return all_walks_model(std::move(question), kind == Kind::none);
  }
  const bool is_general =
      question.statistic || question.rules || (question.levels.reflects && kind != Kind::strip);
  if (!extent.is_for_a_limit || kind != Kind::meanders || is_general)
    question.require_heights_within(extent.last ? max_distance_in_a_table : max_distance_in_a_form);
  if (is_general) return general_model(std::move(question));
  if (kind == Kind::bridges) return bridge_model(std::move(question));
  if (kind == Kind::strip) return strip_model(std::move(question));
  if (std::optional<Classical> walks = as_classical(question.steps, question.levels)) {
    return classical_model(std::move(question), std::move(*walks));
  }
  return excursion_model(std::move(question));
}

}  // namespace nwalk
