// The table of reachable sets, as the models with a floor use it.
#include "analysis/src/models/models.hpp"
#include "analysis/src/question/set_graph.hpp"
#include "base/src/fail.hpp"

namespace nwalk {

std::function<void(const TermSink&)> stepping_plan(const Question& question,
                                                   const TermRequest& request) {
  if (question.statistic || question.rules || question.levels.reflects) {
    return [question, request](const TermSink& sink) {
      const auto reduce = [&](Integer& sum) {
        if (request.modulus != 0) sum %= request.modulus;
      };
      const auto send = [&](Integer& term) {
        std::vector<Integer> block{term};
        sink(block);
      };
      step_set_graph<Integer>(question, question.steps.weights, request.last, reduce, send);
    };
  }
  return [question, request](const TermSink& sink) {
    step_cut_walks(question.steps, question.levels, request.last, request.modulus, sink,
                   question.budget);
  };
}

std::optional<TermPlan> race_with_stepping(const Question& question, const TermRequest& request,
                                           const std::function<void(const Question&)>& prepare) {
  constexpr double growth_of_a_round = 4;
  for (double seconds = seconds_for_a_try;; seconds *= growth_of_a_round) {
    const std::string unprepared = limit_hit_by([&] { prepare(question.within(seconds)); });
    if (unprepared.empty()) return std::nullopt;
    if (unprepared != not_quick) return stepping_plan(question, request);
    std::vector<Integer> terms;
    const std::string stopped = limit_hit_by(
        [&] { stepping_plan(question.within(seconds), request)(appending_to(terms)); });
    if (stopped.empty()) return [terms](const TermSink& sink) mutable { sink(terms); };
    if (stopped != not_quick) {
      prepare(question);
      return std::nullopt;
    }
  }
}

}  // namespace nwalk
