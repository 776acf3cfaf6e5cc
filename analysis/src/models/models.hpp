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

/// Without a limit on the degree, a proof is tried if its elimination is estimated within the first
/// of these, and the kernel method ends within the second. Else there is a guess.
constexpr double seconds_before_a_guess = 60;
constexpr double seconds_for_the_kernel_method = 20;

/// How many levels a start, an end or a ceiling may be from the floor, or an end from the start.
/// The degree of a closed form grows with that distance, and a table has a cell for each level.
constexpr long max_distance_in_a_form = 1000;
constexpr long max_distance_in_a_table = 1'000'000;

/// All N-walks, or with `none` no N-walk.
std::unique_ptr<Model> all_walks_model(Question question, bool none);
std::unique_ptr<Model> bridge_model(Question question);
std::unique_ptr<Model> classical_model(Question question, Classical walks);
std::unique_ptr<Model> excursion_model(Question question);
std::unique_ptr<Model> strip_model(Question question);
/// For rules, totals and reflections.
std::unique_ptr<Model> general_model(Question question);

/// For a rational series of any degree.
Derivation rational_derivation(const Fraction& series, Lengths lengths, long count);

/// By the table of reachable sets, for meanders, excursions and totals.
std::function<void(const TermSink&)> stepping_plan(const Question& question,
                                                   const TermRequest& request);

/// Two ways whose costs cannot be told in advance take turns, with more time in each round:
/// `prepare`, and the table of reachable sets. Gives the table's plan, or nothing if `prepare`
/// wins.
std::optional<TermPlan> race_with_stepping(const Question& question, const TermRequest& request,
                                           const std::function<void(const Question&)>& prepare);

}  // namespace nwalk
