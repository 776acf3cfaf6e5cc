// The choice of a model.
#include "analysis/src/models/models.hpp"

namespace nwalk {
namespace {

/// How many levels a start, an end or a ceiling may be from the floor, or an end from the start.
/// The degree of a closed form grows with that distance, and a table has a cell for each level.
constexpr long max_distance_in_a_form = 1000;
constexpr long max_distance_in_a_table = 1'000'000;

}  // namespace

std::unique_ptr<Model> model_of(const StepSet& set, WalkClass walk_class, const Heights& heights,
                                const Budget& budget, std::optional<long> last) {
  using Kind = Question::Kind;
  Question question(set, walk_class, heights, budget, {last});
  const Kind kind = question.kind();
  if (kind == Kind::none || kind == Kind::all) {
    return all_walks_model(std::move(question), kind == Kind::none);
  }
  question.require_heights_within(last ? max_distance_in_a_table : max_distance_in_a_form);
  if (kind == Kind::bridges) return bridge_model(std::move(question));
  if (kind == Kind::strip) return strip_model(std::move(question));
  if (std::optional<Classical> walks = as_classical(question.steps, question.levels)) {
    return classical_model(std::move(question), std::move(*walks));
  }
  return excursion_model(std::move(question));
}

}  // namespace nwalk
