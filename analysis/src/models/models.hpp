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

/// Whatever the estimates say, trying a better method for this long does no harm.
constexpr double seconds_for_a_try = 0.1;

/// All N-walks, or with `none` no N-walk.
std::unique_ptr<Model> all_walks_model(Question question, bool none);
std::unique_ptr<Model> bridge_model(Question question);
std::unique_ptr<Model> classical_model(Question question, Classical walks);
std::unique_ptr<Model> excursion_model(Question question);
std::unique_ptr<Model> strip_model(Question question);

/// By the table of reachable sets, for meanders and excursions.
std::function<void(const TermSink&)> stepping_plan(const Question& question,
                                                   const TermRequest& request);

/// Two ways whose costs cannot be told in advance take turns, with more time in each round:
/// `prepare`, and the table of reachable sets. Gives the table's plan, or nothing if `prepare`
/// wins.
std::optional<TermPlan> race_with_stepping(const Question& question, const TermRequest& request,
                                           const std::function<void(const Question&)>& prepare);

}  // namespace nwalk
